using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Every method, with the circuits and orders it allows. A name's first entry is its default.</summary>
internal static class MethodList
{
    private static readonly CircuitKind[] WithAncilla = [CircuitKind.Hadamard, CircuitKind.Reset],
        NoAncilla = [CircuitKind.AncillaFree],
        Coherent = [CircuitKind.Coherent];
    private static readonly int[] TaylorOrders = [0, 1, 2, 4, 6],
        CommutatorOrders = [1, 2, 4];

    public static IReadOnlyList<Entry> All { get; } =
    [
        new("trotter", NoAncilla, [1, 2, 4, 6])
        {
            AnyEvenOrder = true,
            FromTable = (table, _) => new PlainTrotter(table),
        },
        new("ptsc", WithAncilla, TaylorOrders)
        {
            FromSetting = s => [new PairedTaylor(s.Product(), s.Goal.Error)],
            WithPaperBounds = s => [PaperBounds.Taylor(s.Product(), s.Goal)],
        },
        new("ptsc", WithAncilla, [2])
        {
            IsFallback = true,
            Splits = true,
            FromSetting = s => s.Splits().Select(formula => new SplitTaylor(formula, s.Goal.Error)),
        },
        new("ptsc", Coherent, TaylorOrders[..^1])
        {
            IsFallback = true,
            FromSetting = s =>
                [
                    new CoherentRounds(
                        new PairedTaylor(s.Product(), s.Goal.Error) { Listing = (s.Budget, s.Cancellation) }
                    ),
                ],
        },
        new("ncc", WithAncilla, CommutatorOrders) { FromTable = (table, _) => new NestedCommutator(table) },
        new("ncc", Coherent, CommutatorOrders)
        {
            FromTable = (table, _) => new CoherentRounds(new NestedCommutator(table)),
        },
        new("ncc-lattice", WithAncilla, CommutatorOrders)
        {
            IsFallback = true,
            NeedsChain = true,
            FromSetting = s => [new LightCone(s.Bonds())],
            WithPaperBounds = s => [PaperBounds.Lattice(s.Bonds(), s.Goal)],
        },
        new("hybrid", WithAncilla, CommutatorOrders)
        {
            IsFallback = true,
            FromSetting = s => [new CommutatorsThenTaylor(s.WholeTable(2 * s.Order), s.Goal.Error)],
            AtBest = s => new CommutatorsThenTaylor(
                new GeneratorTable(s.Product(), [], [], new double[(2 * s.Order) + 2], 0),
                s.Goal.Error
            ),
        },
        new("dyson", WithAncilla, CommutatorOrders)
        {
            PruningShare = 0.25,
            FromTable = (table, _) => new DysonSeries(table),
        },
        new("dyson", NoAncilla, CommutatorOrders)
        {
            PruningShare = 0.25,
            FromTable = (table, goal) => new AncillaFreeDyson(table, goal),
        },
    ];

    /// <param name="Circuits">The first is the default.</param>
    /// <param name="Orders">Those that the planner searches.</param>
    internal sealed record Entry(string Name, CircuitKind[] Circuits, int[] Orders)
    {
        public bool AnyEvenOrder { get; init; }

        /// <summary>Whether it can beat the generator's methods only where a budget holds them back.</summary>
        public bool IsFallback { get; init; }

        /// <summary>Whether it applies the formula to the largest terms only.</summary>
        public bool Splits { get; init; }

        /// <summary>Whether it is for open nearest-neighbour chains only.</summary>
        public bool NeedsChain { get; init; }

        /// <summary>The share of ε that pruning may spend; small where ε itself sets the number of segments.</summary>
        public double PruningShare { get; init; } = 0.002;

        /// <summary>For a method whose layout and degree the planner searches.</summary>
        public Func<GeneratorTable, Goal, IMethod>? FromTable { get; init; }

        /// <summary>For any other: its variants, of which the planner keeps the cheapest.</summary>
        public Func<Setting, IEnumerable<IMethod>>? FromSetting { get; init; }

        /// <summary>For one that is dear to build: a stand-in that proves nothing, and that it cannot beat.</summary>
        public Func<Setting, IMethod>? AtBest { get; init; }

        public Func<Setting, IEnumerable<IMethod>>? WithPaperBounds { get; init; }

        public bool Allows(int order) => Orders.Contains(order) || (AnyEvenOrder && order > 0);
    }
}
