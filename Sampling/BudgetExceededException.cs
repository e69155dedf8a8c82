namespace TrotterLcu.Sampling;

/// <summary>The work cannot be done within the memory or work budget. A larger budget may allow it.</summary>
public sealed class BudgetExceededException(string message) : InputException(message);
