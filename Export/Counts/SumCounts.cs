using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Counts;

/// <summary>The counts behind one observable's terms in one group at one time, and the mean that they give.</summary>
/// <param name="values">Those of each circuit's usable shots, relative to μ².</param>
internal sealed class SumCounts(
    ManifestPoint point,
    double oneNorm,
    (ManifestCircuit Circuit, Tally Shots)[] values,
    bool rounded
)
{
    private readonly (ManifestCircuit Circuit, Tally Shots)[] present = [.. values.Where(pair => pair.Shots.Count > 0)];

    /// <summary>The draws that have usable shots.</summary>
    public int Draws => present.Sum(pair => pair.Circuit.Draws);

    public long Shots => present.Sum(pair => pair.Shots.Count);

    /// <summary>For each observable in turn, its share of each group that it has terms in.</summary>
    /// <param name="rounded">Whether the counts are exact probabilities times the shots, rounded.</param>
    /// <param name="damping">Replaces each shot's value, which is relative to μ².</param>
    public static IEnumerable<SumCounts[]> OfObservables(
        ManifestPoint point,
        IReadOnlyDictionary<string, ShotCounts> counts,
        bool rounded,
        Func<double, double> damping
    )
    {
        ILookup<int, ManifestCircuit> drawn = point.Circuits.Where(c => c.Draws > 0).ToLookup(c => c.Group);
        ILookup<int, (int Group, StoredGroup.Sum Sum)> shares = point
            .Groups.SelectMany((terms, group) => terms.Sums.Select(sum => (Group: group, Sum: sum)))
            .ToLookup(share => share.Sum.Observable);
        return point.Identities.Select((_, observable) => shares[observable].Select(Count).ToArray());

        SumCounts Count((int Group, StoredGroup.Sum Sum) share)
        {
            StoredGroup group = point.Groups[share.Group];
            PauliTerm[] terms = group.AsMeasured(share.Sum);
            var found = drawn[share.Group].Select(circuit => (circuit, Values(circuit, group.Qubits, terms)));
            return new SumCounts(point, share.Sum.OneNorm(), [.. found], rounded);
        }

        Tally Values(ManifestCircuit circuit, int[] measured, PauliTerm[] terms)
        {
            CircuitKind kind = circuit.EarlierKind ?? point.Plan.Circuit;
            Tally tally = default;
            foreach ((string bits, long times) in counts.GetValueOrDefault(circuit.Name)?.Counts.AsEnumerable() ?? [])
            {
                int[] outcomes = [.. bits.Select(bit => bit == '0' ? 1 : -1)];
                double value = ShotOutcome.Of(kind, circuit.DrawWeight, measured, outcomes).ValueOf(terms);
                tally = tally.With(new Tally(times, damping(value), 0));
            }

            return tally;
        }
    }

    /// <summary>The independent samples, relative to μ²: the draws, or the shots if nothing is drawn.</summary>
    public GroupSamples Samples() => new(oneNorm, point.IsSampled ? TallyOfDraws() : TallyOfShots(), RareChance: 1);

    /// <summary>The most by which missing shots and rounding can have moved the mean of those samples.</summary>
    public double ShiftOfSamples()
    {
        // A circuit with fewer shots than draws leaves some draws without a shot of their own.
        static double Unserved(ManifestCircuit circuit, Tally shots) =>
            Math.Abs(circuit.DrawWeight) * Math.Max(0, 1 - ((double)shots.Count / circuit.Draws));

        double unserved = point.IsSampled ? MeanOverDraws(Unserved) : 0;
        double shift = (2 * RoundingError()) + MissingShift() + (2 * unserved);
        return Shots == 0 ? 0 : point.MuSquared * shift * oneNorm;
    }

    /// <summary>The estimate, its standard error, and the most that missing circuits could change it.</summary>
    public (double Value, double StandardError, double MissingBound) Estimate()
    {
        (double mean, double variance) = point.IsSampled ? MeanOfDraws() : MeanOfShots();
        double error = double.Hypot(Math.Sqrt(variance), RoundingError() * oneNorm);
        return (point.MuSquared * mean, point.MuSquared * error, point.MuSquared * MissingShift() * oneNorm);
    }

    // With nothing random, all jobs ran the same circuit, and the shots are the independent samples.
    private (double Mean, double Variance) MeanOfShots()
    {
        Tally pooled = TallyOfShots();
        return (pooled.Mean, rounded ? 0 : ErrorBars.VarianceOfMean(pooled, oneNorm));
    }

    // Shots of one circuit share its random gates, so the draws are the independent samples.
    private (double Mean, double Variance) MeanOfDraws()
    {
        (_, double mean, double squares) = TallyOfDraws();
        double largest = oneNorm * Math.Sqrt(MeanOverDraws((circuit, _) => Math.Pow(circuit.DrawWeight, 2)));
        if (Draws < 2)
        {
            return (mean, largest * largest);
        }

        // A rare circuit may not have been drawn, and a rare outcome may not have been seen. With one shot for each
        // draw those are the same thing, so the larger allowance is taken, and not their sum.
        double rareChance = point.MixesPlans ? 1 : ErrorBars.RareChance(point.Plan);
        double rareCircuits = ErrorBars.RareOutcomes(Draws, mean, largest, rareChance);
        double rareOutcomes = rounded ? 0 : ErrorBars.RareOutcomes(Shots, mean, largest, rareChance: 1);
        return (mean, (squares / Draws / (Draws - 1)) + Math.Max(rareCircuits, rareOutcomes));
    }

    private Tally TallyOfShots() => Tally.Of(present.Select(pair => pair.Shots));

    private Tally TallyOfDraws()
    {
        Tally draws = default;
        foreach ((ManifestCircuit circuit, Tally shots) in present)
        {
            // Draws of the same circuit share one mean, which hides the spread that their own shots would have shown.
            // The expected size of that spread is put back.
            double shotNoise = rounded ? 0 : shots.SeenVariance(circuit.DrawWeight * oneNorm);
            double hiddenSpread = (circuit.Draws - 1) * shotNoise;
            draws = draws.With(new Tally(circuit.Draws, shots.Mean, circuit.Draws * hiddenSpread));
        }

        return draws;
    }

    // Rounding each of 2^bits counts moves a mean by at most 2^bits/shots of the largest value, and by the same amount
    // for similar circuits. Half of that is taken as the error, so that two standard errors cover it.
    private double RoundingError()
    {
        static double OfCircuit(ManifestCircuit circuit, Tally shots) =>
            Math.Abs(circuit.DrawWeight) * Math.Min(1, Math.ScaleB(0.5, circuit.Bits) / shots.Count);

        return rounded ? MeanOverDraws(OfCircuit) : 0;
    }

    // A circuit that fails takes all its draws with it, so the rest are not a fair sample. The mean over all draws
    // differs from the mean over those present by the missing share times the difference between the two parts' means.
    private double MissingShift()
    {
        ManifestCircuit[] missing = [.. values.Where(pair => pair.Shots.Count == 0).Select(pair => pair.Circuit)];
        if (!point.IsSampled || missing.Length == 0)
        {
            return 0;
        }

        double missingDraws = missing.Sum(circuit => circuit.Draws);
        double missingSize = missing.Sum(circuit => circuit.Draws * Math.Abs(circuit.DrawWeight)) / missingDraws;
        double presentSize = MeanOverDraws((circuit, _) => Math.Abs(circuit.DrawWeight));
        return missingDraws / (missingDraws + Draws) * (missingSize + presentSize);
    }

    private double MeanOverDraws(Func<ManifestCircuit, Tally, double> value) =>
        present.Sum(pair => pair.Circuit.Draws * value(pair.Circuit, pair.Shots)) / Draws;
}
