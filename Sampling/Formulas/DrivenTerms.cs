using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The terms of H(t) as a formula needs them: each Pauli once, with the parts of the timeline that drive it. Immutable.
/// </summary>
internal sealed class DrivenTerms
{
    private readonly Dictionary<PauliString, Share[]> shares;

    /// <param name="takesConservedPart">Whether what commutes with all the rest at all times is applied once.</param>
    public DrivenTerms(Timeline timeline, bool takesConservedPart)
    {
        Timeline = timeline;
        PauliTerm[][] whole = [.. timeline.Parts.Select(part => part.Operator.Terms.ToArray())];
        shares = whole
            .SelectMany((terms, part) => terms.Select(term => (term.Pauli, Share: new Share(part, term.Coefficient))))
            .GroupBy(owned => owned.Pauli, owned => owned.Share)
            .ToDictionary(group => group.Key, group => group.ToArray());

        Envelope = timeline.Suprema(timeline.Start, timeline.End);
        PauliTerm[] all = [.. Envelope.Terms];
        (PauliTerm[] once, PauliTerm[] rest) = takesConservedPart ? ConservedPart.Split(all, whole) : ([], all);
        Unarranged = new Layout(once, [rest]);

        HashSet<PauliString> inFormula = [.. rest.Select(term => term.Pauli)];
        Parts =
        [
            .. timeline.Parts.Select(part =>
                part with
                {
                    Operator = new PauliSum(part.Operator.Terms.Where(term => inFormula.Contains(term.Pauli))),
                }
            ),
        ];
        Largest = [.. Parts.Select(part => part.Operator.Terms.Select(term => term.Size).DefaultIfEmpty().Max())];
        (Phases, double skipped) = new PhaseFinder(timeline, Parts).Find();
        Error = timeline.Misfit + skipped;
    }

    public Timeline Timeline { get; }

    /// <summary>Each term at its largest size in the run. Layouts are of this sum.</summary>
    public PauliSum Envelope { get; }

    /// <summary>The conserved part, and the rest in one layer whose terms need not commute yet.</summary>
    public Layout Unarranged { get; }

    /// <summary>The timeline's parts, in its order, without the conserved terms.</summary>
    public Timeline.Part[] Parts { get; }

    /// <summary>For each part, the size of its largest coefficient.</summary>
    public double[] Largest { get; }

    /// <summary>At least one, in the order of time.</summary>
    public Phase[] Phases { get; }

    /// <summary>
    /// A proven bound on what fitting the schedules and rounding their jumps add to any plan's error.
    /// </summary>
    public double Error { get; }

    /// <summary>Whether one sweep for each phase is the whole evolution.</summary>
    public bool IsExact => Phases.All(phase => phase.IsExact);

    public Share[] SharesOf(PauliString pauli) => shares[pauli];

    /// <summary>The gates of the conserved part, for the whole run.</summary>
    public PauliRotation[] Conserved()
    {
        double[] integrals = [.. Timeline.Parts.Select(part => part.Waveform.Integral(Timeline.Start, Timeline.End))];
        return [.. Rotations(Unarranged.Once, integrals).Where(gate => gate.Angle != 0)];
    }

    /// <summary>Each term's gate, given the integral of each part's waveform.</summary>
    public IEnumerable<PauliRotation> Rotations(IEnumerable<PauliTerm> terms, double[] integrals) =>
        terms.Select(term => new PauliRotation(
            term.Pauli,
            shares[term.Pauli].Sum(share => share.Coefficient * integrals[share.Part])
        ));

    /// <summary>A term's coefficient in one part.</summary>
    internal readonly record struct Share(int Part, double Coefficient);
}
