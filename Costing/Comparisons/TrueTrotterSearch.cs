using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Planning.Searches;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>Tries one formula after another at its true error, and keeps the cheapest.</summary>
internal sealed class TrueTrotterSearch(ComparisonProblem problem, CancellationToken cancellation)
{
    private const double StepsPerWorkUnit = 1e9;

    // From this order on the planner has no bound, so it is not asked again.
    private int lowestUnplannedOrder = int.MaxValue;

    // The least cost at which some formula, untried for want of budget, might still have met ε.
    private double leastUntried = double.PositiveInfinity;

    public Cost? Best { get; private set; }

    /// <summary>Whether a larger work budget might find a lower cost.</summary>
    public bool IsHeldBack => leastUntried < DepthToBeat;

    private double DepthToBeat => Best?.Depth(Synthesis.Default) ?? double.PositiveInfinity;

    private double ErrorOfFormula => problem.CostModel.ErrorForMethod(problem.Options.TargetError);

    public void Try(Scheme scheme)
    {
        double affordable = AffordableRotations();
        if (affordable < 1)
        {
            return;
        }

        (CircuitFamily circuits, long provenEnough) = Circuits(scheme);
        var trotter = new TrueTrotter(problem.Hamiltonian, problem.Time, circuits, cancellation);
        double Depth(long segments) => CostOf(trotter, segments).Depth(Synthesis.Default);
        double depthPerSegment = Math.Max(1, Depth(2) - Depth(1));
        double affordableSegments = affordable / Math.Max(1, Simulated(trotter, 2) - Simulated(trotter, 1));
        double mostSegments = Math.Min(DepthToBeat / depthPerSegment, affordableSegments);
        long most = (long)Math.Max(1, Math.Min(mostSegments, provenEnough));

        // Too few segments are cheap to rule out, so with nothing to beat the search starts from one.
        long? found = trotter.Fewest(ErrorOfFormula, scheme.Order, first: Best is null ? 1 : most, most);
        if (found is null && most < provenEnough)
        {
            leastUntried = Math.Min(leastUntried, affordableSegments * depthPerSegment);
            return;
        }

        Cost cost = CostOf(trotter, found ?? most) with { Order = scheme.Order, Formula = scheme.Name };
        if (cost.Depth(Synthesis.Default) < DepthToBeat)
        {
            Best = cost;
        }
    }

    // The simulator applies each rotation, phased or not.
    private static double Simulated(TrueTrotter trotter, long segments) =>
        trotter.With(segments).Evolution().Runs().Sum(run => run.Times * run.Block.FixedRotations.Count);

    private Cost CostOf(TrueTrotter trotter, long segments)
    {
        CircuitFamily circuits = trotter.With(segments);
        var cost = new Cost(segments, GateCounter.Mean(circuits), circuits.Qubits + circuits.Ancillas);
        return cost.Synthesised(problem.Options.TargetError - ErrorOfFormula);
    }

    // The budget is for one circuit and one exact evolution of the state.
    private double AffordableRotations()
    {
        PauliSum hamiltonian = problem.Hamiltonian;
        double passes = Math.ScaleB(problem.Options.WorkBudget * StepsPerWorkUnit, -hamiltonian.Qubits);
        double passesOfExactEvolution = hamiltonian.OneNorm * Math.Abs(problem.Time) * hamiltonian.Terms.Length;
        return Math.Min(SegmentSearch.MostSegments, passes - passesOfExactEvolution);
    }

    // The planner's circuits have the best layout. The true error needs no bound, so where it has none the
    // likeliest does.
    private (CircuitFamily Circuits, long ProvenEnough) Circuits(Scheme scheme)
    {
        if (scheme.Order < lowestUnplannedOrder)
        {
            PlanOptions options = problem.Options with
            {
                Method = "trotter",
                Order = scheme.Order,
                Formula = scheme.Name,
                WorkBudget = Math.Min(problem.Options.WorkBudget, new PlanOptions().WorkBudget),
            };
            try
            {
                Plan plan = new Planner(problem.Hamiltonian, options).Plan(problem.Time, cancellation);
                bool isProven = plan.Summary.ErrorBound <= options.TargetError;
                return (plan.Circuits, isProven ? plan.Circuits.Segments : long.MaxValue);
            }
            catch (BudgetExceededException)
            {
                lowestUnplannedOrder = scheme.Order;
            }
            catch (InputException)
            {
                // No number of segments has a provable bound in double precision.
            }
        }

        Layout likeliest = problem.Layouts().First();
        TrotterSchedule schedule = new ProductFormula(likeliest, scheme).Schedule(new Step(problem.Time, 1));
        var circuits = new CircuitFamily(problem.Hamiltonian.Qubits, CircuitKind.AncillaFree, schedule, null);
        return (circuits with { Cost = problem.CostModel }, long.MaxValue);
    }
}
