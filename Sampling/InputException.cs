using System.Globalization;

namespace TrotterLcu.Sampling;

/// <summary>The user's input or options cannot be used. The message names the cause and what would work.</summary>
public class InputException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    internal static void ThrowUnless(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new InputException(message.ToString(CultureInfo.InvariantCulture));
        }
    }
}
