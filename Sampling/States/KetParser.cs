using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.States;

/// <summary>Reads a sum of basis states, such as "0.8 |1100> - 0.6j |0011>" or "(|00> + |11>)/sqrt(2)".</summary>
internal sealed partial class KetParser
{
    private readonly Source source;
    private readonly int qubits;
    private readonly double divisor = 1;
    private int position;

    public KetParser(string text, int qubits)
    {
        this.qubits = qubits;
        source = new Source(text);
        Match quotient = Quotient().Match(source.Text);
        if (quotient.Success)
        {
            // The brackets are blanked out, so that positions stay as they are.
            Group sum = quotient.Groups["sum"];
            source = new Source(new string(' ', sum.Index) + sum.Value);
            double number = double.Parse(quotient.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
            divisor = quotient.Groups["root"].Success ? Math.Sqrt(number) : number;
        }
    }

    public List<(string Bits, Complex Amplitude)> Terms()
    {
        var terms = new List<(string, Complex)>();
        do
        {
            int previousEnd = position;
            SkipBlanks();
            bool startsLine = source.Text.AsSpan(previousEnd..position).Contains('\n');
            if (terms.Count > 0 && !startsLine && source[position] is not ('+' or '-'))
            {
                throw source.Unexpected(position, "+ or - before the next basis state");
            }

            Complex amplitude = Amplitude();
            terms.Add((Ket(), amplitude / divisor));
        } while (source.SkipBlanks(position, acrossLines: true) < source.Text.Length);

        return terms;
    }

    [GeneratedRegex(
        @"^\s*\((?<sum>.*[>⟩])\s*\)\s*/\s*(?<root>sqrt|√)?\(?(?<number>[0-9]+(?:\.[0-9]+)?)\)?\s*$",
        RegexOptions.Singleline
    )]
    private static partial Regex Quotient();

    private void SkipBlanks() => position = source.SkipBlanks(position, acrossLines: true);

    private Complex Amplitude()
    {
        // A number is tried before a sign, because the sign of -0.6+0.8j belongs to its real part alone.
        double sign = 1;
        int length;
        Complex value;
        while ((length = NumberText.Scan(source.Text.AsSpan(position), decimalComma: false, out value)) == 0)
        {
            if (source[position] is not ('+' or '-'))
            {
                bool isUnit = source[position] is 'i' or 'j' && !char.IsAsciiLetter(source[position + 1]);
                value = isUnit ? Complex.ImaginaryOne : 1;
                length = isUnit ? 1 : 0;
                break;
            }

            sign *= source[position++] == '-' ? -1 : 1;
            SkipBlanks();
        }

        position += length;
        SkipBlanks();
        if (length > 0 && source[position] == '*')
        {
            position++;
            SkipBlanks();
        }

        return sign * value;
    }

    private string Ket()
    {
        if (source[position] != '|')
        {
            throw source.Unexpected(position, "a basis state such as |0110>");
        }

        int start = position + 1;
        int end = source.SkipWhile(start, c => c is '0' or '1');
        if (source[end] is not ('>' or '⟩'))
        {
            throw source.Unexpected(end, "0, 1 or the closing >");
        }

        if (end - start != qubits)
        {
            throw source.Error(
                position,
                $"this basis state has {end - start} bits, but the problem has {qubits} qubits."
            );
        }

        position = end + 1;
        return source.Text[start..end];
    }
}
