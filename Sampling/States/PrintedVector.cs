using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.States;

/// <summary>Reads a list of real or complex numbers as Python, NumPy or Qiskit prints it.</summary>
internal static partial class PrintedVector
{
    private const string Unsigned = @"(?>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)";
    private const int CharactersShown = 20;

    /// <returns>Null when the text does not begin as such a list.</returns>
    /// <exception cref="InputException">It does, but goes on otherwise. The message gives the place.</exception>
    public static (List<Complex> Amplitudes, bool IsQiskits)? TryParse(string text)
    {
        Match opening = Opening().Match(text);
        if (!opening.Success)
        {
            return null;
        }

        int end = text.LastIndexOf(']');
        if (end < 0 || !Closing().IsMatch(text, end + 1))
        {
            throw Fault(text, end < 0 ? text.Length : end + 1, "should end with its closing bracket");
        }

        List<Complex> amplitudes = [];
        int at = opening.Length;
        while ((at += Gap().Match(text, at).Length) < end)
        {
            Match number = Number().Match(text, at);
            if (!number.Success)
            {
                bool isCut = text.AsSpan(at).StartsWith("...");
                throw Fault(text, at, isCut ? "was shortened in print, so save it with numpy.save" : "needs a number");
            }

            amplitudes.Add(new Complex(Part(number.Groups["real"]), Part(number.Groups["imaginary"])));
            at += number.Length;
        }

        return (amplitudes, opening.Groups["qiskit"].Success);
    }

    private static double Part(Group part) =>
        part.Success ? double.Parse(part.Value.Replace(" ", ""), CultureInfo.InvariantCulture) : 0;

    private static InputException Fault(string text, int at, string cause)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, at);
        string found = text.Substring(at, Math.Min(CharactersShown, text.Length - at)).Split('\n')[0];
        return new InputException(
            $"The list of amplitudes {cause}: it has '{found}' at line {before.Count('\n') + 1}, "
                + $"column {at - before.LastIndexOf('\n')}."
        );
    }

    [GeneratedRegex(@"\A[\s\uFEFF]*(?:(?:(?<qiskit>Statevector)|(?:np\.|numpy\.)?array|tensor)\(\s*)*\[")]
    private static partial Regex Opening();

    // What follows the list in a call, such as ", dims=(2, 2))".
    [GeneratedRegex(@"\G[\s)]*(?:,\s*\w+=[^\[\]]*\)\s*)?\z")]
    private static partial Regex Closing();

    // A column has brackets of its own around each number, and a list of NumPy's numbers names each one's type.
    [GeneratedRegex(@"\G(?:[\s,\[\]()]|np\.(?:float|complex|int)[0-9]+)*")]
    private static partial Regex Gap();

    // NumPy pads between the two parts of a complex number, and always prints both.
    [GeneratedRegex(
        $@"\G(?:(?<imaginary>[+-]?{Unsigned})j|(?<real>[+-]?{Unsigned})(?: *(?<imaginary>[+-] *{Unsigned})j)?)"
            + @"(?=[\s,\])])"
    )]
    private static partial Regex Number();
}
