using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Drives;

/// <summary>
/// H(t) made ready for one evolution, as a sum of operators times waveforms. Its time always runs forwards: an
/// evolution from a down to b is held as that under −H(−t) from −a up to −b. Immutable.
/// </summary>
/// <remarks>A waveform counts by its fit. <see cref="Misfit"/> bounds what that changes.</remarks>
internal sealed class Timeline
{
    private Timeline(int qubits, double start, double end, IEnumerable<Part> parts)
    {
        Qubits = qubits;
        Start = start;
        End = end;
        var constant = new PauliSum([], qubits);
        List<Part> varying = [];
        foreach (Part part in parts.Where(part => !part.Operator.Terms.IsEmpty))
        {
            if (part.Waveform.ConstantOn(start, end) is double value)
            {
                constant += value * part.Operator;
            }
            else
            {
                varying.Add(part);
            }
        }

        IsConstant = varying.Count == 0;
        Parts = [new Part(constant, Waveform.Constant(1, start, end)), .. varying];
    }

    public int Qubits { get; }

    public double Start { get; }

    public double End { get; }

    public double Length => End - Start;

    /// <summary>The first holds all that is constant here, under the waveform 1. It may have no terms.</summary>
    public Part[] Parts { get; }

    public bool IsConstant { get; }

    /// <summary>
    /// A proven bound on the distance between the evolutions under the schedules and under their fits.
    /// </summary>
    public double Misfit => Parts.Sum(part => part.Waveform.Misfit * part.Operator.OneNorm);

    /// <summary>The evolution from one time to another, later or earlier. H need not have drives.</summary>
    /// <exception cref="InputException">A schedule has no finite value somewhere between the times.</exception>
    public static Timeline Of(PauliSum hamiltonian, double from, double to, CancellationToken cancellation = default)
    {
        Part[] parts =
        [
            new(hamiltonian.Static, Waveform.Constant(1, Math.Min(from, to), Math.Max(from, to))),
            .. hamiltonian.Drives.Select(drive => new Part(
                drive.Operator,
                drive.Schedule.Over(from, to, cancellation)
            )),
        ];
        if (from <= to)
        {
            return new Timeline(hamiltonian.Qubits, from, to, parts);
        }

        IEnumerable<Part> reversed = parts.Select(part => new Part(-part.Operator, part.Waveform.Reflected(0)));
        return new Timeline(hamiltonian.Qubits, -from, -to, reversed);
    }

    /// <summary>The part of the evolution between two of its own times.</summary>
    public Timeline Between(double from, double to) =>
        new(Qubits, from, to, Parts.Select(part => part with { Waveform = part.Waveform.Restricted(from, to) }));

    /// <summary>
    /// For an evolution that acts only where an ancilla is 0, one of half the length that gives the same overlap of the
    /// ancilla's two branches. The first half acts where it is 0, and the inverse of the second half where it is 1.
    /// </summary>
    public Timeline Folded(int ancilla)
    {
        PauliTerm InOtherBranch(PauliTerm term) =>
            term.Pauli[ancilla] == 'Z' ? term with { Coefficient = -term.Coefficient } : term;
        Part Undoing(Part part) =>
            new(-new PauliSum(part.Operator.Terms.Select(InOtherBranch), Qubits), part.Waveform.Reflected(Start + End));

        return new Timeline(Qubits, Start, End, Parts.Concat(Parts.Select(Undoing))).Between(Start, (Start + End) / 2);
    }

    /// <summary>H at a time.</summary>
    public PauliSum At(double time) => Combined(waveform => waveform.Fitted(time), coefficient => coefficient);

    /// <summary>
    /// Each term with a proven bound on its size between two times. A term that is off there is left out.
    /// </summary>
    public PauliSum Suprema(double from, double to) =>
        Combined(waveform => waveform.Range(from, to).Magnitude, Math.Abs);

    /// <summary>The stretches, in order, on each of which every waveform is one polynomial.</summary>
    public IEnumerable<(double From, double To)> Cells()
    {
        double[] knots = [.. Parts.SelectMany(part => part.Waveform.Knots(Start, End)).Distinct().Order()];
        return Length == 0 ? [] : knots.Prepend(Start).Zip(knots.Append(End));
    }

    public bool IsConstantOn(double from, double to) =>
        Parts.All(part => part.Waveform.ConstantOn(from, to) is not null);

    private PauliSum Combined(Func<Waveform, double> factorOf, Func<double, double> change)
    {
        IEnumerable<PauliTerm> terms =
            from part in Parts
            let factor = factorOf(part.Waveform)
            from term in part.Operator.Terms
            select term with
            {
                Coefficient = factor * change(term.Coefficient),
            };
        return new PauliSum(terms, Qubits);
    }

    internal sealed record Part(PauliSum Operator, Waveform Waveform);
}
