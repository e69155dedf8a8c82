using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The numbers with which terms take part in G(τ) under schedules. Each is divided by the term's size in the proposal,
/// and multiplied by the segment's length in the proposal's unit. For one thread at a time.
/// </summary>
internal sealed class Modulation
{
    private readonly DrivenFormula formula;
    private readonly double[] sweeps;

    // For each part: its start, its turns and then its entries. A row is worked out when first needed at a time.
    private readonly double[][] rows;
    private readonly long[] moveOfRow;
    private long move;
    private Segment segment;
    private double tau;
    private double scale;
    private DrivenTerms.Share[][] shares = [];

    public Modulation(DrivenFormula formula)
    {
        this.formula = formula;
        sweeps = formula.Scheme.Sweeps;
        rows = Array.ConvertAll(formula.Terms.Parts, _ => new double[1 + (2 * sweeps.Length)]);
        moveOfRow = new long[rows.Length];
    }

    /// <param name="share">τ/x, where τ runs back from the segment's end t₁.</param>
    public void MoveTo(Segment to, double share, Proposal proposal)
    {
        segment = to;
        tau = share * to.Length;
        scale = to.Length * proposal.Terms.Unit;
        shares = proposal.Shares;
        move++;
    }

    /// <summary>α(t₁ − τ).</summary>
    public double Start(int term) => Combined(term, 0);

    /// <summary>θ(τ)/τ, for the term's gate in a sweep.</summary>
    public double Turn(int term, int sweep) => Combined(term, 1 + sweep);

    /// <summary>θ′(τ), for the same gate.</summary>
    public double Entry(int term, int sweep) => Combined(term, 1 + sweeps.Length + sweep);

    private double Combined(int term, int column)
    {
        double sum = 0;
        foreach ((int part, double coefficient) in shares[term])
        {
            if (moveOfRow[part] != move)
            {
                Fill(rows[part], segment.Phase.Waveforms[part]);
                moveOfRow[part] = move;
            }

            sum += coefficient * rows[part][column];
        }

        return scale * sum;
    }

    // Sweep k covers the times from t₁ − τ r_k to t₁ − τ r_(k+1).
    private void Fill(double[] row, Waveform? waveform)
    {
        if (waveform is null)
        {
            Array.Clear(row);
            return;
        }

        double[] remaining = formula.Remaining;
        double from = segment.End - tau;
        double atFrom = waveform.Fitted(from);
        row[0] = atFrom;
        for (int sweep = 0; sweep < sweeps.Length; sweep++)
        {
            double to = segment.End - (tau * remaining[sweep + 1]);
            double atTo = waveform.Fitted(to);
            double mean = to == from ? atFrom : waveform.Integral(from, to) / (to - from);
            row[1 + sweep] = sweeps[sweep] * mean;
            row[1 + sweeps.Length + sweep] = (remaining[sweep] * atFrom) - (remaining[sweep + 1] * atTo);
            (from, atFrom) = (to, atTo);
        }
    }
}
