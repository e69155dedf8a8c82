using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;
using Row = System.Collections.Generic.Dictionary<int, double>;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// A proven bound on one segment's error under H(t), at the formula's full order. On a segment each waveform is close
/// to a polynomial Σ a_n τⁿ, and τG(τ) is then a series in the variables a_n τ^(n+1). That series is expanded once,
/// with like terms collected, and its one-norms serve every segment. See docs/maths.md.
/// </summary>
internal sealed class DrivenTable
{
    // What one product costs in the budget's steps, and what one coefficient takes in bytes.
    private const double WorkPerProduct = 30;
    private const double BytesPerCoefficient = 64;

    private readonly DrivenFormula formula;
    private readonly int powersPerPart;
    private readonly Monomials monomials;

    // For each monomial, the one-norm of its coefficients, and of all that was charged to it.
    private readonly List<double> oneNorms = [];

    private readonly SupportIndex paulis = new();
    private readonly Dictionary<PauliString, Row> rows = [];
    private long coefficients;

    private DrivenTable(DrivenFormula formula, int degree)
    {
        this.formula = formula;
        Degree = degree;
        powersPerPart = 1 + formula.Scheme.Order;
        int variables = formula.Terms.Parts.Length * powersPerPart;
        monomials = new Monomials([
            .. Enumerable.Range(0, variables).Select(variable => 1 + (variable % powersPerPart)),
        ]);
    }

    /// <summary>m, the highest power of τ in G that is expanded.</summary>
    public int Degree { get; }

    /// <summary>In the steps of a <see cref="GeneratorBudget"/>.</summary>
    public double Work { get; private set; }

    /// <param name="degree">At least the formula's order.</param>
    /// <param name="excess">The limit that was reached, in words.</param>
    /// <returns>Null when the table exceeds the budget.</returns>
    public static DrivenTable? Build(
        DrivenFormula formula,
        int degree,
        GeneratorBudget budget,
        out string? excess,
        CancellationToken cancellation
    )
    {
        var table = new DrivenTable(formula, degree);
        excess = table.Expand(budget, cancellation);
        return excess is null ? table : null;
    }

    /// <summary>The sum over the segments of a bound on ‖U − S‖.</summary>
    public double Error(IEnumerable<Segment> segments)
    {
        DrivenTerms terms = formula.Terms;
        double[] variables = new double[terms.Parts.Length * powersPerPart];
        double[] values = new double[monomials.Count];
        double[] integrated = [.. oneNorms.Select((oneNorm, k) => oneNorm / Math.Max(1, monomials.WeightOf(k)))];

        // A change of the coefficients moves U over the segment's length, and S over that of all its sweeps.
        double lengths = 1 + formula.Scheme.AbsoluteLength;
        double error = 0;
        foreach (Segment segment in segments.Where(segment => !segment.Phase.IsExact && segment.Length > 0))
        {
            double x = segment.Length;
            Array.Clear(variables);
            foreach ((int part, Waveform? waveform) in segment.Phase.Waveforms.Index())
            {
                if (waveform is null)
                {
                    continue;
                }

                (Polynomial near, double distance) = formula.Approximation(waveform, segment);
                error += lengths * x * distance * terms.Parts[part].Operator.OneNorm;
                for (int n = 0; n <= near.Degree; n++)
                {
                    variables[(part * powersPerPart) + n] = Math.Abs(near.Coefficients[n]) * x * terms.Largest[part];
                }
            }

            monomials.Evaluate(variables, values);
            for (int monomial = 0; monomial < integrated.Length; monomial++)
            {
                error += integrated[monomial] * values[monomial];
            }
        }

        return error;
    }

    private static void Add(Row row, int monomial, double value) =>
        CollectionsMarshal.GetValueRefOrAddDefault(row, monomial, out _) += value;

