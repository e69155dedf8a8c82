using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A method at one number of segments, before its sampler is built.</summary>
/// <param name="Build">
/// Makes the method for a goal. <paramref name="Method"/> is what it gave for <paramref name="Goal"/>.
/// </param>
internal sealed record Candidate(Choice Choice, Func<Goal, IMethod> Build, IMethod Method, Step Step, Goal Goal)
{
    // Beyond this, the square of a shot's weight μ² overflows.
    private const double MostLogLcuOneNorm = 150;

    private const double MostGatesOfRunnerUp = 100_000;

    // A plan whose μ is proven is preferred unless one with an estimated μ is cheaper by this share.
    private const double PriceOfEstimate = 0.03;

    public MethodFigures Figures { get; } = Method.At(Step).WithError(Method.Formula.Layout.SplittingError(Step.Time));

    public bool IsUsable =>
        Figures.LogLcuOneNorm < MostLogLcuOneNorm && double.IsFinite(Figures.ErrorBound * Figures.ErrorBound);

    public bool MeetsGoal =>
        IsUsable && Figures.ErrorBound <= Goal.Error && Figures.LogPlannedOneNorm <= Goal.LogLcuOneNorm;

    /// <summary>
    /// The logarithm of the factor by which ε exceeds its cap. It is zero unless the segments are forced.
    /// </summary>
    public double ErrorExcess => Math.Max(0, Math.Log(Figures.ErrorBound / Goal.Error));

    /// <summary>The same for ε and μ together.</summary>
    public double Excess => ErrorExcess + Math.Max(0, Figures.LogPlannedOneNorm - Goal.LogLcuOneNorm);

    /// <summary>
    /// The logarithm of what the search minimises, so a small difference between two is a relative one.
    /// </summary>
    public double LogCost
    {
        get
        {
            double sampled = Goal.Gates(Figures.ExtraRotations, Figures.ExtraCnots);
            return LogCostOf(Goal.FixedGates(Method.Formula, Step.Segments) + sampled, Figures.LogPlannedOneNorm);
        }
    }

    /// <summary>
    /// Whether one step has so few gates that the circuit may be built merely to list it as a runner-up.
    /// </summary>
    public bool IsQuickToCount => Method.Formula.Rotations(1) <= MostGatesOfRunnerUp;

    /// <summary>The one that is nearest to the goal, and of those the cheapest. Null when there are none.</summary>
    public static Candidate? Best(IEnumerable<Candidate?> candidates) =>
        candidates.OfType<Candidate>().MinBy(candidate => (candidate.Excess, candidate.LogCost));

    public double LogCostOf(double gates, double logLcuOneNorm) =>
        Goal.LogCost(gates, logLcuOneNorm) + (Method.WeightsVary ? PriceOfEstimate : 0);

    /// <exception cref="BudgetExceededException">A coherent circuit has too many terms to list.</exception>
    public CircuitFamily Circuits(PauliSum hamiltonian)
    {
        BlockEncoding? block = Method.Block(Step);
        TrotterSchedule schedule = Method.Formula.Schedule(Step);
        return new CircuitFamily(
            hamiltonian.Qubits,
            Choice.Circuit,
            block is null ? schedule : schedule.Unmerged(),
            Method.Sampler(Step)
        )
        {
            Block = block,
            SavesCnots = Goal.CountsCnots,
            Terms = hamiltonian.Terms,
        };
    }

    /// <summary>The figures of a circuit that this candidate has built.</summary>
    public PlanSummary Summary(CircuitFamily circuits)
    {
        GateCount gates = GateCounter.Mean(circuits);
        return new PlanSummary(
            Choice.Method.Name,
            Choice.Order,
            Choice.Circuit,
            Figures.Degree,
            Step.Segments,
            LcuOneNorm: Math.Exp(Figures.LogLcuOneNorm),
            Figures.ErrorBound,
            Qubits: circuits.Qubits + circuits.Ancillas,
            gates.Rotations,
            gates.Cnots
        )
        {
            Ancillas = circuits.Ancillas,
            Toffolis = gates.Toffolis,
            SuccessProbability = Figures.SuccessProbability,
            TrotterTerms = Method.Formula.TrotterTerms,
            Formula = Choice.Scheme.Name,
            OverheadIsEstimated = Method.WeightsVary,
        };
    }

    /// <summary>
    /// Whether it is nearer to the goal, or else no further from it and cheaper. Either gain must exceed the margin.
    /// </summary>
    public bool Beats(Candidate? other, double margin = 0)
    {
        if (other is null || Excess < other.Excess - margin)
        {
            return true;
        }

        return Excess <= other.Excess && LogCost < other.LogCost - margin;
    }

    /// <summary>
    /// As <see cref="Beats"/>, for one method at two degrees. A higher degree aims at ε, whatever becomes of μ.
    /// </summary>
    public bool Refines(Candidate? other, double margin = 0)
    {
        if (other is null || ErrorExcess < other.ErrorExcess - margin)
        {
            return true;
        }

        return ErrorExcess <= other.ErrorExcess && Beats(other, margin);
    }
}
