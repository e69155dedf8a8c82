using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>One row of a comparison: an algorithm, and how to find its cost.</summary>
internal sealed record Contender(string Name, Contender.Basis Kind, Func<Contender.Job, Contender.Outcome> Evaluate)
{
    /// <summary>What a row's figures rest on.</summary>
    public enum Basis
    {
        /// <summary>Circuits that we build, with a proven error.</summary>
        Circuit,

        /// <summary>A published bound and a count of gates that we do not build.</summary>
        Model,

        /// <summary>Our circuits at their true error, which no larger problem could know.</summary>
        Measured,
    }

    public static IReadOnlyList<Contender> All { get; } =
    [
        .. Each("trotter", [1, 2, 4, 6], o => o with { Method = "trotter" }),
        Planned("dyson", o => o with { Method = "dyson" }),
        Planned("dyson-ancilla-free", o => o with { Method = "dyson", Circuit = CircuitKind.AncillaFree }),
        Planned("dyson-total", o =>
            o with
            {
                Method = "dyson",
                Circuit = CircuitKind.AncillaFree,
                MinimizeTotal = true,
            }
        ),
        Planned("ncc", o => o with { Method = "ncc" }),
        Planned("ncc-lattice", o => o with { Method = "ncc-lattice" }, needsChain: true),
        Planned("hybrid", o => o with { Method = "hybrid" }),
        Planned("ptsc", o => o with { Method = "ptsc" }),
        Planned("ptsc-split", o => o with { Method = "ptsc", SearchesTrotterTerms = true }),
        Planned("ncc-coherent", o => o with { Method = "ncc", Circuit = CircuitKind.Coherent }),
        Modelled("trotter-4-randomized", (h, time, job) =>
            CostModels.RandomizedTrotter(h, time, job.Options.TargetError)
        ),
        Modelled(
            "trotter-4-commutator",
            (h, time, job) => CostModels.CommutatorTrotter(h, time, job.Options.TargetError, job.Cancellation),
            needsChain: true
        ),
        Modelled("qdrift", (h, time, job) => CostModels.QDrift(h, time, job.Options.TargetError)),
        Modelled("qsp", (h, time, job) => CostModels.SignalProcessing(h, time, job.Options.TargetError)),
        new("trotter-true", Basis.Measured, FewestSteps),
    ];

    /// <summary>Rows that are shown only when asked for: fixed orders, and the paper's own bounds.</summary>
    public static IReadOnlyList<Contender> Extra { get; } =
    [
        .. Each("ptsc", [0, 1, 2, 4], o => o with { Method = "ptsc" }),
        .. Each("ptsc-paper", [0, 1, 2, 4], o => o with { Method = "ptsc", UsePaperBounds = true }),
        .. Each("ncc", [1, 2, 4], o => o with { Method = "ncc" }),
        .. Each(
            "ncc-paper",
            [1, 2, 4],
            o => o with { Method = "ncc-lattice", UsePaperBounds = true },
            needsChain: true
        ),
        .. Each("dyson", [1, 2, 4], o => o with { Method = "dyson" }),
    ];

    public static Contender Find(string name) =>
        All.Concat(Extra).FirstOrDefault(row => row.Name == name)
        ?? throw new InputException(
            $"--rows has '{name}', which is unknown. Use some of {string.Join(", ", All.Concat(Extra).Select(row => row.Name))}."
        );

    private static IEnumerable<Contender> Each(
        string name,
        int[] orders,
        Func<PlanOptions, PlanOptions> choose,
        bool needsChain = false
    ) =>
        orders.Select(order =>
            Planned($"{name}-{order}", options => choose(options) with { Order = order }, needsChain)
        );

    private static Contender Planned(string name, Func<PlanOptions, PlanOptions> choose, bool needsChain = false) =>
        new(name, Basis.Circuit, job => (needsChain ? NoChain(job) : null) ?? WithPlan(job, choose(job.Options), plan =>
            {
                PlanSummary s = plan.Summary;
                var cost = new Cost(s.Segments, new GateCount(s.Rotations, s.Cnots, s.Toffolis), s.Qubits)
                {
                    ShotOverhead = s.ShotOverhead,
                    Order = s.Order,
                };
                return new Outcome(cost, plan.ReachedBudget ? Outcome.HeldBack : Outcome.Ok);
            }));

