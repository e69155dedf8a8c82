using System.Diagnostics;
using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Takes the shots of one time point and turns them into μ²-weighted estimates.</summary>
internal sealed class ShotEstimator(Plan plan, ProductState start, IReadOnlyList<Observable> observables, RunOptions options, ulong seed)
{
    // Enough to judge the spread, so that stopping at a precision does not favour a lucky start.
    private const long PilotShots = 1000;
    private const int MostValuesPerCall = 1 << 20;

    private readonly (MeasurementGroup Group, Tally[] Tallies)[] groups =
        [.. MeasurementGroup.Of(observables, options.Readout).Select(group => (group, new Tally[group.Sums.Length]))];

    private readonly bool nothingRandom = options.Readout == Readout.Expectation && plan.Circuits is { Compensation: null, Block: null };

    /// <param name="progress">Takes the share of this point's shots that is done.</param>
    public Sampled[] Run(Action<double> progress, CancellationToken cancellation)
    {
        long shots = nothingRandom ? 1 : options.Shots ?? (options.Precision is null ? RunOptions.DefaultShots : PilotShots);
        while (true)
        {
            for (int g = 0; g < groups.Length; g++)
            {
                Extend(g, shots, () => progress(groups.Sum(group => (double)group.Tallies[0].Count) / shots / groups.Length), cancellation);
            }

            Sampled[] estimates = Estimates();
            double ratio = estimates.Max(estimate => estimate.StandardError) / (options.Precision ?? double.PositiveInfinity);
            if (ratio <= 1)
            {
                return estimates;
            }

            // When all shots agree the error falls as 1/N, not 1/√N, so a large jump is taken in parts.
            double needed = Math.Ceiling(1.02 * shots * ratio * ratio);
            shots = needed <= RunOptions.MostShots ? (long)Math.Min(needed, 1000.0 * shots) : throw new InputException(string.Create(
                CultureInfo.InvariantCulture, $"--precision {options.Precision} would take about {needed:0.0e0} shots. Ask for less, or use --readout mean."));
        }
    }

    // Values are tallied in the order of their shots, so neither threads nor the size of a call change the result.
    private void Extend(int g, long shots, Action report, CancellationToken cancellation)
    {
        (MeasurementGroup group, Tally[] tallies) = groups[g];
        var experiment = new Experiment(plan.Circuits, start, group.Basis, group.Sums, RandomStream.Derive(seed, g));
        using IShotRunner runner = BackendList.Find(options.Backend).Prepare(experiment, options.Threads);
        int size = runner.BatchSize;
        double[] values = [];
        while (tallies[0].Count < shots)
        {
            long started = Stopwatch.GetTimestamp();
            int repeated = (int)(tallies[0].Count % runner.BatchSize);
            long first = tallies[0].Count - repeated;
            int count = (int)Math.Min(size, shots - first);
            values = values.Length < count * tallies.Length ? new double[count * tallies.Length] : values;
            runner.Run(first, count, values, cancellation);
            for (int i = repeated * tallies.Length; i < count * tallies.Length; i++)
            {
                tallies[i % tallies.Length].Add(values[i]);
            }

            report();
            size *= Stopwatch.GetElapsedTime(started).TotalSeconds < 0.1 && (long)size * tallies.Length < MostValuesPerCall ? 2 : 1;
        }
    }

    // Groups have independent shots, so their variances add.
    private Sampled[] Estimates()
    {
        double weight = Math.Pow(plan.Summary.LcuOneNorm, 2);
        Sampled[] estimates = [.. observables.Select(observable => new Sampled(observable.Operator.Identity, 0, 0, 0))];
        foreach ((MeasurementGroup group, Tally[] tallies) in groups)
        {
            for (int k = 0; k < tallies.Length; k++)
            {
                Sampled sum = estimates[group.Owners[k]];
                double error = nothingRandom ? 0 : weight * Math.Sqrt(tallies[k].VarianceOfMean(group.Sums[k].OneNorm));
                estimates[group.Owners[k]] = new Sampled(sum.Value + (weight * tallies[k].Mean), double.Hypot(sum.StandardError, error), tallies[k].Count, sum.Groups + 1);
            }
        }

        return estimates;
    }

    public readonly record struct Sampled(double Value, double StandardError, long Shots, int Groups);
}
