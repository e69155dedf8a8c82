using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// Plans the circuits of a design's points. One search chooses the method and the formula, and each time then gets its
/// own segments.
/// </summary>
/// <param name="asked">What the user fixes.</param>
internal sealed class SpectrumPlanner(
    SpectrumDesign design,
    PlanOptions asked,
    Action<double>? progress,
    CancellationToken cancellation
)
{
    // Half of all gates are in the circuits beyond about this time, in units of 1/σ.
    private const double TypicalTime = 1.3;

    private int planned;

    /// <param name="hamiltonian">H itself, which evolves for the mean times.</param>
    public Plan[] Plans(AncillaProblem problem, PauliSum hamiltonian)
    {
        // With a mean time, each of a circuit's two evolutions gets half of ε and of ln μ.
        double share = design.MeanTimes > 1 ? 0.5 : 1;
        PlanOptions options = asked with
        {
            TargetError = share * design.TargetError,
            MaxLcuOneNorm = asked.MaxLcuOneNorm is > 1 and double cap ? Math.Pow(cap, share) : asked.MaxLcuOneNorm,
            MinimizeTotal = true,
        };
        var planner = new Planner(problem.Hamiltonian, options);
        Plan typical = planner.Plan(TypicalTime / design.Resolution, cancellation);
        options = FixedWeights.InPlaceOf(typical, planner, cancellation)
            ?? EnergyPlanner.Like(typical.Summary, options);

        planner = planner.With(options);
        BuiltPlan[] ofTimes = [.. Enumerable.Range(0, design.Times).Select(index => Plan(planner, design.Time(index)))];
        BuiltPlan?[] ofMeanTimes = MeanTimes(new PauliSum(hamiltonian.Terms, problem.Hamiltonian.Qubits), options);
        return
        [
            .. from time in ofTimes.Index()
            from mean in ofMeanTimes
            select new Plan(
                problem.Hamiltonian,
                design.Time(time.Index),
                asked,
                mean is null ? time.Item : Joined(mean, time.Item)
            )
            {
                Notes = typical.Notes,
                ReachedBudget = typical.ReachedBudget,
            },
        ];
    }

    private static BuiltPlan Joined(BuiltPlan first, BuiltPlan second)
    {
        CircuitFamily before = first.Circuits;
        CircuitFamily after = second.Circuits;
        CircuitFamily both = after with
        {
            Stretches = [.. before.Stretches, .. after.Stretches],
            Terms = before.Terms is null || after.Terms is null ? null : [.. before.Terms, .. after.Terms],
        };

        // No one recipe builds both.
        PlanSummary summary = first.Summary.Then(second.Summary) with
        {
            OverheadIsEstimated = first.Summary.OverheadIsEstimated || second.Summary.OverheadIsEstimated,
            Recipe = null,
        };
        return new BuiltPlan(both, summary);
    }

    /// <returns>Null for the mean time zero.</returns>
    private BuiltPlan?[] MeanTimes(PauliSum hamiltonian, PlanOptions options)
    {
        var planner = new Lazy<Planner>(() => new Planner(hamiltonian, options));
        IEnumerable<double> times = Enumerable.Range(0, design.MeanTimes).Select(design.MeanTime);
        return [.. times.Select(time => time == 0 ? null : Plan(planner.Value, time))];
    }

    private BuiltPlan Plan(Planner planner, double time)
    {
        Plan plan = planner.Plan(time, cancellation);
        planned++;
        progress?.Invoke((double)planned / (design.Times + design.MeanTimes));
        return new BuiltPlan(plan.Circuits, plan.Summary);
    }
}
