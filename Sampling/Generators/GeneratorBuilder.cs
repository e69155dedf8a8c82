using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// Expands G(τ), where V′ = V·iG and V = U S†, to degree m in τ. Start from −H; each gate conjugates the table and adds
/// its own bP. Everything cut or dropped is charged to a polynomial that bounds ‖G − G̃‖. See docs/maths.md.
/// </summary>
internal sealed class GeneratorBuilder
{
    // The cost of a look-up in the table, and of a commutation test, against one multiplication.
    private const int LookupWork = 100;
    private const int ScanWork = 6;

    // A row's share of the index and the dictionary, and its bytes per degree. Lists grow by doubling, and the finished
    // table is a copy.
    private const double BytesPerRow = 200;
    private const double BytesPerDegree = 14;
    private const double BytesPerLetter = 8;

    // The threshold starts as if each gate dropped this many terms. It then rises while less than this share of the
    // allowance so far is used, and otherwise falls.
    private const double DropsPerGate = 100;
    private const double AimedShare = 0.8;
    private const double Rise = 1.3;
    private const double Fall = 0.7;

    // A coefficient this small beside the largest of its degree is what rounding left of a cancellation.
    private const double Rounding = 1e-14;

    // Charged for each row that is turned. Products that underflow are lost, and would matter at a step long enough to
    // lift this too.
    private const double Underflow = 1e-290;

    private readonly int degree;
    private readonly Pruning pruning;
    private readonly GeneratorRows rows;

    // For each row, the last gate that has turned it, so that a pair of rows is turned only once.
    private readonly List<int> lastGate = [];

    // The coefficients of the polynomial that bounds all that has been cut or dropped.
    private readonly double[] lost;

    // For each degree, the integral of τ^d over the step at which pruning weighs terms.
    private readonly double[] powerIntegrals;

    // The present gate's Taylor coefficients: those of cos(2bτ) at even places and of sin(2bτ) at odd ones.
    private readonly double[] series;

    // For each degree, the size of the first of those coefficients that would lift it past the table's degree.
    private readonly double[] firstCut;

    private double work;

    // Pruning drops terms below this weight, and has so far used this much of its allowance.
    private double threshold;
    private double spent;

    private GeneratorBuilder(int degree, Pruning pruning)
    {
        this.degree = degree;
        this.pruning = pruning;
        lost = new double[degree + 2];
        series = new double[degree + 2];
        firstCut = new double[degree + 1];
        rows = new GeneratorRows(degree);
        powerIntegrals =
        [
            .. Enumerable.Range(0, degree + 1).Select(d => Math.Pow(pruning.StepLength, d + 1) / (d + 1)),
        ];
    }

    private double Work => work + (ScanWork * (double)rows.Paulis.Work);

    private double Bytes =>
        (rows.Count * (BytesPerRow + (BytesPerDegree * (degree + 1)))) + (BytesPerLetter * rows.Paulis.Letters);

    /// <summary>The table, or null and the reason when it would exceed the budget.</summary>
    public static GeneratorTable? Build(
        ProductFormula formula,
        int degree,
        Pruning pruning,
        GeneratorBudget budget,
        out string? excess,
        CancellationToken cancellation = default
    )
    {
        var builder = new GeneratorBuilder(degree, pruning)
        {
            threshold = pruning.Allowance / (DropsPerGate * formula.Gates.Length),
        };
        foreach (PauliTerm term in formula.Terms)
        {
            builder.AddConstant(term.Pauli, -term.Coefficient);
        }

        excess = null;
        for (int gate = 1; gate <= formula.Gates.Length; gate++)
        {
            cancellation.ThrowIfCancellationRequested();
            (double b, PauliString pauli) = formula.Gates[gate - 1];
            builder.Conjugate(pauli, b, gate, pruning.Allowance * gate / formula.Gates.Length);
            builder.AddConstant(pauli, b);
            excess = budget.Excess(builder.Bytes, builder.Work);
            if (excess is not null)
            {
                return null;
            }
        }

        return builder.Finish(formula);
    }

    private void AddConstant(PauliString pauli, double coefficient)
    {
        int row = rows.Find(pauli);
        if (row < 0)
        {
            row = AddRow(pauli);
        }

        rows.Deepen(row, lowest: 0);
        rows[row][0] += coefficient;
    }

    private int AddRow(PauliString pauli)
    {
        lastGate.Add(0);
        return rows.Add(pauli);
    }

    // An anticommuting Q becomes cos(2bτ) Q − i sin(2bτ) PQ, so Q and its partner ±iPQ turn into each other.
    private void Conjugate(PauliString pauli, double b, int gate, double allowed)
    {
        ExpandGate(b);
        bool prune = pruning.Allowance > 0 && rows.Count >= pruning.FromEntries;
        bool grew = false;
        ReadOnlySpan<int> moved = rows.Paulis.Anticommuting(pauli);
        ChargeCutDegrees(moved);
        foreach (int row in moved)
        {
            // A row that holds only degree m needs no partner; most rows are such.
            if (rows.Lowest(row) >= degree || lastGate[row] == gate)
            {
                continue;
            }

            work += LookupWork;
            PauliString product = pauli.Times(rows.Paulis[row], out int phase);
            int partner = rows.Find(product);
            if (partner < 0)
            {
                if (prune && TryDrop(rows[row], Math.Abs(2 * b), allowed))
                {
                    Turn(rows[row], partner: [], sign: 0);
                    continue;
                }

                grew = true;
                work += 2 * LookupWork;
                partner = AddRow(product);
            }

            lastGate[partner] = gate;
            rows.Deepen(partner, rows.Lowest(row) + 1);
            rows.Deepen(row, rows.Lowest(partner) + 1);
            Turn(rows[row], rows[partner], 2 - phase);
        }

        // Steer the threshold so that the allowance goes to the smallest terms, evenly along the formula.
        if (prune && grew)
        {
            threshold = Math.Min(pruning.Allowance, threshold * (spent < AimedShare * allowed ? Rise : Fall));
        }
    }

