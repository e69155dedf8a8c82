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
    public (Plan Plan, GateCount Gates)[] Points(AncillaProblem problem, PauliSum hamiltonian)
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
        Plan[] ofTimes = [.. Enumerable.Range(0, design.Times).Select(index => Plan(planner, design.Time(index)))];
        Plan?[] ofMeanTimes = MeanTimes(new PauliSum(hamiltonian.Terms, problem.Hamiltonian.Qubits), options);
        return [.. ofTimes.SelectMany(_ => ofMeanTimes, Point)];

        (Plan, GateCount) Point(Plan time, Plan? mean)
        {
            BuiltPlan built = mean is null ? new(time.Circuits, time.Summary) : Joined(mean, time);
            GateCount before = mean is null ? default : GateCounter.Mean(mean.Circuits);
            var plan = new Plan(problem.Hamiltonian, time.Time, asked, built)
            {
                Notes = typical.Notes,
                ReachedBudget = typical.ReachedBudget,
            };
            return (plan, before + GateCounter.Mean(time.Circuits));
        }
    }

    private static BuiltPlan Joined(Plan first, Plan second)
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
    private Plan?[] MeanTimes(PauliSum hamiltonian, PlanOptions options)
    {
        var planner = new Lazy<Planner>(() => new Planner(hamiltonian, options));
        IEnumerable<double> times = Enumerable.Range(0, design.MeanTimes).Select(design.MeanTime);
        return [.. times.Select(time => time == 0 ? null : Plan(planner.Value, time))];
    }

    private Plan Plan(Planner planner, double time)
    {
        Plan plan = planner.Plan(time, cancellation);
        planned++;
        progress?.Invoke((double)planned / (design.Times + design.MeanTimes));
        return plan;
    }
}
