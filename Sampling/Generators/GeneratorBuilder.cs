using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private const int RowsPerPage = 1024;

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
    private readonly SupportIndex entries = new();
    private readonly Dictionary<PauliString, int> ids = [];
    private readonly List<double[]> pages = [];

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

    // Stands in for the row of a partner that is dropped.
    private readonly double[] noPartner;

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
        noPartner = new double[degree + 1];
        powerIntegrals =
        [
            .. Enumerable.Range(0, degree + 1).Select(d => Math.Pow(pruning.StepLength, d + 1) / (d + 1)),
        ];
    }

    private double Work => work + (ScanWork * (double)entries.Work);

    private double Bytes =>
        (entries.Count * (BytesPerRow + (BytesPerDegree * (degree + 1)))) + (BytesPerLetter * entries.Letters);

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
            builder.Row(builder.Find(term.Pauli))[0] -= term.Coefficient;
        }

        excess = null;
        for (int gate = 1; gate <= formula.Gates.Length; gate++)
        {
            cancellation.ThrowIfCancellationRequested();
            (double b, PauliString pauli) = formula.Gates[gate - 1];
            builder.Conjugate(pauli, b, gate, pruning.Allowance * gate / formula.Gates.Length);
            builder.Row(builder.Find(pauli))[0] += b;
            excess = budget.Excess(builder.Bytes, builder.Work);
            if (excess is not null)
            {
                return null;
            }
        }

        return builder.Finish(formula);
    }

    private Span<double> Row(int id) => pages[id / RowsPerPage].AsSpan(id % RowsPerPage * (degree + 1), degree + 1);

    private int Find(PauliString pauli)
    {
        ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, pauli, out bool known);
        if (!known)
        {
            id = entries.Add(pauli);
            lastGate.Add(0);
            if (id % RowsPerPage == 0)
            {
                pages.Add(new double[RowsPerPage * (degree + 1)]);
            }
        }

        return id;
    }

    // An anticommuting Q becomes cos(2bτ) Q − i sin(2bτ) PQ, so Q and its partner ±iPQ turn into each other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Conjugate(PauliString pauli, double b, int gate, double allowed)
    {
        ExpandGate(b);
        bool prune = pruning.Allowance > 0 && entries.Count >= pruning.FromEntries;
        bool grew = false;
        ReadOnlySpan<int> moved = entries.Anticommuting(pauli);
        ChargeCutDegrees(moved);
        foreach (int id in moved)
        {
            // A row that holds only degree m needs no partner; most rows are such.
            Span<double> row = Row(id);
            if (lastGate[id] == gate || Lowest(row) >= degree)
            {
                continue;
            }

            work += LookupWork;
            PauliString product = pauli.Times(entries[id], out int phase);
            if (!ids.TryGetValue(product, out int partner))
            {
                if (prune && TryDrop(row, Math.Abs(2 * b), allowed))
                {
                    Turn(row, noPartner, 0);
                    continue;
                }

                grew = true;
                work += 2 * LookupWork;
                partner = Find(product);
            }

            lastGate[partner] = gate;
            Turn(row, Row(partner), 2 - phase);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChargeCutDegrees(ReadOnlySpan<int> moved)
    {
        foreach (int id in moved)
        {
            ReadOnlySpan<double> row = Row(id);
            double cut = 0;
            for (int d = 0; d < row.Length; d++)
            {
                cut += Math.Abs(row[d]) * firstCut[d];
            }

            lost[degree + 1] += cut + Underflow;
        }

        work += moved.Length * (degree + 10.0);
    }

    // Leaves out the sine's term, whose size is at most |2bτ| times the row's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDrop(ReadOnlySpan<double> row, double rate, double allowed)
    {
        double weight = 0;
        for (int d = 0; d < degree; d++)
        {
            weight += Math.Abs(row[d]) * rate * powerIntegrals[d + 1];
        }

        if (!(weight < threshold && spent + weight <= allowed))
        {
            return false;
        }

        spent += weight;
        for (int d = 0; d < degree; d++)
        {
            lost[d + 1] += Math.Abs(row[d]) * rate;
        }

        return true;
    }

    // In place, from the top degree down, since each degree needs only the old values below it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(Span<double> row, Span<double> partner, int sign)
    {
        int lowest = Math.Min(Lowest(row), Lowest(partner));
        work += (degree - lowest) * (degree - lowest + 4);
        ReadOnlySpan<double> c = series;
        for (int d = degree; d > lowest; d--)
        {
            double rowSine = 0;
            double partnerSine = 0;
            double rowCosine = row[d];
            double partnerCosine = partner[d];
            for (int k = 1; k <= d - lowest; k += 2)
            {
                rowSine += c[k] * row[d - k];
                partnerSine += c[k] * partner[d - k];
            }

            for (int k = 2; k <= d - lowest; k += 2)
            {
                rowCosine += c[k] * row[d - k];
                partnerCosine += c[k] * partner[d - k];
            }

            row[d] = rowCosine - (sign * partnerSine);
            partner[d] = partnerCosine + (sign * rowSine);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lowest(ReadOnlySpan<double> row)
    {
        int d = 0;
        while (d < row.Length && row[d] == 0)
        {
            d++;
        }

        return d;
    }

    // Degrees below the leading one cancel, as do many single coefficients. What rounding or pruning leaves of them is
    // dropped and charged. Returns how many coefficients remain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DropNoise(ProductFormula formula)
    {
        double[] noise = new double[degree + 1];
        Array.Fill(noise, double.MaxValue, 0, Math.Min(formula.LeadingDegree, degree + 1));
        for (int id = 0; id < entries.Count; id++)
        {
            ReadOnlySpan<double> row = Row(id);
            for (int d = 0; d <= degree; d++)
            {
                noise[d] = Math.Max(noise[d], Rounding * Math.Abs(row[d]));
            }
        }

        int count = 0;
        for (int id = 0; id < entries.Count; id++)
        {
            Span<double> row = Row(id);
            for (int d = 0; d <= degree; d++)
            {
                if (Math.Abs(row[d]) <= noise[d])
                {
                    lost[d] += Math.Abs(row[d]);
                    row[d] = 0;
                }

                count += row[d] == 0 ? 0 : 1;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GeneratorTable Finish(ProductFormula formula)
    {
        int count = DropNoise(formula);
        var paulis = new List<PauliString>();
        var coefficients = new GeneratorTable.Coefficient[count];
        for (int id = 0, next = 0; id < entries.Count; id++)
        {
            ReadOnlySpan<double> row = Row(id);
            int start = next;
            for (int d = 0; d <= degree; d++)
            {
                if (row[d] != 0)
                {
                    coefficients[next++] = new GeneratorTable.Coefficient(paulis.Count, d, row[d]);
                }
            }

            if (next > start)
            {
                paulis.Add(entries[id]);
            }
        }

        return new GeneratorTable(formula, [.. paulis], coefficients, lost, Work) { IsPruned = spent > 0 };
    }
}