    private void ExpandGate(double b)
    {
        series[0] = 1;
        for (int k = 1; k < series.Length; k++)
        {
            series[k] = series[k - 1] * 2 * b / k * (k % 2 == 0 ? -1 : 1);
            firstCut[degree + 1 - k] = Math.Abs(series[k]);
        }
    }

    // Taylor's remainder of a unitary conjugation is at most the first term that is cut.
    private void ChargeCutDegrees(ReadOnlySpan<int> moved)
    {
        double cut = moved.Length * Underflow;
        foreach (int row in moved)
        {
            ReadOnlySpan<double> values = rows[row];
            ReadOnlySpan<double> sizes = firstCut.AsSpan(^values.Length);
            for (int k = 0; k < values.Length; k++)
            {
                cut += Math.Abs(values[k]) * sizes[k];
            }
        }

        lost[degree + 1] += cut;
        work += moved.Length * (degree + 10.0);
    }

    // Leaves out the sine's term, whose size is at most |2bτ| times the row's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDrop(ReadOnlySpan<double> row, double rate, double allowed)
    {
        int lowest = degree + 1 - row.Length;
        double weight = 0;
        for (int d = lowest; d < degree; d++)
        {
            weight += Math.Abs(row[d - lowest]) * rate * powerIntegrals[d + 1];
        }

        if (!(weight < threshold && spent + weight <= allowed))
        {
            return false;
        }

        spent += weight;
        for (int d = lowest; d < degree; d++)
        {
            lost[d + 1] += Math.Abs(row[d - lowest]) * rate;
        }

        return true;
    }

    // In place, from the top degree down, since each degree needs only the old values below it.
    private void Turn(Span<double> row, Span<double> partner, int sign)
    {
        int span = Math.Max(row.Length, partner.Length) - 1;
        work += span * (span + 4);
        for (int fromTop = 1; fromTop <= span; fromTop++)
        {
            (double rowCosine, double rowSine) = Lifted(row, row.Length - fromTop);
            (double partnerCosine, double partnerSine) = Lifted(partner, partner.Length - fromTop);
            row[^fromTop] += rowCosine - (sign * partnerSine);
            if (!partner.IsEmpty)
            {
                partner[^fromTop] += partnerCosine + (sign * rowSine);
            }
        }
    }

    // What the gate's cosine and sine lift to one place of a row from the places below it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Cosine, double Sine) Lifted(ReadOnlySpan<double> row, int place)
    {
        double cosine = 0;
        double sine = 0;
        for (int k = 1; k <= place; k += 2)
        {
            sine += series[k] * row[place - k];
        }

        for (int k = 2; k <= place; k += 2)
        {
            cosine += series[k] * row[place - k];
        }

        return (cosine, sine);
    }

    // Degrees below the leading one cancel, as do many single coefficients. What rounding or pruning leaves of them is
    // dropped and charged. Returns how many coefficients remain.
    private int DropNoise(ProductFormula formula)
    {
        double[] noise = new double[degree + 1];
        Array.Fill(noise, double.MaxValue, 0, Math.Min(formula.LeadingDegree, degree + 1));
        for (int row = 0; row < rows.Count; row++)
        {
            int d = rows.Lowest(row);
            foreach (double value in rows[row])
            {
                noise[d] = Math.Max(noise[d], Rounding * Math.Abs(value));
                d++;
            }
        }

        int count = 0;
        for (int row = 0; row < rows.Count; row++)
        {
            int d = rows.Lowest(row);
            foreach (ref double value in rows[row])
            {
                if (Math.Abs(value) <= noise[d])
                {
                    lost[d] += Math.Abs(value);
                    value = 0;
                }

                count += value == 0 ? 0 : 1;
                d++;
            }
        }

        return count;
    }

    private GeneratorTable Finish(ProductFormula formula)
    {
        var coefficients = new GeneratorTable.Coefficient[DropNoise(formula)];
        var paulis = new List<PauliString>(rows.Count);
        int rowsBelowTop = 0;
        for (int row = 0, next = 0; row < rows.Count; row++)
        {
            int start = next;
            int d = rows.Lowest(row);
            rowsBelowTop += d < degree ? 1 : 0;
            foreach (double value in rows[row])
            {
                if (value != 0)
                {
                    coefficients[next++] = new GeneratorTable.Coefficient(paulis.Count, d, value);
                }

                d++;
            }

            if (next > start)
            {
                paulis.Add(rows.Paulis[row]);
            }
        }

        return new GeneratorTable(formula, [.. paulis], coefficients, lost, Work)
        {
            IsPruned = spent > 0,
            Pruning = pruning,
            Growth = (rows.Count + 1.0) / (rowsBelowTop + 1),
        };
    }
}
