using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A method at one number of segments, before its sampler is built.</summary>
internal sealed record Candidate(Choice Choice, IMethod Method, Step Step, Goal Goal)
{
    public MethodFigures Figures { get; } = Method.At(Step);

    /// <summary>Whether a shot's weight μ², its square, and the bound are all finite numbers.</summary>
    public bool IsUsable => Figures.LogLcuOneNorm < 150 && double.IsFinite(Figures.ErrorBound * Figures.ErrorBound);

    public bool MeetsGoal =>
        IsUsable && Figures.ErrorBound <= Goal.Error && Figures.LogPlannedOneNorm <= Goal.LogLcuOneNorm;

    /// <summary>The logarithm of the factor by which ε passes its cap; zero unless the segments are forced.</summary>
    public double ErrorExcess => Math.Max(0, Math.Log(Figures.ErrorBound / Goal.Error));

    /// <summary>The same for ε and μ together.</summary>
    public double Excess => ErrorExcess + Math.Max(0, Figures.LogPlannedOneNorm - Goal.LogLcuOneNorm);

    public double LogCost =>
        Goal.LogCost(Method.Formula.Rotations(Step.Segments) + Figures.ExtraRotations, Figures.LogPlannedOneNorm);

    /// <exception cref="BudgetExceededException">A coherent circuit has too many terms to list.</exception>
    public CircuitFamily Circuits(int qubits)
    {
        BlockEncoding? block = Method.Block(Step);
        TrotterSchedule schedule = Method.Formula.Schedule(Step);
        return new CircuitFamily(
            qubits,
            Choice.Circuit,
            block is null ? schedule : schedule.Unmerged(),
            Method.Sampler(Step)
        )
        {
            Block = block,
        };
    }

    /// <summary>Whether it is nearer to the goal or, being no further, cheaper; either by more than the relative margin.</summary>
    public bool Beats(Candidate? other, double margin = 0) =>
        other is null || Excess < other.Excess - margin || (Excess <= other.Excess && LogCost < other.LogCost - margin);

    /// <summary>As <see cref="Beats"/>, for one method at two degrees: a cutoff aims at ε whatever becomes of μ.</summary>
    public bool Refines(Candidate? other, double margin = 0) =>
        other is null
        || ErrorExcess < other.ErrorExcess - margin
        || (ErrorExcess <= other.ErrorExcess && Beats(other, margin));
}