    private static Outcome WithPlan(Job job, PlanOptions options, Func<Plan, Outcome> use)
    {
        var planner = new Planner(job.Hamiltonian, options);
        try
        {
            return use(planner.Plan(job.Time, job.Cancellation));
        }
        catch (InputException refusal)
        {
            return new Outcome(null, Outcome.OverBudget, refusal.Message);
        }
    }

    private static Outcome? NoChain(Job job) =>
        Chain.Stranger(job.Hamiltonian.Terms) is null
            ? null
            : new Outcome(null, Outcome.NotApplicable, "It needs an open nearest-neighbour chain.");

    // A model may apply the conserved part once whenever the planner may.
    private static Contender Modelled(string name, Func<PauliSum, double, Job, Cost> model, bool needsChain = false) =>
        new(name, Basis.Model, job =>
        {
            if (needsChain && NoChain(job) is Outcome refusal)
            {
                return refusal;
            }

            (PauliSum h, double unit) = job.Hamiltonian.Normalized();
            (PauliTerm[] once, PauliTerm[] rest) =
                !job.Options.KeepTermOrder && Layering.CanArrange(h, job.Options.WorkBudget)
                    ? ConservedPart.Split([.. h.Terms])
                    : ([], [.. h.Terms]);
            Cost cost = model(new PauliSum(rest, h.Qubits), job.Time * unit, job);
            GateCount gates = cost.Gates + GateCount.OfRotations(once.Select(term => term.Pauli));
            return gates.Rotations + gates.Cnots < 1e300
                ? new Outcome(cost with { Gates = gates }, Outcome.Ok)
                : new Outcome(null, Outcome.OverBudget, "Its gates are too many to count.");
        });

    // Order 4 usually wins, and the others are then tried only at the segments that would tie with it.
    private static Outcome FewestSteps(Job job)
    {
        const double SmallestError = 1e-10;
        (PauliSum h, double time, PlanOptions options, CancellationToken cancellation) = job;
        if (h.Qubits > TrueTrotter.MostQubits || options.TargetError < SmallestError)
        {
            return new Outcome(
                null,
                Outcome.NotApplicable,
                $"It takes up to {TrueTrotter.MostQubits} qubits, and an ε from {SmallestError:0e0}."
            );
        }

        Cost? best = null;
        foreach (int order in (int[])[4, 6, 2, 1])
        {
            Outcome outcome = WithPlan(job, options with { Method = "trotter", Order = order }, plan =>
            {
                double perSegment = Math.Max(1, plan.Summary.Rotations / plan.Summary.Segments);
                long most = (long)
                    Math.Clamp((best?.Gates.Rotations ?? double.MaxValue) / perSegment, 1, plan.Summary.Segments);
                if (
                    Math.ScaleB((most * perSegment) + (h.OneNorm * Math.Abs(time) * h.Terms.Length), h.Qubits)
                    > options.WorkBudget * 1e9
                )
                {
                    return new Outcome(
                        null,
                        Outcome.OverBudget,
                        "One evolution of the state passes the work budget (raise --work-budget)."
                    );
                }

                var trotter = new TrueTrotter(h, time, plan.Circuits, cancellation);
                return new Outcome(
                    trotter.Fewest(options.TargetError, order, most) is long fewest
                        ? new Cost(fewest, GateCounter.Mean(trotter.With(fewest)), h.Qubits) { Order = order }
                        : null,
                    Outcome.Ok
                );
            });
            if (outcome.Status == Outcome.OverBudget)
            {
                return best is null ? outcome : new Outcome(best, Outcome.HeldBack);
            }

            best = best is null || outcome.Cost?.Gates.Rotations < best.Gates.Rotations ? outcome.Cost : best;
        }

        return new Outcome(best, Outcome.Ok);
    }

    /// <param name="Options">The accuracy, the cap on μ and the budgets.</param>
    internal sealed record Job(PauliSum Hamiltonian, double Time, PlanOptions Options, CancellationToken Cancellation);

    /// <param name="Cost">Null when the row does not apply or is over budget.</param>
    internal sealed record Outcome(Cost? Cost, string Status, string? Reason = null)
    {
        public const string Ok = "ok",
            HeldBack = "held back by a budget",
            OverBudget = "over budget",
            NotApplicable = "not applicable";
    }
}
