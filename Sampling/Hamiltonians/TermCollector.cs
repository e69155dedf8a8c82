using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Turns raw terms into a Hermitian sum: settles the qubit order, checks imaginary parts and judges the digits.</summary>
internal sealed class TermCollector(Source source)
{
    private const double ImaginaryNoise = 1e-6;

    public List<string> Notes { get; } = [];

    /// <summary>The tool that the syntax shows, if any.</summary>
    public string? Tool { get; set; }

    /// <summary>That tool's qubit order.</summary>
    public QubitZero? ToolOrder { get; set; }

    /// <summary>The register's size, as far as the text shows it beyond its terms.</summary>
    public int Qubits { get; set; }

    public Reading Finish(List<RawTerm> terms, string format, QubitZero? qubitZero)
    {
        if (terms.Count == 0)
        {
            throw new InputException("The input is empty: it holds no Pauli terms.");
        }

        int length = DenseLength(terms);
        if (length > 1 && (qubitZero ?? ToolOrder) is null)
        {
            Notes.Add(
                "The labels do not show their qubit order, so qubit 0 is taken as the leftmost letter. For Qiskit's order use --qubit-zero right."
            );
        }

        CheckHermitian(terms);
        bool reverse = (qubitZero ?? ToolOrder) == QubitZero.Right;
        var sum = new PauliSum(
            terms.Select(term => new PauliTerm(
                term.Coefficient.Real,
                reverse && term.DenseLength > 0 ? Reversed(term.Pauli, length) : term.Pauli
            )),
            Math.Max(Qubits, length)
        );
        return new Reading(sum, Tool is null ? format : $"{Tool} {format}")
        {
            Notes = Notes,
            RoundingEstimate = Rounding(terms),
        };
    }

    private static PauliString Reversed(PauliString pauli, int length)
    {
        char[] label = new char[length];
        Array.Fill(label, 'I');
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            label[length - 1 - qubit] = letter;
        }

        return PauliString.FromLabel(label);
    }

    // Several different values that all stop at the same decimal place, or digit, were rounded by a printer.
    private double Rounding(List<RawTerm> terms)
    {
        double[] sizes =
        [
            .. terms.Take(1000).Select(term => Math.Abs(term.Coefficient.Real)).Where(size => size > 0).Distinct(),
        ];
        bool Fits(double size, string format) =>
            double.Parse(size.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == size;
        bool StopsAt(char kind, int digits) =>
            sizes.All(size => Fits(size, $"{kind}{digits}"))
            && sizes.Count(size => !Fits(size, $"{kind}{digits - 1}"))
                >= (Tool == "Cirq" ? 1 : Math.Max(3, sizes.Length / 2));
        int decimals = Enumerable.Range(3, 8).FirstOrDefault(digits => StopsAt('F', digits));
        int significant = Enumerable.Range(3, 7).FirstOrDefault(digits => StopsAt('E', digits));
        return decimals > 0 ? terms.Count * 0.5 * Math.Pow(10, -decimals)
            : significant > 0 ? terms.Sum(term => Math.Abs(term.Coefficient.Real)) * 0.5 * Math.Pow(10, -significant)
            : 0;
    }

    // Dense labels must agree, or one has lost a letter.
    private int DenseLength(List<RawTerm> terms)
    {
        int length = 0;
        foreach (RawTerm term in terms.Where(term => term.DenseLength > 0 && !term.IsPlain))
        {
            length =
                length == 0 || length == term.DenseLength
                    ? term.DenseLength
                    : throw source.Error(
                        term.Position,
                        $"this label has {term.DenseLength} letters, but the earlier ones have {length}."
                    );
        }

        int other = terms.FindIndex(term =>
            term.DenseLength < 0 || (length > 0 && term.DenseLength == 0 && !term.IsPlain)
        );
        return other < 0
            ? length
            : throw source.Error(
                terms[other].Position,
                "dense labels are mixed with qubit numbers, or with labels of another length. Use one kind throughout."
            );
    }

    private void CheckHermitian(List<RawTerm> terms)
    {
        var imaginary = new Dictionary<PauliString, RawTerm>();
        double largest = 0;
        foreach (RawTerm term in terms)
        {
            largest = Complex.IsFinite(term.Coefficient)
                ? Math.Max(largest, Math.Abs(term.Coefficient.Real))
                : throw source.Error(term.Position, "the coefficient is too large: it must be a finite number.");
            if (term.Coefficient.Imaginary != 0)
            {
                imaginary[term.Pauli] = term with
                {
                    Coefficient = term.Coefficient + imaginary.GetValueOrDefault(term.Pauli).Coefficient,
                };
            }
        }

        RawTerm worst = imaginary.Values.DefaultIfEmpty().MaxBy(term => Math.Abs(term.Coefficient.Imaginary));
        string part = worst.Coefficient.Imaginary.ToString("G3", CultureInfo.InvariantCulture);
        if (Math.Abs(worst.Coefficient.Imaginary) > ImaginaryNoise * largest)
        {
            throw source.Error(
                worst.Position,
                $"the term is not Hermitian: its coefficient has the imaginary part {part}. (A second number in a row is read as the imaginary part, and a decimal comma needs semicolons between the columns.)"
            );
        }

        if (worst.Coefficient.Imaginary != 0)
        {
            Notes.Add($"Imaginary parts as large as {part} were dropped as rounding noise.");
        }
    }
}
