using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws the events of one segment: a Poisson process of factors 1 + iθQ, whose product has the generator's Dyson
/// series as its mean. That holds at any rates, so the surveys that set them decide only the cost. Safe to share
/// between threads.
/// </summary>
internal sealed class ClusterEvents
{
    // The least rate falls by this factor from one degree to the next, which is more slowly than the weights fall. So
    // the degrees that were not surveyed, or whose survey missed their largest weights, still give only small events.
    private const double LeastRateRatio = 0.3;

    // The share of the tries that a source gets even if its survey found nothing.
    private const double LeastShareOfEmptySource = 0.01;

    [ThreadStatic]
    private static Buffers? buffersOfThread;

    private readonly double strength;
    private readonly ITermSource[] sources;

    // For each source, the θ of an event per unit of a drawn weight.
    private readonly double[] scales;
    private readonly AliasTable byRate;

    /// <param name="strength">The size of θ to which smaller events are raised.</param>
    public ClusterEvents(
        SampledGenerator generator,
        double stepLength,
        int cutoff,
        StepWeights weights,
        double strength
    )
    {
        this.strength = strength;
        sources = stepLength == 0 ? [] : [.. Enumerable.Range(0, cutoff + 1).SelectMany(generator.SourcesOf)];
        double[] rates = Rates(stepLength, weights);
        scales =
        [
            .. sources.Select((source, k) => Math.Pow(stepLength, source.Degree + 1) / (source.Degree + 1) / rates[k]),
        ];
        byRate = new AliasTable(rates);
        if (!double.IsFinite(byRate.Total) || !scales.All(double.IsFinite))
        {
            throw new InvalidOperationException("The rates of the clusters are beyond the range of a double.");
        }
    }

    /// <summary>
    /// A segment's events in the order applied, which is latest first. They last until this thread draws again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Event> Draw(ref RandomStream random)
    {
        (List<Event> events, List<double> earliness) = buffersOfThread ??= new Buffers([], []);
        events.Clear();
        earliness.Clear();

        // The tries are a Poisson process along the list of terms. So a large lattice is read once from end to end, and
        // not at random.
        for (double position = NextGap(ref random); position < 1; position += NextGap(ref random))
        {
            int k = byRate.Draw(ref random);
            (double weight, PauliString pauli) = sources[k].Draw(position, ref random);
            double theta = scales[k] * weight;
            if (strength * random.NextDouble() < Math.Abs(theta))
            {
                // The time has the density of τ^d, so τ/x is u^(1/(d+1)) for a uniform u. The key is −ln(τ/x).
                events.Add(new Event(pauli, Math.CopySign(Math.Max(strength, Math.Abs(theta)), theta)));
                earliness.Add(-Math.Log(1 - random.NextDouble()) / (sources[k].Degree + 1));
            }
        }

        CollectionsMarshal.AsSpan(earliness).Sort(CollectionsMarshal.AsSpan(events));
        return CollectionsMarshal.AsSpan(events);
    }

    private double NextGap(ref RandomStream random) =>
        byRate.Total > 0 ? -Math.Log(1 - random.NextDouble()) / byRate.Total : double.PositiveInfinity;

    // How many draws each source makes in a segment, on average.
    private double[] Rates(double stepLength, StepWeights weights)
    {
        double[] rates = new double[sources.Length];
        double leastRate = LeastShareOfEmptySource * (weights.Kept > 0 ? weights.Kept / strength : 1);
        int k = 0;
        while (k < sources.Length)
        {
            int degree = sources[k].Degree;
            double highest = leastRate;
            for (; k < sources.Length && sources[k].Degree == degree; k++)
            {
                double level = degree <= weights.SurveyedDegree ? sources[k].Survey.Level : 0;
                rates[k] = Math.Max(leastRate, level * StepWeights.Integral(degree, stepLength) / strength);
                highest = Math.Max(highest, rates[k]);
            }

            leastRate = LeastRateRatio * (degree < weights.SurveyedDegree ? leastRate : highest);
        }

        return rates;
    }

    /// <summary>The factor 1 + i · Theta · Pauli.</summary>
    internal readonly record struct Event(PauliString Pauli, double Theta);

    private sealed record Buffers(List<Event> Events, List<double> Earliness);
}
