namespace TrotterLcu.Sampling;

/// <summary>The user's input or options cannot be used. The message names the cause and what would work.</summary>
public class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
