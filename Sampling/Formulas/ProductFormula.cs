using System.Collections.Concurrent;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>A product formula S(x) on commuting layers, as gates exp(−i x b P).</summary>
internal sealed class ProductFormula : IFormula
{
    private readonly (int Layer, double Length)[] stages;
    private readonly double gateCount;

    // The planner weighs many formulas whose gates it never needs.
    private readonly Lazy<PauliTerm[]> gates;
    private readonly Lazy<(double Once, double Edge, double Step)> cnots;
    private readonly ConcurrentDictionary<int, double> phasedSteps = new(concurrencyLevel: 1, capacity: 1);

    /// <summary>Suzuki's formula of this order.</summary>
    public ProductFormula(Layout layout, int order)
        : this(layout, Suzuki.OfOrder(order)) { }

    public ProductFormula(Layout layout, Scheme scheme)
    {
        Layout = layout;
        Scheme = scheme;
        stages = scheme.Stages(layout.Layers.Length);
        gateCount = stages.Sum(stage => (double)layout.Layers[stage.Layer].Length);
        gates = new Lazy<PauliTerm[]>(() => [.. EachGate()]);
        cnots = new Lazy<(double, double, double)>(CountCnots);

        // A network's first layer is entangled with the rest, so it has no half-steps that could merge.
        bool merges = layout.Network is null && !layout.KeepsHalfStepsApart;
        EdgeGates = scheme.Order >= 2 && stages.Length > 1 && merges ? layout.Layers[0].Length : 0;
        Terms = [.. layout.FormulaTerms, .. layout.Omitted];
    }

    public Layout Layout { get; }

    public Scheme Scheme { get; }

    /// <summary>The order K of the formula on its own terms.</summary>
    public int Order => Scheme.Order;

    /// <summary>The lowest power of τ in the generator. Omitted terms stand in it from the start.</summary>
    public int LeadingDegree => Layout.Omitted.Length > 0 ? 0 : Order;

    public int? TrotterTerms => Layout.Omitted.Length > 0 ? Layout.FormulaTermCount : null;

    /// <summary>The part of H that is cut into segments: all but the conserved part.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>Each gate's b and P, in the order applied.</summary>
    public PauliTerm[] Gates => gates.Value;

    /// <summary>How many gates at the start are repeated at the end.</summary>
    public int EdgeGates { get; }

    /// <summary>The same formula for circuits with no draws, in which all half-steps merge.</summary>
    public ProductFormula WithNoDraws =>
        field ??= new ProductFormula(Layout with { KeepsHalfStepsApart = false }, Scheme) { HasDraws = false };

    private bool HasDraws { get; init; } = true;

    /// <summary>Λ = λ + Σ|b|, the one-norm of the exponents of V = U S† per unit of time.</summary>
    public double TaylorOneNorm =>
        PauliTerm.OneNorm(Terms)
        + stages.Sum(stage => Math.Abs(stage.Length) * PauliTerm.OneNorm(Layout.Layers[stage.Layer]));

    /// <summary>The rotations that apply each term for this long.</summary>
    public static PauliRotation[] Scale(IEnumerable<PauliTerm> gates, double time) =>
        [.. gates.Select(gate => new PauliRotation(gate.Pauli, gate.Coefficient * time))];

    public double Rotations(long segments) => Layout.Once.Length + EdgeGates + (segments * (gateCount - EdgeGates));

    public double Cnots(long segments)
    {
        (double once, double edge, double step) = cnots.Value;
        return once + edge + (segments * (step - edge));
    }

    public double TGates(long segments, int ancillas)
    {
        double Price(PauliTerm[] layer) => PhasedPrices.Of(layer, ancillas);

        double step = phasedSteps.GetOrAdd(ancillas, _ => stages.Sum(stage => Price(Layout.Layers[stage.Layer])));

        // Half-steps that merge around a draw do so one by one, and are not phased.
        double edge = EdgeGates == 0 ? 0 : Price(Layout.Layers[0]);
        double merged = HasDraws ? TPrices.Of(EdgeGates, toffolis: 0) : edge;
        return Price(Layout.Once) + (segments * step) + ((segments - 1) * (merged - (2 * edge)));
    }

    /// <summary>An estimate of the half-steps per segment that sampled gates keep from merging.</summary>
    /// <param name="blocked">How many would be kept apart if no two sampled gates met the same one.</param>
    public double UnmergedGates(double blocked) =>
        EdgeGates == 0 ? 0 : EdgeGates * (1 - Math.Exp(-blocked / EdgeGates));

    public TrotterSchedule Schedule(Step step) =>
        new(
            Once: Scale(Layout.Once, step.Time),
            Edge: Scale(Gates[..EdgeGates], step.Length),
            Core: Scale(Gates[EdgeGates..^EdgeGates], step.Length),
            step.Segments
        )
        {
            Network = Layout.Network is null || Order == 0 ? null : [.. NetworkGates(Layout.Network, step.Length)],
        };

    private static double CnotsOf(IEnumerable<PauliTerm> terms) =>
        CnotCompiler.Compile(Scale(terms, 1)).Sum(gate => gate.Count.Cnots);

    // Every forward sweep of a network is undone by a backward one, even where the formula has none.
    private int NetworkSweeps => Layout.Layers.Length < 2 ? 2 : 2 * (int)Math.Ceiling(Scheme.SweepCount / 2);

    private (double Once, double Edge, double Step) CountCnots()
    {
        if (Layout.Network is not null)
        {
            return (CnotsOf(Layout.Once), 0, Order == 0 ? 0 : (double)NetworkSweeps * Layout.Network.Entanglers);
        }

        double[] ofLayer = Array.ConvertAll(Layout.Layers, CnotsOf);
        return (CnotsOf(Layout.Once), EdgeGates == 0 ? 0 : ofLayer[0], stages.Sum(stage => ofLayer[stage.Layer]));
    }

    private IEnumerable<CompiledGate> NetworkGates(PauliNetwork network, double stepLength)
    {
        int layers = Layout.Layers.Length;
        int[] layerOf = [.. Layout.Layers.SelectMany((layer, index) => Enumerable.Repeat(index, layer.Length))];
        int nextStage = 0;
        for (int sweep = 0; sweep < NetworkSweeps; sweep++)
        {
            // Each sweep takes the next stages. The layer at which two sweeps meet is one stage, and goes to the first.
            double?[] timeOfLayer = new double?[layers];
            for (int place = sweep == 0 ? 0 : 1; place < layers && nextStage < stages.Length; place++)
            {
                (int layer, double length) = stages[nextStage++];
                timeOfLayer[layer] = length * stepLength;
            }

            foreach (CompiledGate gate in network.Sweep(forward: sweep % 2 == 0, term => timeOfLayer[layerOf[term]]))
            {
                yield return gate;
            }
        }
    }

    private IEnumerable<PauliTerm> EachGate() =>
        from stage in stages
        from term in Layout.Layers[stage.Layer]
        select term with
        {
            Coefficient = term.Coefficient * stage.Length,
        };
}
