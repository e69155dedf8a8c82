using MathNet.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Plans a method by the closed forms of arXiv:2212.04566v2. Shots keep the sampler's true μ, and the bound is never less than
/// ours, which stays proven where the paper's argument overlooks Suzuki's negative stages.
/// </summary>
/// <param name="closedForms">The sampler at a step, with ln μ_x and ε_x; null outside the range of the proposition.</param>
internal sealed class PaperBounds(
    IFormula formula,
    Goal goal,
    Func<Step, (IMethod Method, double LogOneNorm, double Error)?> closedForms
) : IMethod
{
    public IFormula Formula => formula;

    /// <summary>Theorem 1, from Proposition 3, Proposition 4 and Proposition 10, with (1 + c)λ in place of 2λ.</summary>
    public static PaperBounds Taylor(ProductFormula formula, Goal goal)
    {
        int order = formula.Order;
        double oneNorm = (1 + Suzuki.AbsoluteLength(order)) * formula.Terms.Sum(term => Math.Abs(term.Coefficient));
        double factor = order switch
        {
            0 => 1.5,
            1 => Math.E + (2.0 / 9),
            _ => Math.E + (Math.Pow(Math.E / (order + 1), (2 * order) + 2) / 2),
        };
        var method = new PairedTaylor(formula, double.PositiveInfinity);
        return new PaperBounds(formula, goal, step =>
        {
            double y = oneNorm * Math.Abs(step.Length),
                logMu = factor * Math.Pow(y, (2 * order) + 2);
            if (!(y < (order == 0 ? ExponentialSeries.LargestArgument : 1)))
            {
                return null;
            }

            // Eq. (85).
            double digits = Math.Log(step.Segments / goal.Error) + LogAssumedOneNorm(goal, step.Segments * logMu);
            int cutoff = (int)
                Math.Max(
                    Math.Max(2, (2 * order) + 1),
                    digits > 0 && y > 0 ? Math.Ceiling((digits / LambertW(digits / (Math.E * y))) - 1) : 0
                );
            return (method with { LeastCutoff = cutoff }, logMu, Math.Pow(Math.E * y / (cutoff + 1), cutoff + 1));
        });
    }

    /// <summary>Proposition 8, Eq. (B21) with Eq. (B23), or Proposition 9, with Λ = Λ₁.</summary>
    public static PaperBounds Lattice(BondFormula formula, Goal goal)
    {
        // The paper has n/2 bonds in each layer.
        double n = 2 * formula.BondsIn(0),
            kappa = Suzuki.GatesPerTerm(formula.Order),
            beta = 2 * ((4 * kappa) + 5);
        int k = formula.Order;
        var method = new LightCone(formula);
        static double Factorial(int s) => SpecialFunctions.Factorial(s);
        static double Derivative(int s) => Math.Pow(7, s) + Math.Pow(12, s);
        static double Leading(Func<int, double> term) => term(2) + term(3) + term(4);
        return new PaperBounds(formula, goal, step => (k, formula.OneNorm * Math.Abs(step.Length)) switch
            {
                (1, < 0.15 and double y) => (method, 10 * n * n * Math.Pow(y, 4), 15 * n * n * Math.Pow(y, 4)),
                (2, <= 1 and double y) => (
                    method,
                    Step.LogOnePlus(
                        Math.Pow(n / 2 * Leading(s => Derivative(s) * Math.Pow(y, s + 1) / Factorial(s + 1)), 2)
                    ) / 2,
                    (
                        n
                        * n
                        / 4
                        * Derivative(2)
                        * Leading(s => Derivative(s) * Math.Pow(y, s + 4) / (6 * Factorial(s) * (s + 4)))
                    ) + (n / 2 * Derivative(5) * Math.Pow(y, 6) / 720)
                ),
                (> 2, double y) when beta * y < k + 1 => (
                    method,
                    Math.Pow(n * kappa * Math.Pow(beta * y, k + 1) / Factorial(k), 2) / 2,
                    Math.Pow(n * kappa * Math.Pow(beta * y, k + 1), 2) / (beta * Factorial(k) * Factorial(k + 1))
                ),
                _ => null,
            });
    }

    public MethodFigures At(Step step)
    {
        if (closedForms(step) is not (IMethod method, double logOneNorm, double error))
        {
            return MethodFigures.Unusable;
        }

        MethodFigures ours = method.At(step);
        double planned = Math.Max(ours.LogLcuOneNorm, step.Segments * logOneNorm);
        return ours with
        {
            LogPlannedOneNorm = planned,
            ErrorBound = Math.Max(ours.ErrorBound, step.Segments * error * Math.Exp(LogAssumedOneNorm(goal, planned))),
        };
    }

    public ICompensation? Sampler(Step step) => closedForms(step)!.Value.Method.Sampler(step);

    // The paper's ε = νμε_x puts the cap in place of μ (Eq. (B25)).
    private static double LogAssumedOneNorm(Goal goal, double logOneNorm) =>
        double.IsFinite(goal.LogLcuOneNorm) ? Math.Max(goal.LogLcuOneNorm, logOneNorm) : logOneNorm;

    // W₀(y) for y > 0, by Newton's method on w + ln w = ln y.
    private static double LambertW(double y) =>
        Enumerable.Range(0, 20).Aggregate(Step.LogOnePlus(y), (w, _) => w * (1 + Math.Log(y / w)) / (1 + w));
}
