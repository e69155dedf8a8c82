using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>No compensation. ‖V − I‖ ≤ η + ρ, and the errors of unitary segments add.</summary>
internal sealed class PlainTrotter(GeneratorTable table) : IMethod
{
    public IFormula Formula => table.Formula.WithNoDraws;

    public MethodFigures At(Step step) =>
        new(0, step.Segments * (table.EventWeight(step.Length) + table.Remainder(step.Length)), 0, table.Degree);

    public ICompensation? Sampler(Step step) => null;
}
