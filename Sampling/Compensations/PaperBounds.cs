using MathNet.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Plans a method by the closed forms of arXiv:2212.04566v2. Shots keep the sampler's true μ. The bound is never less
/// than ours, which stays proven where the paper's argument overlooks Suzuki's negative stages.
/// </summary>
/// <param name="closedForms">Null for a step outside the range of the paper's proposition.</param>
internal sealed class PaperBounds(IFormula formula, Goal goal, Func<Step, PaperBounds.ClosedForm?> closedForms)
    : IMethod
{
    // Proposition 8 holds for Λ₁x below this.
    private const double LongestFirstOrderStep = 0.15;

    public IFormula Formula => formula;

    /// <summary>Theorem 1, with (1 + c)λ in place of its 2λ.</summary>
    public static PaperBounds Taylor(ProductFormula formula, Goal goal)
    {
        double oneNorm = (1 + Suzuki.AbsoluteLength(formula.Order)) * PauliTerm.OneNorm(formula.Terms);
        var method = new PairedTaylor(formula, TargetError: double.PositiveInfinity);
        return new PaperBounds(formula, goal, step => TaylorForm(method, goal, step, oneNorm * Math.Abs(step.Length)));
    }

    /// <summary>The forms for a chain, with Λ = Λ₁.</summary>
    public static PaperBounds Lattice(BondFormula formula, Goal goal)
    {
        // The paper has n/2 bonds in each layer.
        double n = 2 * formula.BondsIn(0);
        var method = new LightCone(formula);
        return new PaperBounds(formula, goal, step =>
        {
            double y = formula.OneNorm * Math.Abs(step.Length);
            return formula.Order switch
            {
                1 => FirstOrderLatticeForm(method, n, y),
                2 => SecondOrderLatticeForm(method, n, y),
                _ => HigherOrderLatticeForm(method, n, y, formula.Order),
            };
        });
    }

    public MethodFigures At(Step step)
    {
        if (closedForms(step) is not ClosedForm form)
        {
            return MethodFigures.Unusable;
        }

        MethodFigures ours = form.Method.At(step);
        double logMu = Math.Max(ours.LogLcuOneNorm, step.Segments * form.LogOneNorm);
        double papersError = step.Segments * form.Error * Math.Exp(LogAssumedOneNorm(goal, logMu));
        return ours with { LogPlannedOneNorm = logMu, ErrorBound = Math.Max(ours.ErrorBound, papersError) };
    }

    public ICompensation? Sampler(Step step) => closedForms(step)!.Method.Sampler(step);

    private static ClosedForm? TaylorForm(PairedTaylor method, Goal goal, Step step, double y)
    {
        int order = method.Product.Order;
        if (!(y < (order == 0 ? ExponentialSeries.LargestArgument : 1)))
        {
            return null;
        }

        double factor = order switch
        {
            0 => 1.5,
            1 => Math.E + (2.0 / 9),
            _ => Math.E + (Math.Pow(Math.E / (order + 1), (2 * order) + 2) / 2),
        };
        double logMu = factor * Math.Pow(y, (2 * order) + 2);

        // The cutoff s_c of Eq. (85), which is never below the paired orders.
        double digits = Math.Log(step.Segments / goal.Error) + LogAssumedOneNorm(goal, step.Segments * logMu);
        double needed = digits > 0 && y > 0 ? Math.Ceiling((digits / LambertW(digits / (Math.E * y))) - 1) : 0;
        int cutoff = (int)Math.Max(Math.Max(2, (2 * order) + 1), needed);
        return new ClosedForm(
            method with
            {
                LeastCutoff = cutoff,
            },
            logMu,
            Math.Pow(Math.E * y / (cutoff + 1), cutoff + 1)
        );
    }

    // Proposition 8.
    private static ClosedForm? FirstOrderLatticeForm(LightCone method, double n, double y) =>
        y < LongestFirstOrderStep
            ? new ClosedForm(method, 10 * n * n * Math.Pow(y, 4), 15 * n * n * Math.Pow(y, 4))
            : null;

    // Eqs. (B21) and (B23).
    private static ClosedForm? SecondOrderLatticeForm(LightCone method, double n, double y)
    {
        if (!(y <= 1))
        {
            return null;
        }

        static double Derivative(int s) => Math.Pow(7, s) + Math.Pow(12, s);
        static double SumFromTwoToFour(Func<int, double> term) => term(2) + term(3) + term(4);

        double weight = n / 2 * SumFromTwoToFour(s => Derivative(s) * Math.Pow(y, s + 1) / Factorial(s + 1));
        double secondDysonTerm =
            n
            * n
            / 4
            * Derivative(2)
            * SumFromTwoToFour(s => Derivative(s) * Math.Pow(y, s + 4) / (6 * Factorial(s) * (s + 4)));
        double remainder = n / 2 * Derivative(5) * Math.Pow(y, 6) / Factorial(6);
        return new ClosedForm(method, Step.LogOnePlus(Math.Pow(weight, 2)) / 2, secondDysonTerm + remainder);
    }

    // Proposition 9.
    private static ClosedForm? HigherOrderLatticeForm(LightCone method, double n, double y, int order)
    {
        double kappa = Suzuki.GatesPerTerm(order);
        double beta = 2 * ((4 * kappa) + 5);
        if (!(beta * y < order + 1))
        {
            return null;
        }

        double leading = n * kappa * Math.Pow(beta * y, order + 1);
        double logMu = Math.Pow(leading / Factorial(order), 2) / 2;
        return new ClosedForm(method, logMu, Math.Pow(leading, 2) / (beta * Factorial(order) * Factorial(order + 1)));
    }

    private static double Factorial(int s) => SpecialFunctions.Factorial(s);

    // The paper's ε = νμε_x puts the cap in place of μ, as in Eq. (B25).
    private static double LogAssumedOneNorm(Goal goal, double logOneNorm) =>
        double.IsFinite(goal.LogLcuOneNorm) ? Math.Max(goal.LogLcuOneNorm, logOneNorm) : logOneNorm;

    // W₀(y) for y > 0, by Newton's method on w + ln w = ln y.
    private static double LambertW(double y)
    {
        const int Iterations = 20;
        double w = Step.LogOnePlus(y);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            w = w * (1 + Math.Log(y / w)) / (1 + w);
        }

        return w;
    }

    /// <summary>The sampler for one step, with the paper's ln μ_x and ε_x for that step.</summary>
    internal sealed record ClosedForm(IMethod Method, double LogOneNorm, double Error);
}
