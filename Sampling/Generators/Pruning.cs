using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// How much the generator may drop. Whatever it drops is charged to the bound, which holds at every step length.
/// </summary>
/// <param name="StepLength">The |x| at which terms are weighed.</param>
/// <param name="Allowance">The most that dropping may add to ρ at that length. The default drops nothing.</param>
/// <param name="FromEntries">A table smaller than this is cheap, and is kept whole.</param>
internal readonly record struct Pruning(double StepLength, double Allowance, int FromEntries = 2048)
{
    private const double ShareOfError = 0.25;

    /// <summary>What a plan of about this step can spare of its ε.</summary>
    public static Pruning For(Step step, double error) =>
        new(Math.Abs(step.Length), ShareOfError * error / step.Segments);
}
