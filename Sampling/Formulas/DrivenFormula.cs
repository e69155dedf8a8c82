using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// A product formula for H(t). A segment is cut at the running sums of the sweeps, and each sweep applies a term with
/// the integral of its coefficient over the sweep's own stretch of time. So the formula keeps its order. Immutable.
/// </summary>
internal sealed class DrivenFormula
{
    // For each layer, the parts that drive any of its terms.
    private readonly int[][] partsOfLayer;

    /// <param name="layout">An arrangement of the terms' envelope.</param>
    public DrivenFormula(DrivenTerms terms, Layout layout, Scheme scheme)
    {
        Terms = terms;
        OfEnvelope = new ProductFormula(layout, scheme);
        int[] PartsOf(PauliTerm[] layer) =>
            [.. layer.SelectMany(term => terms.SharesOf(term.Pauli), (_, share) => share.Part).Distinct()];
        partsOfLayer = Array.ConvertAll(layout.Layers, PartsOf);

        Remaining = new double[scheme.Sweeps.Length + 1];
        for (int sweep = scheme.Sweeps.Length - 1; sweep > 0; sweep--)
        {
            Remaining[sweep] = Remaining[sweep + 1] + scheme.Sweeps[sweep];
        }

        Remaining[0] = 1;
    }

    public DrivenTerms Terms { get; }

    /// <summary>
    /// The same formula with constant coefficients. It serves to count gates; its angles mean nothing.
    /// </summary>
    public ProductFormula OfEnvelope { get; }

    public Layout Layout => OfEnvelope.Layout;

    public Scheme Scheme => OfEnvelope.Scheme;

    /// <summary>r_k, the share of a segment that lies after the start of sweep k. The last entry is 0.</summary>
    public double[] Remaining { get; }

    /// <summary>The times that a segment's sweeps touch. Some formulas reach a little beyond the segment.</summary>
    public (double From, double To) Reach(Segment segment) =>
        (segment.Start - (segment.Length * (Remaining.Max() - 1)), segment.End - (segment.Length * Remaining.Min()));

    /// <summary>
    /// A polynomial of the formula's order in τ/x, with a proven bound on its distance from the coefficient that a
    /// plain formula's gates use on a segment.
    /// </summary>
    public (Polynomial Near, double Distance) Approximation(Waveform waveform, Segment segment)
    {
        (double from, double to) = Reach(segment);
        (from, to) = (Math.Max(from, segment.Phase.Start), Math.Min(to, segment.Phase.End));
        return waveform.Approximation(segment.End, -segment.Length, from, to, Scheme.Order);
    }

    /// <summary>An estimate of the price of the fixed gates, to steer a search.</summary>
    public double Price(Segment[] segments, CostModel cost)
    {
        double allTerms = Math.Max(1, Terms.Parts.Sum(part => part.Operator.Terms.Length));
        double ShareOn(Phase phase) =>
            Terms.Parts.Where((_, part) => phase.Waveforms[part] is not null).Sum(part => part.Operator.Terms.Length)
            / allTerms;

        double ends = cost.Price(OfEnvelope, 0);
        double step = cost.Price(OfEnvelope, 1) - ends;
        double sweep = cost.Price(new ProductFormula(Layout with { Once = [] }, order: 1), 1);
        return ends
            + segments
                .CountBy(segment => segment.Phase, ReferenceEqualityComparer.Instance as IEqualityComparer<Phase>)
                .Sum(alike => alike.Value * ShareOn(alike.Key) * (alike.Key.IsExact ? sweep : step));
    }

    /// <summary>The gates of a segment that a draw follows, in the order applied.</summary>
    public IEnumerable<PauliRotation> Gates(Segment segment) =>
        Acting(StageGates(segment, hasDraws: true).SelectMany(stage => stage));

