using System.Globalization;
using System.Numerics;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>
/// Numbers as Python, NumPy, C++ and Fortran print them: 5.e-01, 0.6D+00, (0.5+0j), 0.5   +0.j, (0.5,0).
/// </summary>
internal static class NumberText
{
    /// <summary>Reads the number that starts the text. Returns its length, or 0 when there is none.</summary>
    public static int Scan(ReadOnlySpan<char> text, bool decimalComma, out Complex value) =>
        text.StartsWith('(') ? ScanBracketed(text, out value) : ScanBare(text, decimalComma, out value);

    /// <summary>Whether the whole text is one number.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Complex value)
    {
        text = text.Trim();
        int length = Scan(text, decimalComma: false, out value);
        return length > 0 && length == text.Length;
    }

    // (0.5), (0.5+0j), or C++'s (0.5,0).
    private static int ScanBracketed(ReadOnlySpan<char> text, out Complex value)
    {
        int length = ScanBare(text[1..], decimalComma: false, out value);
        if (length == 0)
        {
            return 0;
        }

        int end = 1 + length;
        if (At(text, end) == ',')
        {
            int second = SkipSpaces(text, end + 1);
            length = ScanReal(text[second..], decimalComma: false, out double imaginary);
            if (length == 0)
            {
                return 0;
            }

            value += new Complex(0, imaginary);
            end = second + length;
        }

        return At(text, end) == ')' ? end + 1 : 0;
    }

    // 0.5, 0.5j, or 0.5+0.25j, where NumPy may pad before the sign.
    private static int ScanBare(ReadOnlySpan<char> text, bool decimalComma, out Complex value)
    {
        int firstEnd = ScanReal(text, decimalComma, out double first);
        value = first;
        if (firstEnd == 0)
        {
            return 0;
        }

        if (IsImaginaryUnit(text, firstEnd))
        {
            value = new Complex(0, first);
            return firstEnd + 1;
        }

        int sign = SkipSpaces(text, firstEnd);
        if (text[sign..].StartsWith("+-0j"))
        {
            // ffsim prints a negative zero so.
            sign++;
        }

        if (At(text, sign) is '+' or '-')
        {
            int length = ScanReal(text[sign..], decimalComma, out double second);
            if (length > 0 && IsImaginaryUnit(text, sign + length))
            {
                value = new Complex(first, second);
                return sign + length + 1;
            }
        }

        return firstEnd;
    }

    private static int ScanReal(ReadOnlySpan<char> text, bool decimalComma, out double value)
    {
        int start = SkipSign(text, 0);
        int end = SkipDigits(text, start);
        int digits = end - start;
        if (At(text, end) == '.' || (decimalComma && At(text, end) == ',' && char.IsAsciiDigit(At(text, end + 1))))
        {
            int fraction = end + 1;
            end = SkipDigits(text, fraction);
            digits += end - fraction;
        }

        if (digits == 0)
        {
            value = 0;
            return 0;
        }

        int exponent = SkipSign(text, end + 1);
        if (At(text, end) is 'e' or 'E' or 'd' or 'D' && char.IsAsciiDigit(At(text, exponent)))
        {
            end = SkipDigits(text, exponent);
        }

        ReadOnlySpan<char> number = text[..end];
        if (number.ContainsAny(',', 'd', 'D'))
        {
            number = number.ToString().Replace(',', '.').Replace('d', 'e').Replace('D', 'e');
        }

        value = double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);
        return end;
    }

    private static char At(ReadOnlySpan<char> text, int i) => i < text.Length ? text[i] : '\0';

    private static bool IsImaginaryUnit(ReadOnlySpan<char> text, int i) =>
        At(text, i) is 'j' or 'J' or 'i' && !char.IsAsciiLetterOrDigit(At(text, i + 1));

    private static int SkipSign(ReadOnlySpan<char> text, int i) => At(text, i) is '+' or '-' ? i + 1 : i;

    private static int SkipSpaces(ReadOnlySpan<char> text, int i) => text.Length - text[i..].TrimStart(' ').Length;

    private static int SkipDigits(ReadOnlySpan<char> text, int i)
    {
        while (char.IsAsciiDigit(At(text, i)))
        {
            i++;
        }

        return i;
    }
}
