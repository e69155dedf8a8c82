using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws the clusters of a formula for H(t), at any time of any segment. Members are drawn as for the terms' envelope,
/// and only the cluster's number follows the schedules. Safe to share between threads.
/// </summary>
internal sealed class DrivenSampler
{
    // The swing of an oscillating waveform's integral is bounded from this many points.
    private const int SwingPoints = 128;

    [ThreadStatic]
    private static (DrivenSampler? Owner, Modulation Modulation) modulationOfThread;

    private readonly ClusterSampler sampler;

    /// <param name="terms">Of the formula's layout.</param>
    public DrivenSampler(DrivenFormula formula, ClusterTerms terms)
    {
        Formula = formula;
        sampler = new ClusterSampler(terms, formula.Scheme);
    }

    public DrivenFormula Formula { get; }

    /// <inheritdoc cref="ClusterTerms.Unit"/>
    public double Unit => sampler.Terms.Unit;

    /// <summary>
    /// A term whose mean is the part of G(τ) that has this many members, over τ to the kind's degree.
    /// </summary>
    public PauliTerm Draw(
        ClusterKind kind,
        Segment segment,
        double tau,
        double position,
        double least,
        ref RandomStream random
    )
    {
        ref (DrivenSampler? Owner, Modulation Modulation) kept = ref modulationOfThread;
        if (kept.Owner != this)
        {
            kept = (this, new Modulation(Formula));
        }

        kept.Modulation.MoveTo(segment, tau);
        return sampler.Draw(kind, position, least, ref random, kept.Modulation);
    }

    /// <summary>The bound on the large clusters that holds for every one of these segments, at a step of 1.</summary>
    public ClusterTail Tail(IEnumerable<Segment> segments)
    {
        DrivenTerms terms = Formula.Terms;
        double[] inRun = [.. terms.Parts.Select(part => Supremum(part.Waveform))];
        double Supremum(Waveform waveform) => waveform.Range(terms.Timeline.Start, terms.Timeline.End).Magnitude;

        // A term enters with −H, or with a gate, whose θ′ is r_k α(t_k) − r_(k+1) α(t_(k+1)).
        double entries = 2 * Formula.Remaining.Sum(Math.Abs);
        double largestRoot = 0;
        double largestTurn = 0;
        double largestTurnOverEnvelope = 0;
        foreach (Segment segment in segments)
        {
            (double from, double to) = Formula.Reach(segment);
            double root = 0;
            double allTurns = 0;
            foreach ((int part, Waveform? waveform) in segment.Phase.Waveforms.Index())
            {
                if (waveform is null || inRun[part] == 0)
                {
                    continue;
                }

                Interval range = waveform.Range(from, to);
                double turn = Formula.Scheme.AbsoluteLength * segment.Length * range.Magnitude;
                if (!range.HasOneSign)
                {
                    turn = Math.Min(turn, Formula.Scheme.SweepCount * Swing(waveform, from, to, range.Magnitude));
                }

                double oneNorm = terms.Parts[part].Operator.OneNorm;
                root += entries * segment.Length * range.Magnitude * oneNorm;
                allTurns += turn * oneNorm;
                largestTurnOverEnvelope = Math.Max(largestTurnOverEnvelope, turn / inRun[part]);
            }

            largestRoot = Math.Max(largestRoot, root);
            largestTurn = Math.Max(largestTurn, allTurns);
        }

        return ClusterTail.OfSegment(largestRoot, largestTurn, largestTurnOverEnvelope * sampler.Terms.LargestClash);
    }

    // At least the size of the waveform's integral between any two times of a stretch.
    private static double Swing(Waveform waveform, double from, double to, double supremum)
    {
        double spacing = (to - from) / SwingPoints;
        Interval integrals = 0;
        for (int k = 1; k <= SwingPoints; k++)
        {
            integrals = integrals.Hull(waveform.Integral(from, from + (k * spacing)));
        }

        return integrals.Width + (spacing * supremum);
    }
}
