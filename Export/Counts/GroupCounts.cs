using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Counts;

/// <summary>
/// The counts of the circuits that measure one group of terms at one time, and the means that they give.
/// </summary>
internal sealed class GroupCounts
{
    private readonly ManifestPoint point;
    private readonly StoredGroup group;
    private readonly bool rounded;
    private readonly List<(ManifestCircuit Circuit, ShotCounts Counts)> present = [];
    private readonly List<ManifestCircuit> missing = [];

    /// <param name="rounded">Whether the counts are exact probabilities times the shots, rounded.</param>
    public GroupCounts(
        ManifestPoint point,
        StoredGroup group,
        IEnumerable<ManifestCircuit> circuits,
        IReadOnlyDictionary<string, ShotCounts> counts,
        bool rounded
    )
    {
        this.point = point;
        this.group = group;
        this.rounded = rounded;
        foreach (ManifestCircuit circuit in circuits.Where(circuit => circuit.Draws > 0))
        {
            if (counts.GetValueOrDefault(circuit.Name) is { Usable: > 0 } returned)
            {
                present.Add((circuit, returned));
                Draws += circuit.Draws;
                Shots += returned.Usable;
            }
            else
            {
                missing.Add(circuit);
            }
        }
    }

    /// <summary>The draws that have usable shots.</summary>
    public int Draws { get; }

    public long Shots { get; }

    /// <summary>Replaces each shot's value, which is relative to μ². Null keeps it.</summary>
    public Func<double, double>? Damping { get; init; }

    /// <summary>
    /// The independent samples of these terms' sum, relative to μ²: the draws, or the shots if nothing is drawn. The
    /// shift is the most by which missing shots and rounding can have moved the estimate.
    /// </summary>
    public (Tally Samples, double Shift) Samples(StoredGroup.Sum sum)
    {
        double oneNorm = sum.OneNorm();
        Tally[] shots = ValuesOf(sum);
        double shift = 2 * RoundingError();
        if (!point.IsSampled)
        {
            return (Tally.Of(shots), point.MuSquared * shift * oneNorm);
        }

        // A circuit with fewer shots than draws leaves some draws without a shot of their own.
        double unserved = MeanOverDraws(
            (circuit, counts) => Math.Abs(circuit.DrawWeight) * Math.Max(0, 1 - ((double)counts.Usable / circuit.Draws))
        );
        shift += MissingShift() + (2 * unserved);
        return (TallyOfDraws(shots, oneNorm), point.MuSquared * shift * oneNorm);
    }

    /// <summary>
    /// The estimate of these terms' sum, its standard error, and the most that missing circuits could change it.
    /// </summary>
    public (double Value, double StandardError, double MissingBound) Estimate(StoredGroup.Sum sum)
    {
        double oneNorm = sum.OneNorm();
        Tally[] shots = ValuesOf(sum);
        (double mean, double variance) = point.IsSampled ? MeanOfDraws(shots, oneNorm) : MeanOfShots(shots, oneNorm);
        double error = double.Hypot(Math.Sqrt(variance), RoundingError() * oneNorm);
        return (point.MuSquared * mean, point.MuSquared * error, point.MuSquared * MissingShift() * oneNorm);
    }

    // With nothing random, all jobs ran the same circuit, and the shots are the independent samples.
    private (double Mean, double Variance) MeanOfShots(Tally[] shots, double oneNorm)
    {
        Tally pooled = shots.Aggregate((all, more) => all.With(more));
        return (pooled.Mean, rounded ? 0 : ErrorBars.VarianceOfMean(pooled, oneNorm));
    }

    // Shots of one circuit share its random gates, so the draws are the independent samples.
    private (double Mean, double Variance) MeanOfDraws(Tally[] shots, double oneNorm)
    {
        (_, double mean, double squares) = TallyOfDraws(shots, oneNorm);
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

    private Tally TallyOfDraws(Tally[] shots, double oneNorm)
    {
        double mean = present.Zip(shots, (pair, tally) => pair.Circuit.Draws * tally.Mean).Sum() / Draws;
        double squares = 0;
        foreach (((ManifestCircuit circuit, _), Tally tally) in present.Zip(shots))
        {
            // Draws of the same circuit share one mean, which hides the spread that their own shots would have shown.
            // The second term puts the expected size of that spread back.
            double hiddenSpread = (circuit.Draws - 1) * ShotNoise(tally, circuit.DrawWeight * oneNorm);
            squares += circuit.Draws * (Math.Pow(tally.Mean - mean, 2) + hiddenSpread);
        }

        return new Tally(Draws, mean, squares);
    }

    /// <summary>The variance of one circuit's mean that comes from its shots.</summary>
    private double ShotNoise(Tally shots, double largest)
    {
        if (rounded)
        {
            return 0;
        }

        return shots.Count < 2 ? largest * largest : shots.Squares / (shots.Count - 1) / shots.Count;
    }

    // Rounding each of 2^bits counts moves a mean by at most 2^bits/shots of the largest value, and by the same amount
    // for similar circuits. Half of that is taken as the error, so that two standard errors cover it.
    private double RoundingError()
    {
        if (!rounded)
        {
            return 0;
        }

        return MeanOverDraws(
            (circuit, counts) =>
                Math.Abs(circuit.DrawWeight) * Math.Min(1, Math.ScaleB(0.5, circuit.Bits) / counts.Usable)
        );
    }

    // A circuit that fails takes all its draws with it, so the rest are not a fair sample. The mean over all draws
    // differs from the mean over those present by the missing share times the difference between the two parts' means.
    private double MissingShift()
    {
        if (!point.IsSampled || missing.Count == 0)
        {
            return 0;
        }

        double missingDraws = missing.Sum(circuit => circuit.Draws);
        double missingSize = missing.Sum(circuit => circuit.Draws * Math.Abs(circuit.DrawWeight)) / missingDraws;
        double presentSize = MeanOverDraws((circuit, _) => Math.Abs(circuit.DrawWeight));
        return missingDraws / (missingDraws + Draws) * (missingSize + presentSize);
    }

    private double MeanOverDraws(Func<ManifestCircuit, ShotCounts, double> value) =>
        present.Sum(pair => pair.Circuit.Draws * value(pair.Circuit, pair.Counts)) / Draws;

    private Tally[] ValuesOf(StoredGroup.Sum sum)
    {
        PauliTerm[] terms = group.AsMeasured(sum);
        return [.. present.Select(pair => Values(pair.Circuit, pair.Counts, terms))];
    }

    /// <summary>The values of one circuit's shots, relative to μ².</summary>
    private Tally Values(ManifestCircuit circuit, ShotCounts counts, PauliTerm[] terms)
    {
        CircuitKind kind = circuit.EarlierKind ?? point.Plan.Circuit;
        Tally tally = default;
        foreach ((string bits, long times) in counts.Counts.Where(row => row.Value > 0))
        {
            int[] outcomes = [.. bits.Select(bit => bit == '0' ? 1 : -1)];
            var shot = ShotOutcome.Of(kind, circuit.DrawWeight, group.Qubits, outcomes);
            double value = shot.ValueOf(terms);
            tally = tally.With(new Tally(times, Damping?.Invoke(value) ?? value, 0));
        }

        return tally;
    }
}
