using System.Globalization;
using System.Numerics;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Numbers as Python, NumPy, C++ and Fortran print them: 5.e-01, 0.6D+00, (0.5+0j), 0.5   +0.j, (0.5,0).</summary>
internal static class NumberText
{
    /// <summary>The number that starts the text. Returns its length, or 0 when there is none.</summary>
    public static int Scan(ReadOnlySpan<char> text, bool decimalComma, out Complex value)
    {
        if (text is ['(', ..])
        {
            int end = 1 + Scan(text[1..] is ['(', ..] ? [] : text[1..], false, out value);
            if (end > 1 && At(text, end) == ',')
            {
                end = Spaces(text, end + 1);
                int length = Real(text[end..], false, out double second);
                (value, end) = (value + new Complex(0, second), length == 0 ? 0 : end + length);
            }

            return end > 1 && At(text, end) == ')' ? end + 1 : 0;
        }

        int first = Real(text, decimalComma, out double real);
        if (first > 0 && IsUnit(text, first))
        {
            value = new Complex(0, real);
            return first + 1;
        }

        int sign = Spaces(text, first);
        double imaginary = 0;
        int rest = first > 0 && At(text, sign) is '+' or '-' ? Real(text[sign..], decimalComma, out imaginary) : 0;
        bool complex = rest > 0 && IsUnit(text, sign + rest);
        value = new Complex(real, complex ? imaginary : 0);
        return complex ? sign + rest + 1 : first;
    }

    /// <summary>Whether the whole text is one number.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Complex value) =>
        Scan(text = text.Trim(), false, out value) is int length and > 0 && length == text.Length;

    private static char At(ReadOnlySpan<char> text, int i) => i < text.Length ? text[i] : '\0';

    private static bool IsUnit(ReadOnlySpan<char> text, int i) =>
        At(text, i) is 'j' or 'J' or 'i' && !char.IsAsciiLetterOrDigit(At(text, i + 1));

    private static int Spaces(ReadOnlySpan<char> text, int i) => i + text[i..].Length - text[i..].TrimStart(' ').Length;

    private static int Digits(ReadOnlySpan<char> text, int i)
    {
        while (char.IsAsciiDigit(At(text, i)))
        {
            i++;
        }

        return i;
    }

    private static int Real(ReadOnlySpan<char> text, bool decimalComma, out double value)
    {
        value = 0;
        int start = At(text, 0) is '+' or '-' ? 1 : 0,
            point = Digits(text, start);
        bool hasPoint =
            At(text, point) == '.'
            || (decimalComma && At(text, point) == ',' && char.IsAsciiDigit(At(text, point + 1)));
        int end = hasPoint ? Digits(text, point + 1) : point;
        if (end - start == (hasPoint ? 1 : 0))
        {
            return 0;
        }

        int power = At(text, end + 1) is '+' or '-' ? end + 2 : end + 1;
        end =
            At(text, end) is 'e' or 'E' or 'd' or 'D' && char.IsAsciiDigit(At(text, power)) ? Digits(text, power) : end;
        ReadOnlySpan<char> number = text[..end];
        value = double.Parse(
            number.ContainsAny(',', 'd', 'D')
                ? number.ToString().Replace(',', '.').Replace('d', 'e').Replace('D', 'e')
                : number,
            NumberStyles.Float,
            CultureInfo.InvariantCulture
        );
        return end;
    }
}
