using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Kinds;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Planning.Methods;

/// <summary>
/// Every method, with the circuits and orders that it allows. A name may have several entries, and its first is the one
/// taken when only the name is given.
/// </summary>
internal static class MethodList
{
    // Dyson's segments are set by μ and not by ε, so much of ε is free to make its table smaller.
    private const double DysonPruningShare = 0.25;

    private static readonly CircuitKind[] WithAncilla = KindsWhere(shape => shape.ControlsDraws);
    private static readonly CircuitKind[] NoAncilla = KindsWhere(shape => !shape.ControlsDraws && !shape.Postselects);
    private static readonly CircuitKind[] Coherent = KindsWhere(shape => shape.Postselects);
    private static readonly int[] CommutatorOrders = [1, 2, 4];

    public static TableMethod Trotter { get; } =
        new("trotter", NoAncilla, [1, 2, 4, 6], (table, _) => new PlainTrotter(table)) { TakesAnyEvenOrder = true };

    public static TableMethod Ncc { get; } =
        new("ncc", WithAncilla, CommutatorOrders, (table, _) => new NestedCommutator(table));

    public static DirectMethod NccLattice { get; } =
        new("ncc-lattice", WithAncilla, CommutatorOrders, LightConeSampler)
        {
            IsFallback = true,
            NeedsChain = true,
            WithPaperBounds = inputs => [goal => PaperBounds.Lattice(inputs.Bonds(), goal)],
        };

    /// <summary>PTSC between the half-steps of a formula on the largest terms.</summary>
    public static DirectMethod SplitPtsc { get; } =
        new("ptsc", WithAncilla, [2], SplitSeries)
        {
            IsFallback = true,
            CanOmitTerms = true,
            NeedsSuzuki = true,
        };

    public static IReadOnlyList<Method> All { get; } =
    [
        Trotter,
        new DirectMethod("ptsc", WithAncilla, [0, 1, 2, 4, 6], PairedSeries)
        {
            WithPaperBounds = inputs => [goal => PaperBounds.Taylor(inputs.Product(), goal)],
        },
        SplitPtsc,
        new DirectMethod("ptsc", Coherent, [0, 1, 2, 4], ListedSeries) { IsFallback = true },
        Ncc,
        new TableMethod("ncc", Coherent, CommutatorOrders, (table, _) =>
            new CoherentRounds(new NestedCommutator(table))
        ),
        NccLattice,
        new DirectMethod("hybrid", WithAncilla, CommutatorOrders, Hybrid)
        {
            IsFallback = true,
            OptimisticModel = HybridWithNoCommutators,
        },
        new TableMethod("dyson", WithAncilla, CommutatorOrders, (table, _) => new DysonSeries(table))
        {
            PruningShare = DysonPruningShare,
            CanOmitTerms = true,
        },
        new TableMethod("dyson", NoAncilla, CommutatorOrders, (table, goal) => new AncillaFreeDyson(table, goal))
        {
            PruningShare = DysonPruningShare,
            CanOmitTerms = true,
        },
        new ClusterMethod("cluster", WithAncilla, CommutatorOrders, UsesTable: false) { CanOmitTerms = true },
        new ClusterMethod("cluster", NoAncilla, CommutatorOrders, UsesTable: false) { CanOmitTerms = true },
        new ClusterMethod("cluster-table", WithAncilla, CommutatorOrders, UsesTable: true) { CanOmitTerms = true },
        new ClusterMethod("cluster-table", NoAncilla, CommutatorOrders, UsesTable: true) { CanOmitTerms = true },
    ];

    public static Method DysonIn(CircuitKind circuit) =>
        All.First(method => method is TableMethod { CanOmitTerms: true } && method.Circuits.Contains(circuit));

    public static Method ClusterIn(CircuitKind circuit) =>
        All.First(method => method is ClusterMethod { UsesTable: false } && method.Circuits.Contains(circuit));

    private static CircuitKind[] KindsWhere(Func<CircuitShape, bool> suits) =>
        [.. Enum.GetValues<CircuitKind>().Where(kind => suits(kind.Shape()))];

    private static IEnumerable<Func<Goal, IMethod>> PairedSeries(MethodInputs inputs)
    {
        ProductFormula formula = inputs.Product();
        return [goal => new PairedTaylor(formula, goal.Error)];
    }

    private static IEnumerable<Func<Goal, IMethod>> SplitSeries(MethodInputs inputs) =>
        inputs
            .Splits()
            .Select<SplitFormula, Func<Goal, IMethod>>(formula => goal => new SplitTaylor(formula, goal.Error));

    private static IEnumerable<Func<Goal, IMethod>> ListedSeries(MethodInputs inputs)
    {
        ProductFormula formula = inputs.Product();
        return
        [
            goal => new CoherentRounds(
                new PairedTaylor(formula, goal.Error) { Listing = (inputs.Budget, inputs.Cancellation) }
            ),
        ];
    }

    private static IEnumerable<Func<Goal, IMethod>> LightConeSampler(MethodInputs inputs)
    {
        var method = new LightCone(inputs.Bonds());
        return [_ => method];
    }

    private static IEnumerable<Func<Goal, IMethod>> Hybrid(MethodInputs inputs)
    {
        GeneratorTable table = inputs.WholeTable(degree: 2 * inputs.Scheme.Order);
        return [goal => new CommutatorsThenTaylor(table, goal.Error)];
    }

    private static Func<Goal, IMethod> HybridWithNoCommutators(MethodInputs inputs)
    {
        GeneratorTable table = GeneratorTable.Empty(inputs.Product(), degree: 2 * inputs.Scheme.Order);
        return goal => new CommutatorsThenTaylor(table, goal.Error);
    }
}
