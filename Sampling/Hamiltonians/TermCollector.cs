using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Turns raw terms into a Hermitian sum: settles the qubit order and checks the imaginary parts.</summary>
internal sealed class TermCollector(Source source, ReadOptions options)
{
    // An imaginary part up to this share of the largest term is noise from the program that wrote it.
    private const double NoiseShare = 1e-6;

    // An imaginary part up to this share is within a double's rounding.
    private const double RoundingShare = 1e-13;

    public Register Register { get; } = new(source, options);

    public List<string> Notes { get; } = [];

    /// <summary>The tool that the syntax shows, if any.</summary>
    public string? Tool { get; private set; }

    private QubitZero? ToolOrder { get; set; }

    /// <summary>Records the tool that wrote the text, unless an earlier sign has shown one.</summary>
    /// <param name="order">The tool's qubit order, if it has dense labels.</param>
    public void Identify(string tool, QubitZero? order = null)
    {
        if (Tool is null)
        {
            Tool = tool;
            ToolOrder = order;
        }
    }

    public void NoteOnce(string note)
    {
        if (!Notes.Contains(note))
        {
            Notes.Add(note);
        }
    }

    public void RequireRoom(long terms, int position)
    {
        if (terms > Limits.Terms)
        {
            throw source.Error(position, $"there are more than {Limits.Terms} terms, which is the limit.");
        }
    }

    public Reading Finish(List<RawTerm> terms, string format)
    {
        if (terms.Count == 0)
        {
            throw new InputException("The input is empty: it holds no Pauli terms.");
        }

        DenseLabels? labels = SettleLabels(terms);
        CheckHermitian(terms);
        PauliSum sum = Sum(terms, labels);
        if (Register.Wires.Length > 0)
        {
            Notes.Add($"Named qubits are numbered from 0 as they first appear: {OperatorKeys.List(Register.Wires)}.");
        }

        if (Register.HasFermions)
        {
            Notes.Add(
                "The operator is read as fermionic, and mapped by Jordan-Wigner: qubit k is mode k, and 1 is occupied."
            );
            if (Register.Spins is SpinLayout spins)
            {
                Notes.Add($"The spins are {spins.Description}.");
            }

            sum = RoundingNoise.Drop(sum, Notes);
            format = "fermionic operator";
        }

        return new Reading(sum, Tool is null ? format : $"{Tool} {format}")
        {
            Notes = Notes,
            Wires = Register.Wires,
            Labels = labels,
            Modes = Register.HasFermions ? Modes(sum.Qubits) : null,

            // An expansion's coefficients are no longer the printed ones.
            RoundingEstimate = Register.HasExpansions ? 0 : PrintedDigits.EstimateLoss(terms, Tool == "Cirq"),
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

    private FermionModes Modes(int count)
    {
        if (Register.Spins is SpinLayout stated)
        {
            return FermionModes.Of(stated);
        }

        return new FermionModes(count) { Usual = new SpinLayout(count / 2, IsBlocked: Tool == "Qiskit Nature") };
    }

    private PauliSum Sum(List<RawTerm> terms, DenseLabels? labels)
    {
        int length = labels?.Length ?? 0;
        int qubits = Math.Max(Register.Qubits, length);
        bool reverse = labels?.Order == QubitZero.Right;
        IEnumerable<PauliTerm> real = terms.Select(term => new PauliTerm(
            term.Coefficient.Real,
            reverse ? Reversed(term.Pauli, length) : term.Pauli
        ));
        if (!Register.HasExpansions)
        {
            return new PauliSum(real, qubits);
        }

        var cancelling = new CancellingSum();
        foreach ((double coefficient, PauliString pauli) in real)
        {
            cancelling.Add(coefficient, pauli);
        }

        return cancelling.ToSum(qubits);
    }

    private DenseLabels? SettleLabels(List<RawTerm> terms)
    {
        int length = CommonLength(terms);
        int misfit = terms.FindIndex(term =>
            term.DenseLength == RawTerm.MixedLabels || (length > 0 && term.DenseLength == 0 && !term.IsPlain)
        );
        if (misfit >= 0)
        {
            throw source.Error(
                terms[misfit].Position,
                "dense labels are mixed with qubit numbers, or with labels of another length. Use one kind throughout."
            );
        }

        QubitZero? order = options.QubitZero ?? ToolOrder;
        if (length > 1 && order is null)
        {
            Notes.Add(DenseLabels.AssumedOrderNote);
        }

        return length == 0 ? null : new DenseLabels(length, order ?? QubitZero.Left);
    }

    // Dense labels must agree in length, or one has lost a letter.
    private int CommonLength(List<RawTerm> terms)
    {
        int length = 0;
        foreach (RawTerm term in terms.Where(term => term.DenseLength > 0 && !term.IsPlain))
        {
            if (length > 0 && term.DenseLength != length)
            {
                throw source.Error(
                    term.Position,
                    $"this label has {term.DenseLength} letters, but the earlier ones have {length}."
                );
            }

            length = term.DenseLength;
        }

        return length;
    }

    private void CheckHermitian(List<RawTerm> terms)
    {
        // The identity moves nothing, so however large it is, it must not excuse an imaginary part of another term.
        double largest = 0;
        double identity = 0;
        var complexTerms = new Dictionary<PauliString, RawTerm>();
        foreach (RawTerm term in terms)
        {
            if (!Complex.IsFinite(term.Coefficient))
            {
                throw source.Error(term.Position, "the coefficient is too large: it must be a finite number.");
            }

            ref double scale = ref term.Pauli.IsIdentity ? ref identity : ref largest;
            scale = Math.Max(scale, Math.Abs(term.Coefficient.Real));
            if (term.Coefficient.Imaginary != 0)
            {
                Complex earlier = complexTerms.GetValueOrDefault(term.Pauli).Coefficient;
                complexTerms[term.Pauli] = term with { Coefficient = term.Coefficient + earlier };
            }
        }

        double noise = NoiseShare * (largest > 0 ? largest : identity);
        double dropped = 0;
        foreach (RawTerm term in complexTerms.Values)
        {
            double part = Math.Abs(term.Coefficient.Imaginary);
            if (part > Math.Max(noise, term.Pauli.IsIdentity ? RoundingShare * identity : 0))
            {
                throw NotHermitian(term);
            }

            dropped = Math.Max(dropped, part);
        }

        // Conjugate ladder operators cancel each other's imaginary parts only to rounding, which is worth no note.
        if (dropped > (Register.HasFermions ? RoundingShare * largest : 0))
        {
            Notes.Add(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Imaginary parts as large as {dropped:G3} were dropped as rounding noise."
                )
            );
        }
    }

    private InputException NotHermitian(RawTerm term)
    {
        if (Register.HasFermions)
        {
            return source.Error(
                term.Position,
                "the fermionic operator is not Hermitian: this term's conjugate is missing or has another coefficient."
            );
        }

        string part = term.Coefficient.Imaginary.ToString("G3", CultureInfo.InvariantCulture);
        return source.Error(
            term.Position,
            $"the term is not Hermitian: its coefficient has the imaginary part {part}. (A second number in a row is "
                + "read as the imaginary part, and a decimal comma needs semicolons between the columns.)"
        );
    }
}
