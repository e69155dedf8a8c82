using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Kinds;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning.Methods;

/// <summary>
/// Every method, with the circuits and orders that it allows. A name may have several entries, and its first is the one
/// taken when only the name is given.
/// </summary>
internal static class MethodList
{
    private static readonly CircuitKind[] WithAncilla = KindsWhere(shape => shape.ControlsDraws);
    private static readonly CircuitKind[] NoAncilla = KindsWhere(shape => !shape.ControlsDraws && !shape.Postselects);
    private static readonly CircuitKind[] Coherent = KindsWhere(shape => shape.Postselects);
    private static readonly int[] CommutatorOrders = [1, 2, 4];

    public static Method Trotter { get; } =
        new("trotter", Source.Table, NoAncilla, [1, 2, 4, 6], (from, _) => new PlainTrotter(from.Table!))
        {
            TakesAnyEvenOrder = true,
        };

    public static Method Ncc { get; } =
        new("ncc", Source.Table, WithAncilla, CommutatorOrders, (from, _) => new NestedCommutator(from.Table!));

    public static Method NccLattice { get; } =
        new("ncc-lattice", Source.Series, WithAncilla, CommutatorOrders, (from, _) => new LightCone(OnBonds(from)))
        {
            IsFallback = true,
            NeedsChain = true,
            BuildByPaper = (from, goal) => PaperBounds.Lattice(OnBonds(from), goal),
        };

    /// <summary>PTSC between the half-steps of a formula on the largest terms.</summary>
    public static Method SplitPtsc { get; } =
        new("ptsc", Source.Series, WithAncilla, [2], SplitSeries)
        {
            IsFallback = true,
            CanOmitTerms = true,
            NeedsSuzuki = true,
        };

    /// <summary>Its table is fixed: twice the formula's order, and not pruned.</summary>
    public static Method Hybrid { get; } =
        new("hybrid", Source.Series, WithAncilla, CommutatorOrders, HybridSeries) { IsFallback = true };

    public static IReadOnlyList<Method> All { get; } =
    [
        Trotter,
        new("ptsc", Source.Series, WithAncilla, [0, 1, 2, 4, 6], PairedSeries)
        {
            BuildByPaper = (from, goal) => PaperBounds.Taylor(from.Formula, goal),
        },
        SplitPtsc,
        new("ptsc", Source.Series, Coherent, [0, 1, 2, 4], CoherentSeries) { IsFallback = true },
        Ncc,
        new("ncc", Source.Table, Coherent, CommutatorOrders, CoherentNcc),
        NccLattice,
        Hybrid,
        Dyson(WithAncilla, (from, _) => new DysonSeries(from.Table!)),
        Dyson(NoAncilla, (from, goal) => new AncillaFreeDyson(from.Table!, goal, from.Strength)),
        Cluster("cluster", Source.Clusters, controlled: true),
        Cluster("cluster", Source.Clusters, controlled: false),
        Cluster("cluster-table", Source.TableAndClusters, controlled: true),
        Cluster("cluster-table", Source.TableAndClusters, controlled: false),
    ];

    /// <summary>The method that samples the whole Dyson series from this source, in this circuit.</summary>
    public static Method DysonFrom(Source source, CircuitKind circuit) =>
        All.First(method => method.Source == source && method.CanOmitTerms && method.Circuits.Contains(circuit));

    private static CircuitKind[] KindsWhere(Func<CircuitShape, bool> suits) =>
        [.. Enum.GetValues<CircuitKind>().Where(kind => suits(kind.Shape()))];

    private static Method Dyson(CircuitKind[] circuits, Func<Ingredients, Goal, IMethod> build) =>
        new("dyson", Source.Table, circuits, CommutatorOrders, build) { CanOmitTerms = true };

    private static Method Cluster(string name, Source source, bool controlled)
    {
        IMethod Build(Ingredients from, Goal goal) => new ClusterDyson(from.Clusters!, goal, controlled, from.Rates);
        return new(name, source, controlled ? WithAncilla : NoAncilla, CommutatorOrders, Build) { CanOmitTerms = true };
    }

    private static BondFormula OnBonds(Ingredients from) => new(from.Formula.Layout, from.Formula.Scheme);

    private static PairedTaylor PairedSeries(Ingredients from, Goal goal) => new(from.Formula, goal.Error);

    private static SplitTaylor SplitSeries(Ingredients from, Goal goal) =>
        new(new SplitFormula(from.Formula.Layout, from.Split!.Terms, from.Split.KeepsOrder), goal.Error);

    private static CommutatorsThenTaylor HybridSeries(Ingredients from, Goal goal) => new(from.Table!, goal.Error);

    private static CoherentRounds CoherentSeries(Ingredients from, Goal goal) =>
        new(new PairedTaylor(from.Formula, goal.Error) { Listing = from.Listing });

    private static CoherentRounds CoherentNcc(Ingredients from, Goal goal) => new(new NestedCommutator(from.Table!));
}
