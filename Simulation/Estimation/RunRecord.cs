using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>What a run has found so far, on top of what an earlier run left. It may be read from any thread.</summary>
internal sealed class RunRecord(RunRequest request, ulong seed, IReadOnlyList<TimePoint> earlier)
{
    private const string NoiseNote =
        "The bias bound does not cover noise. It holds for the same circuits with perfect gates, and any exact value "
        + "is that of the evolution without noise.";

    private readonly Lock gate = new();
    private readonly List<TimePoint> finished = [];
    private readonly List<string> notes = request.Options.Noise > 0 ? [NoiseNote] : [];
    private Func<TimePoint[]>? underWay;

    public ulong Seed => seed;

    public int FinishedTimes => finished.Count;

    public void Note(IEnumerable<string> more)
    {
        lock (gate)
        {
            notes.AddRange(more.Except(notes).ToArray());
        }
    }

    /// <param name="points">Reads the points whose shots are being taken.</param>
    public void Watch(Func<TimePoint[]> points)
    {
        lock (gate)
        {
            underWay = points;
        }
    }

    public void Finish(TimePoint[] points)
    {
        lock (gate)
        {
            finished.AddRange(points.Select(WithinRange));
            underWay = null;
        }
    }

    public RunResult Result()
    {
        lock (gate)
        {
            TimePoint[] own = [.. finished, .. underWay?.Invoke() ?? []];
            TimePoint[] points = [.. own, .. earlier.Skip(own.Length)];
            List<string> said = [.. notes];
            if (points.Any(LacksBound))
            {
                said.Add(ErrorBars.NoBoundNote);
            }

            if (points.Any(point => point.HasSeveralPlans))
            {
                said.Add(ErrorBars.SeveralPlansNote);
            }

            return new RunResult(seed, request.Accuracy, points, [.. said.Distinct()])
            {
                IsPartial = finished.Count < request.Times.Count,
                Backend = request.Options.BackendName,
            };
        }
    }

    private IEnumerable<PauliSum> SumsAt(TimePoint point) => request.Sums.Select(sum => sum.At(point.Time));

    private bool LacksBound(TimePoint point) =>
        point
            .Observables.Zip(SumsAt(point))
            .Any(pair => ErrorBars.SaysNothing(pair.First.BiasBound, pair.Second.OneNorm));

    // Tallies know their observable's range, but a value that was computed outright does not.
    private TimePoint WithinRange(TimePoint point)
    {
        IEnumerable<ObservableEstimate> capped = point.Observables.Zip(SumsAt(point), (found, sum) =>
        {
            (double estimate, double bias) = ErrorBars.WithinRange(
                found.Estimate,
                found.BiasBound,
                sum.Identity,
                sum.OneNorm
            );
            return found with { Estimate = estimate, BiasBound = bias };
        });
        return point with { Observables = [.. capped] };
    }
}
