using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Generators;

/// <summary>G̃(τ) = Σ g τ^d Q, with a proven bound on its distance from the true generator. Immutable.</summary>
internal sealed class GeneratorTable
{
    private readonly double[] oneNorms;
    private double[] lost;
    private bool isUncut;

    /// <param name="coefficients">Those of one Pauli stand together.</param>
    /// <param name="lost">‖G − G̃‖ ≤ Σ lost[d] |τ|^d, for d up to m + 1.</param>
    public GeneratorTable(
        ProductFormula formula,
        PauliString[] paulis,
        Coefficient[] coefficients,
        double[] lost,
        double work
    )
    {
        Formula = formula;
        Paulis = paulis;
        Coefficients = coefficients;
        Work = work;
        this.lost = lost;
        Degree = lost.Length - 2;
        oneNorms = new double[Degree + 1];
        foreach (Coefficient g in coefficients)
        {
            oneNorms[g.Degree] += Math.Abs(g.Value);
        }

        (EdgeGatesPerEvent, LettersPerEvent) = SurveyLeadingDegree();
    }

    public ProductFormula Formula { get; }

    public PauliString[] Paulis { get; }

    public Coefficient[] Coefficients { get; }

    /// <summary>m, the highest power of τ that it holds.</summary>
    public int Degree { get; }

    /// <summary>What building it took, in the budget's units.</summary>
    public double Work { get; }

    /// <summary>Whether small terms were dropped on the way, so that even the degrees it holds are not exact.</summary>
    public bool IsPruned { get; init; }

    /// <summary>What it was allowed to drop.</summary>
    public Pruning Pruning { get; init; }

    /// <summary>The factor by which its last degree multiplied the number of Paulis.</summary>
    public double Growth { get; init; } = 1;

    /// <summary>Σ_Q |g| for each degree.</summary>
    public IReadOnlyList<double> OneNorms => oneNorms;

    /// <summary>An estimate of how many edge gates one sampled Pauli keeps from merging.</summary>
    public double EdgeGatesPerEvent { get; }

    /// <summary>An estimate of how many letters a sampled Pauli has.</summary>
    public double LettersPerEvent { get; }

    /// <summary>A table with no terms and no error. It proves nothing.</summary>
    public static GeneratorTable Empty(ProductFormula formula, int degree) =>
        new(formula, [], [], new double[degree + 2], work: 0);

    /// <summary>
    /// The table as if nothing had been cut, and with η for φ. It proves nothing; it shows cheaply what a higher
    /// degree could reach.
    /// </summary>
    public GeneratorTable Uncut()
    {
        var copy = (GeneratorTable)MemberwiseClone();
        copy.lost = [];
        copy.isUncut = true;
        return copy;
    }

    /// <summary>An estimate of the work of another table, on much the same terms.</summary>
    public double WorkOf(ProductFormula formula, int degree)
    {
        double moreGates = formula.Rotations(segments: 1) / Math.Max(1, Formula.Rotations(segments: 1));
        return Work * moreGates * Math.Pow(Growth, degree - Degree);
    }

    /// <summary>η = Σ |g| |x|^(d+1)/(d+1).</summary>
    public double EventWeight(double x) => Integrate(oneNorms, x);

    /// <summary>ρ, a bound on the distance from V(x) to the unitary that G̃ generates.</summary>
    public double Remainder(double x) => Integrate(lost, x);

    /// <summary>The part of ρ that was dropped from degrees up to m, rather than cut above them.</summary>
    public double Dropped(double x) => Integrate(lost[..^1], x);

    /// <summary>φ = Σ_Q |f_Q| ≤ η.</summary>
    public double IntegralWeight(double x) => isUncut ? EventWeight(x) : Combine(PowerIntegrals(x), []);

    /// <summary>f_Q = ∫₀ˣ g_Q(τ) dτ for each Pauli.</summary>
    public double[] Integrals(double x) => Values(PowerIntegrals(x));

    /// <summary>G̃(τ).</summary>
    public IEnumerable<PauliTerm> At(double tau) =>
        Values([.. Enumerable.Range(0, Degree + 1).Select(d => Math.Pow(tau, d))])
            .Zip(Paulis, (g, pauli) => new PauliTerm(g, pauli));

    /// <summary>x^(d+1)/(d+1) for each degree, with its sign.</summary>
    public double[] PowerIntegrals(double x) =>
        [.. Enumerable.Range(0, Degree + 1).Select(d => Math.Pow(x, d + 1) / (d + 1))];

    private static double Integrate(double[] polynomial, double x)
    {
        double total = 0;
        for (int d = polynomial.Length - 1; d >= 0; d--)
        {
            total = (total + (polynomial[d] / (d + 1))) * Math.Abs(x);
        }

        return total;
    }

    private double[] Values(double[] powers)
    {
        double[] values = new double[Paulis.Length];
        Combine(powers, values);
        return values;
    }

    // Returns the one-norm of the sums Σ_d g · powers[d], and stores them unless there is no room.
    private double Combine(double[] powers, Span<double> values)
    {
        double oneNorm = 0;
        double value = 0;
        for (int i = 0; i < Coefficients.Length; i++)
        {
            Coefficient g = Coefficients[i];
            value += g.Value * powers[g.Degree];
            if (i + 1 == Coefficients.Length || Coefficients[i + 1].Entry != g.Entry)
            {
                if (!values.IsEmpty)
                {
                    values[g.Entry] = value;
                }

                oneNorm += Math.Abs(value);
                value = 0;
            }
        }

        return oneNorm;
    }

    // Takes evenly spaced quantiles of the lowest degree's terms, which hold most of the weight.
    private (double EdgeGates, double Letters) SurveyLeadingDegree()
    {
        const int Samples = 256;
        int leading = Array.FindIndex(oneNorms, oneNorm => oneNorm > 0);
        SupportIndex edge = SupportIndex.Of(
            Formula.Layout.FormulaTerms.Take(Formula.EdgeGates).Select(term => term.Pauli)
        );
        double position = 0.5;
        double blocked = 0;
        double letters = 0;
        foreach (Coefficient g in Coefficients.Where(g => g.Degree == leading))
        {
            position += Samples * Math.Abs(g.Value) / oneNorms[leading];
            if (position >= 1)
            {
                double quantiles = Math.Floor(position);
                blocked += quantiles * edge.Anticommuting(Paulis[g.Entry]).Length;
                letters += quantiles * Paulis[g.Entry].Weight;
                position %= 1;
            }
        }

        return (blocked / Samples, Math.Max(1, letters / Samples));
    }

    /// <summary>The term Value · τ^Degree · Paulis[Entry].</summary>
    public readonly record struct Coefficient(int Entry, int Degree, double Value);
}
