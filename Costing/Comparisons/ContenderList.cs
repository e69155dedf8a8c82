using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Every row that a comparison can have. Plain Trotter comes first, so that it wins a tie.</summary>
internal static class ContenderList
{
    public static IReadOnlyList<Contender> Standard { get; } =
    [
        .. AtOrders("trotter", [1, 2, 4, 6], options => options with { Method = "trotter" }),
        .. InEachCircuit("dyson"),
        .. InEachCircuit("cluster"),
        Named("ncc"),
        new PlannedContender("ncc-lattice", options => options with { Method = "ncc-lattice" }) { NeedsChain = true },
        Named("hybrid"),
        Named("ptsc"),
        new PlannedContender("ptsc-split", options => options with { Method = "ptsc", SearchesTrotterTerms = true }),
        new PlannedContender("ncc-coherent", options => InCircuit(options, "ncc", CircuitKind.Coherent)),
        new ModelledContender("trotter-4-randomized", RandomizedTrotter.Cost),
        new ModelledContender("trotter-4-commutator", CommutatorTrotter.Cost) { NeedsChain = true },
        new ModelledContender("qdrift", QDrift.Cost),
        new TePaiContender("te-pai"),
        new ModelledContender("qsp", SignalProcessing.Cost),
        new MeasuredContender("trotter-true"),
    ];

    public static IReadOnlyList<Contender> Extra { get; } =
    [
        Named("trotter"),
        new PlannedContender("auto", options => options),
        new PlannedContender("auto-total", options => options with { MinimizeTotal = true }),
        new ModelledContender("qsp-generalized", SignalProcessing.GeneralizedCost),
        .. InEachCircuit("cluster-table"),
        .. AtOrders("suzuki", [2, 4, 6], options => options with { Method = "trotter", Formula = "suzuki" }),
        .. AtOrders("ptsc", [0, 1, 2, 4], options => options with { Method = "ptsc" }),
        .. AtOrders("ptsc-paper", [0, 1, 2, 4], options => ByThePaper(options, "ptsc")),
        .. AtOrders("ncc", [1, 2, 4], options => options with { Method = "ncc" }),
        .. AtOrders("ncc-paper", [1, 2, 4], options => ByThePaper(options, "ncc-lattice"), needsChain: true),
        .. AtOrders("dyson", [1, 2, 4], options => options with { Method = "dyson" }),
    ];

    private static PlannedContender Named(string method) => new(method, options => options with { Method = method });

    // The paper takes no conserved part out, but a comparison gives it to every row or to none.
    private static PlanOptions ByThePaper(PlanOptions options, string method) =>
        options with
        {
            Method = method,
            UsePaperBounds = true,
            PaperTakesConservedPart = true,
        };

    private static PlanOptions InCircuit(PlanOptions options, string method, CircuitKind circuit) =>
        options with
        {
            Method = method,
            Circuit = circuit,
        };

    // The Hadamard circuit, and the ancilla-free one planned for depth and for total cost.
    private static PlannedContender[] InEachCircuit(string method)
    {
        PlanOptions AncillaFree(PlanOptions options) => InCircuit(options, method, CircuitKind.AncillaFree);
        return
        [
            Named(method),
            new($"{method}-ancilla-free", AncillaFree),
            new($"{method}-total", options => AncillaFree(options) with { MinimizeTotal = true }),
        ];
    }

    private static IEnumerable<PlannedContender> AtOrders(
        string name,
        int[] orders,
        Func<PlanOptions, PlanOptions> choose,
        bool needsChain = false
    )
    {
        foreach (int order in orders)
        {
            yield return new($"{name}-{order}", options => choose(options) with { Order = order })
            {
                NeedsChain = needsChain,
            };
        }
    }
}
