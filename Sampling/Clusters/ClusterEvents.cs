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
    [ThreadStatic]
    private static Buffers? buffersOfThread;

    private readonly double strength;
    private readonly ITermSource[] sources;
    private readonly ClusterKind[] kinds;

    // For each source, the θ of an event per unit of a drawn weight.
    private readonly double[] scales;
    private readonly AliasTable byRate;

    /// <param name="stepLength">In the inverse of the generator's unit.</param>
    public ClusterEvents(ITermSources generator, double stepLength, ClusterRates rates)
    {
        strength = rates.Strength;
        sources = stepLength == 0 ? [] : [.. Enumerable.Range(0, rates.Cutoff + 1).SelectMany(generator.SourcesOf)];
        kinds = Array.ConvertAll(sources, source => source.Kind);
        double[] tries = Array.ConvertAll(sources, source => rates.TriesOf(source.Kind));
        scales = [.. kinds.Select((kind, k) => Math.Pow(stepLength, kind.Degree + 1) / (kind.Degree + 1) / tries[k])];
        byRate = new AliasTable(tries);
        if (!double.IsFinite(byRate.Total) || !scales.All(double.IsFinite))
        {
            throw new InvalidOperationException("The rates of the clusters are beyond the range of a double.");
        }
    }

    /// <summary>
    /// A segment's events in the order applied, which is latest first. They last until this thread draws again.
    /// </summary>
    /// <param name="segment">Under drives, the segment whose events are drawn.</param>
    public ReadOnlySpan<Event> Draw(ref RandomStream random, DrawTimedCluster? segment = null)
    {
        (List<Event> events, List<double> earliness) = buffersOfThread ??= new Buffers([], []);
        events.Clear();
        earliness.Clear();

        // The tries are a Poisson process along the list of terms. So a large lattice is read once from end to end, and
        // not at random.
        for (double position = NextGap(ref random); position < 1; position += NextGap(ref random))
        {
            int k = byRate.Draw(ref random);
            double least = strength * random.NextDouble() / Math.Abs(scales[k]);

            // Under drives the weight depends on the time. Otherwise only a draw that is kept needs one.
            double key = 0;
            (double weight, PauliString pauli) = segment is null
                ? sources[k].Draw(position, least, ref random)
                : segment(kinds[k], position, least, ref random, out key);
            double theta = scales[k] * weight;
            if (Math.Abs(weight) > least)
            {
                events.Add(new Event(pauli, Math.CopySign(Math.Max(strength, Math.Abs(theta)), theta)));
                earliness.Add(segment is null ? kinds[k].DrawEarliness(ref random) : key);
            }
        }

        CollectionsMarshal.AsSpan(earliness).Sort(CollectionsMarshal.AsSpan(events));
        return CollectionsMarshal.AsSpan(events);
    }

    private double NextGap(ref RandomStream random) =>
        byRate.Total > 0 ? -Math.Log(1 - random.NextDouble()) / byRate.Total : double.PositiveInfinity;

    /// <summary>The factor 1 + i · Theta · Pauli.</summary>
    internal readonly record struct Event(PauliString Pauli, double Theta);

    private sealed record Buffers(List<Event> Events, List<double> Earliness);
}