    // T starts as −H, and each gate does T ← W T W† + θ′P.
    private string? Expand(GeneratorBudget budget, CancellationToken cancellation)
    {
        foreach (PauliTerm term in formula.Layout.FormulaTerms)
        {
            Enter(term.Pauli, Linear(term.Pauli, _ => -1));
        }

        PauliTerm[][] layers = formula.Layout.Layers;
        double[] remaining = [.. layers.Select(_ => 1.0)];
        foreach ((int layer, double length) in formula.Scheme.Stages(layers.Length))
        {
            double before = remaining[layer];
            double after = remaining[layer] -= length;
            double Change(int n) => Math.Pow(before, n + 1) - Math.Pow(after, n + 1);
            foreach (PauliTerm term in layers[layer])
            {
                cancellation.ThrowIfCancellationRequested();
                Conjugate(term.Pauli, Linear(term.Pauli, n => 2 * Change(n) / (n + 1)));
                Enter(term.Pauli, Linear(term.Pauli, Change));
                if (budget.Excess(BytesPerCoefficient * (coefficients + monomials.Count), Work) is string excess)
                {
                    return excess;
                }
            }
        }

        foreach ((int monomial, double value) in rows.Values.SelectMany(row => row))
        {
            Charge(monomial, value);
        }

        rows.Clear();
        paulis.Clear();
        return null;
    }

    // A term's coefficient in the variables, with a factor for each power n. Variables carry their part's largest size.
    private (int Variable, double Value)[] Linear(PauliString pauli, Func<int, double> factor) =>
        [
            .. from share in formula.Terms.SharesOf(pauli)
            let powers = Math.Min(powersPerPart, 1 + formula.Terms.Parts[share.Part].Waveform.Degree)
            from n in Enumerable.Range(0, powers)
            select (
                (share.Part * powersPerPart) + n,
                factor(n) * share.Coefficient / formula.Terms.Largest[share.Part]
            ),
        ];

    private void Enter(PauliString pauli, (int Variable, double Value)[] linear)
    {
        Row row = RowOf(pauli);
        foreach ((int variable, double value) in linear)
        {
            Add(row, monomials.Times(Monomials.One, variable), value);
        }
    }

    // An anticommuting Q becomes cos(2θ) Q − i sin(2θ) PQ. Every change is found before any is made.
    private void Conjugate(PauliString gate, (int Variable, double Value)[] twiceAngle)
    {
        List<(PauliString Pauli, int Sign, Row Term)> changes = [];
        foreach (int id in paulis.Anticommuting(gate))
        {
            PauliString pauli = paulis[id];
            PauliString product = gate.Times(pauli, out int phase);
            Row term = NextTerm(rows[pauli], twiceAngle, 1);
            for (int order = 1; term.Count > 0; term = NextTerm(term, twiceAngle, ++order))
            {
                int sign = order % 4 < 2 ? 1 : -1;
                changes.Add(order % 2 == 0 ? (pauli, sign, term) : (product, sign * (2 - phase), term));
            }
        }

        foreach ((PauliString pauli, int sign, Row term) in changes)
        {
            Row row = RowOf(pauli);
            int before = row.Count;
            foreach ((int monomial, double value) in term)
            {
                Add(row, monomial, sign * value);
            }

            coefficients += row.Count - before;
        }
    }

    // The series' remainder is its next term times a mean of unitaries. So a product that is too high is charged by its
    // size, and needs no further terms.
    private Row NextTerm(Row term, (int Variable, double Value)[] twiceAngle, int order)
    {
        Row next = [];
        foreach ((int monomial, double value) in term)
        {
            foreach ((int variable, double factor) in twiceAngle)
            {
                int product = monomials.Times(monomial, variable);
                if (monomials.WeightOf(product) <= Degree + 1)
                {
                    Add(next, product, value * factor / order);
                }
                else
                {
                    Charge(product, value * factor / order);
                }
            }
        }

        Work += WorkPerProduct * (1 + (term.Count * twiceAngle.Length));
        return next;
    }

    private void Charge(int monomial, double value)
    {
        while (oneNorms.Count <= monomial)
        {
            oneNorms.Add(0);
        }

        oneNorms[monomial] += Math.Abs(value);
    }

    private Row RowOf(PauliString pauli)
    {
        if (!rows.TryGetValue(pauli, out Row? row))
        {
            row = [];
            rows.Add(pauli, row);
            paulis.Add(pauli);
        }

        return row;
    }
}