    /// <summary>One segment's gates, without the conserved part. A gate of angle zero is left out.</summary>
    public TrotterSchedule Schedule(Segment segment, bool hasDraws)
    {
        if (segment.Phase.IsExact)
        {
            double[] integrals = segment.Phase.Integrals(segment.Start, segment.End);
            return new TrotterSchedule([], [], Acting(Terms.Rotations(Layout.FormulaTerms, integrals)), Segments: 1);
        }

        PauliRotation[][] stages = StageGates(segment, hasDraws);
        if (Scheme.Order < 2 || stages.Length < 2 || (hasDraws && Layout.KeepsHalfStepsApart))
        {
            return new TrotterSchedule([], [], Acting(stages.SelectMany(stage => stage)), Segments: 1);
        }

        // A half-step can merge only if its term acts at both ends of the segment.
        ILookup<bool, (PauliRotation First, PauliRotation Second)> outer = stages[0]
            .Zip(stages[^1])
            .ToLookup(ends => ends.First.Angle != 0 && ends.Second.Angle != 0);
        PauliRotation[] core = Acting([
            .. outer[false].Select(ends => ends.First),
            .. stages[1..^1].SelectMany(stage => stage),
            .. outer[false].Select(ends => ends.Second),
        ]);
        return new TrotterSchedule([], [.. outer[true].Select(ends => ends.First)], core, Segments: 1)
        {
            ClosingEdge = [.. outer[true].Select(ends => ends.Second)],
        };
    }

    private static PauliRotation[] Acting(IEnumerable<PauliRotation> gates) =>
        [.. gates.Where(gate => gate.Angle != 0)];

    // Where a plain formula reaches beyond its phase, a waveform goes on as its polynomial, which keeps the order.
    private double[] ContinuedIntegrals(Segment segment, double from, double to)
    {
        Phase phase = segment.Phase;
        double Inside(double time) => Math.Clamp(time, phase.Start, phase.End);
        double Beyond(Waveform waveform, double time) =>
            time == Inside(time)
                ? 0
                : (time - Inside(time)) * Approximation(waveform, segment).Near.Mean(Inside(time), time);
        double Integral(Waveform waveform) =>
            waveform.Integral(Inside(from), Inside(to)) + Beyond(waveform, to) - Beyond(waveform, from);

        return Array.ConvertAll(phase.Waveforms, waveform => waveform is null ? 0 : Integral(waveform));
    }

    private PauliRotation[][] StageGates(Segment segment, bool hasDraws) =>
        [
            .. Stages(segment, hasDraws)
                .Select(stage => Terms.Rotations(Layout.Layers[stage.Layer], stage.Integrals).ToArray()),
        ];

    // Layers that are off are passed over, so that their neighbours merge.
    private List<(int Layer, double[] Integrals)> Stages(Segment segment, bool hasDraws)
    {
        double StartOf(int sweep) => sweep == 0 ? segment.Start : segment.End - (segment.Length * Remaining[sweep]);
        double[] Integrals(double from, double to) =>
            hasDraws ? segment.Phase.Integrals(from, to) : ContinuedIntegrals(segment, from, to);
        double[][] ofSweep = [.. Scheme.Sweeps.Select((_, sweep) => Integrals(StartOf(sweep), StartOf(sweep + 1)))];
        bool Acts(int part) => ofSweep.Any(integrals => integrals[part] != 0);
        int[] layers = [.. Enumerable.Range(0, Layout.Layers.Length).Where(layer => partsOfLayer[layer].Any(Acts))];

        List<(int Layer, double[] Integrals)> stages = [];
        foreach ((int sweep, double[] integrals) in ofSweep.Index())
        {
            for (int place = 0; place < layers.Length; place++)
            {
                int layer = layers[Scheme.LayerAt(sweep, place, layers.Length)];
                if (stages.Count > 0 && stages[^1].Layer == layer)
                {
                    stages[^1] = (layer, [.. stages[^1].Integrals.Zip(integrals, (earlier, later) => earlier + later)]);
                }
                else
                {
                    stages.Add((layer, integrals));
                }
            }
        }

        return stages;
    }
}
