using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>One way to treat the remainder of one product formula: its μ, its bound and its draws.</summary>
internal interface IMethod
{
    IFormula Formula { get; }

    /// <summary>
    /// Whether each circuit has a weight of its own, so that μ is an estimate of their root mean square.
    /// </summary>
    bool WeightsVary => false;

    /// <summary>Cheap enough for the planner to ask at many ν.</summary>
    MethodFigures At(Step step);

    /// <summary>The draws whose figures <see cref="At"/> gives; null when nothing is sampled.</summary>
    ICompensation? Sampler(Step step);

    /// <summary>What a coherent circuit applies in place of draws.</summary>
    /// <exception cref="BudgetExceededException">The terms are too many to list.</exception>
    BlockEncoding? Block(Step step) => null;
}
