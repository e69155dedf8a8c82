using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws the clusters of a formula for H(t), at any time of any segment. One thread prepares the segments, and any
/// number may then draw.
/// </summary>
/// <param name="proposals">Those of the formula's layout so far, by their keys. Other formulas may share them.</param>
internal sealed class DrivenSampler(DrivenFormula formula, Dictionary<string, Proposal> proposals)
{
    // The swing of an oscillating waveform's integral is bounded from this many points.
    private const int SwingPoints = 128;

    // Each proposal takes as much memory as H. Segments that would need further ones get the one that favours no part.
    private const int MostProposals = 64;

    [ThreadStatic]
    private static (DrivenSampler? Owner, Modulation Modulation) modulationOfThread;

    private readonly Dictionary<Proposal, ClusterSampler> samplers = [];

    public DrivenFormula Formula => formula;

    /// <summary>The segments made ready for drawing, and a bound that holds for each at a step of 1.</summary>
    public (Prepared[] Segments, ClusterTail Tail) Prepare(Segment[] segments)
    {
        DrivenTerms terms = formula.Terms;
        double[] oneNorms = [.. terms.Parts.Select(part => part.Operator.OneNorm)];
        static double[] Times(double[] left, double[] right) => [.. left.Zip(right, (a, b) => a * b)];

        // A term enters with −H, or with a gate, whose θ′ is r_k α(t_k) − r_(k+1) α(t_(k+1)).
        double entries = 2 * formula.Remaining.Sum(Math.Abs);
        (double entering, double allAngles, double clashingAngles) = (0, 0, 0);
        HashSet<string> used = [];
        var prepared = new Prepared[segments.Length];
        foreach ((int index, Segment segment) in segments.Index())
        {
            (double[] suprema, double[] turns) = Bounds(segment);
            string key = Proposal.HalvingsOf(Times(turns, terms.Largest), Times(suprema, terms.Largest));
            if (used.Count < MostProposals)
            {
                used.Add(key);
            }

            Proposal proposal = ProposalOf(used.Contains(key) ? key : new string('\0', key.Length));
            prepared[index] = new Prepared(segment, proposal, samplers[proposal]);

            double turnPerSize = turns.Zip(proposal.Factors, (turn, factor) => turn / factor).Max();
            entering = Math.Max(entering, entries * segment.Length * Times(suprema, oneNorms).Sum());
            allAngles = Math.Max(allAngles, Times(turns, oneNorms).Sum());
            clashingAngles = Math.Max(clashingAngles, turnPerSize * proposal.Terms.LargestClash);
        }

        return (prepared, ClusterTail.OfSegment(entering, allAngles, clashingAngles));
    }

    /// <summary>A term whose mean is x/(τ/x)^d times the part of G(τ) that has this many members.</summary>
    /// <param name="share">τ/x, where τ runs back from the segment's end.</param>
    public PauliTerm Draw(
        ClusterKind kind,
        Prepared segment,
        double share,
        double position,
        double least,
        ref RandomStream random
    )
    {
        ref (DrivenSampler? Owner, Modulation Modulation) kept = ref modulationOfThread;
        if (kept.Owner != this)
        {
            kept = (this, new Modulation(formula));
        }

        kept.Modulation.MoveTo(segment.Segment, share, segment.Proposal);
        return segment.Sampler.Draw(kind, position, least, ref random, kept.Modulation);
    }

    // At least the size of the waveform's integral between any two times of a stretch.
    private static double Swing(Waveform waveform, double from, double to, double supremum)
    {
        double spacing = (to - from) / SwingPoints;
        double integral = 0;
        Interval integrals = 0;
        for (int k = 0; k < SwingPoints; k++)
        {
            integral += waveform.Integral(from + (k * spacing), from + ((k + 1) * spacing));
            integrals = integrals.Hull(integral);
        }

        return integrals.Width + (spacing * supremum);
    }

    // For each part, proven bounds on its waveform's size, and on the sizes of its sweeps' integrals together at any τ.
    private (double[] Suprema, double[] Turns) Bounds(Segment segment)
    {
        (double from, double to) = formula.Reach(segment);
        double[] suprema = new double[segment.Phase.Waveforms.Length];
        double[] turns = new double[suprema.Length];
        foreach ((int part, Waveform? waveform) in segment.Phase.Waveforms.Index())
        {
            if (waveform is null)
            {
                continue;
            }

            Interval range = waveform.Range(from, to);
            suprema[part] = range.Magnitude;
            turns[part] = formula.Scheme.AbsoluteLength * segment.Length * range.Magnitude;
            if (!range.HasOneSign)
            {
                double swing = Swing(waveform, from, to, range.Magnitude);
                turns[part] = Math.Min(turns[part], formula.Scheme.SweepCount * swing);
            }
        }

        return (suprema, turns);
    }

    private Proposal ProposalOf(string key)
    {
        if (!proposals.TryGetValue(key, out Proposal? proposal))
        {
            proposal = new Proposal(formula.Terms, formula.Layout, key);
            proposals.Add(key, proposal);
        }

        if (!samplers.ContainsKey(proposal))
        {
            samplers.Add(proposal, new ClusterSampler(proposal.Terms, formula.Scheme));
        }

        return proposal;
    }

    /// <summary>A segment, with what its clusters are drawn by.</summary>
    internal sealed record Prepared(Segment Segment, Proposal Proposal, ClusterSampler Sampler);
}
