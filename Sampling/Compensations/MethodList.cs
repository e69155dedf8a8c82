using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Every method, with the circuits and orders it allows. A method is built from a formula alone or from its generator.</summary>
internal static class MethodList
{
    private static readonly CircuitKind[] WithAncilla = [CircuitKind.Hadamard, CircuitKind.Reset], NoAncilla = [CircuitKind.AncillaFree];

    public static IReadOnlyList<Entry> All { get; } =
    [
        new("trotter", NoAncilla, [1, 2, 4, 6]) { AnyEvenOrder = true, FromTable = (table, _) => new PlainTrotter(table) },
        new("ptsc", WithAncilla, [0, 1, 2, 4, 6]) { FromFormula = (formula, goal) => new PairedTaylor(formula, goal.Error) },
        new("ncc", WithAncilla, [1, 2, 4]) { FromTable = (table, _) => new NestedCommutator(table) },
        new("dyson", WithAncilla, [1, 2, 4]) { PruningShare = 0.25, FromTable = (table, _) => new DysonSeries(table) },
        new("dyson", NoAncilla, [1, 2, 4]) { PruningShare = 0.25, FromTable = (table, goal) => new AncillaFreeDyson(table, goal) },
    ];

    /// <param name="Circuits">The first is the default.</param>
    /// <param name="Orders">Those that the planner searches.</param>
    internal sealed record Entry(string Name, CircuitKind[] Circuits, int[] Orders)
    {
        public bool AnyEvenOrder { get; init; }

        /// <summary>The share of ε that pruning may spend; small where ε itself sets the number of segments.</summary>
        public double PruningShare { get; init; } = 0.002;

        public Func<ProductFormula, Goal, IMethod>? FromFormula { get; init; }

        public Func<GeneratorTable, Goal, IMethod>? FromTable { get; init; }

        public bool Allows(int order) => Orders.Contains(order) || (AnyEvenOrder && order > 0);
    }
}
