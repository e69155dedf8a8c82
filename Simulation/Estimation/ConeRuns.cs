using TrotterLcu.Sampling.Cones;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Runs each observable of a request on its own light cone, one after another, as an ordinary run of a smaller problem.
/// </summary>
internal sealed class ConeRuns : IRun
{
    // Equal cones, as on a lattice, share their plans. This many distinct ones are remembered at a time.
    private const int MostConesRemembered = 32;

    private const string ExactNote =
        "Each exact value is that of its observable's light cone, so it too may be off by the cut's share of the bias.";

    private readonly RunRequest whole;
    private readonly ulong seed;
    private readonly Continuation earlier;
    private readonly ObservableCone[] cones;
    private readonly Dictionary<string, Remembered> remembered = [];
    private readonly Lock gate = new();
    private readonly List<RunResult> finished = [];
    private SeriesRun? underWay;

    /// <exception cref="Sampling.InputException">A cone does not fit the memory, or the stored shots.</exception>
    public ConeRuns(RunRequest whole, ulong seed, Continuation earlier, CancellationToken cancellation)
    {
        this.whole = whole;
        this.seed = seed;
        this.earlier = earlier;
        var cutter = new ConeCutter(whole.Hamiltonian, whole.Start, whole.Times, whole.Plans.Options, cancellation);
        cones = [.. whole.Sums.Select(sum => cutter.Cut([sum], keepsNumbers: false))];

        // Setting up the largest cone's request checks the memory before any work is done.
        int largest = cones.Index().MaxBy(cone => cone.Item.Hamiltonian.Qubits).Index;
        RunRequest request = RequestOf(largest, Recall(largest).Plans);
        EarlierOf(0).CheckShots(request);
    }

    public int FinishedTimes
    {
        get
        {
            lock (gate)
            {
                bool isLastUnderWay = finished.Count == cones.Length - 1 && underWay is not null;
                int ofLast = isLastUnderWay ? underWay!.FinishedTimes : 0;
                return finished.Count == cones.Length ? whole.Times.Count : ofLast;
            }
        }
    }

    public void Execute(Action<RunProgress>? progress, CancellationToken cancellation)
    {
        for (int cone = 0; cone < cones.Length; cone++)
        {
            cancellation.ThrowIfCancellationRequested();
            Remembered known = Recall(cone);
            RunResult result = known.Computed ?? Run(cone, known.Plans, progress, cancellation);

            // Equal cones need shots of their own, or their errors would be the same.
            known.Computed = result.Points.All(point => point.IsComputed) ? result : null;
            lock (gate)
            {
                finished.Add(Named(result, whole.Observables[cone].Name));
                underWay = null;
            }
        }

        if (whole.Times.Count > 0)
        {
            progress?.Invoke(new RunProgress(RunStage.Finished, whole.Times[^1], 1, null, 0));
        }
    }

    /// <summary>What has been found so far. A time lists the observables that have reached it.</summary>
    public RunResult Result()
    {
        List<RunResult> own;
        bool isPartial;
        lock (gate)
        {
            own = underWay is null ? [.. finished] : [.. finished, underWay.Result()];
            isPartial = finished.Count < cones.Length;
        }

        IEnumerable<IReadOnlyList<TimePoint>> stored = Enumerable
            .Range(own.Count, cones.Length - own.Count)
            .Select(cone => EarlierOf(cone).Points);
        IEnumerable<TimePoint> points = own.Select(result => result.Points)
            .Concat(stored)
            .SelectMany(ofCone => ofCone.Index())
            .GroupBy(point => point.Index, (_, parts) => TimePoint.OfCones([.. parts.Select(part => part.Item)]));
        List<string> notes = [.. own.SelectMany(result => result.Notes).Distinct()];
        if (whole.Options is { Exact: true, IsExactOnly: false })
        {
            notes.Add(ExactNote);
        }

        return new RunResult(seed, whole.Accuracy, [.. points], [.. notes.Distinct()])
        {
            IsPartial = isPartial,
            Backend = whole.Options.BackendName,
        };
    }

    private static RunResult Named(RunResult result, string name)
    {
        TimePoint Rename(TimePoint point) => point with { Observables = [point.Observables[0] with { Name = name }] };

        return result with
        {
            Points = [.. result.Points.Select(Rename)],
        };
    }

    private RunResult Run(int cone, PlanSource plans, Action<RunProgress>? progress, CancellationToken cancellation)
    {
        void Report(RunProgress own)
        {
            if (own.Stage != RunStage.Finished)
            {
                double share = (cone + own.Share) / cones.Length;
                double? left = own.Share < 1 ? own.SecondsLeft * cones.Length * (1 - share) / (1 - own.Share) : null;
                progress?.Invoke(new RunProgress(own.Stage, own.Time, share, own.Plan, left));
            }
        }

        // The first cone takes the run's own seed, so that a lone observable draws the circuits of an export.
        ulong ownSeed = cone == 0 ? seed : RandomStream.Derive(seed, -cone);
        var run = new SeriesRun(RequestOf(cone, plans), ownSeed, EarlierOf(cone));
        lock (gate)
        {
            underWay = run;
        }

        run.Execute(Report, cancellation);
        return run.Result();
    }

    private RunRequest RequestOf(int cone, PlanSource plans)
    {
        Observable observable = whole.Observables[cone] with { Operator = cones[cone].Observables[0] };
        return new RunRequest(plans, cones[cone].Start, whole.Times, [observable], whole.Options)
        {
            Accuracy = whole.Accuracy,
        };
    }

    private Continuation EarlierOf(int cone) =>
        earlier with
        {
            Points =
            [
                .. earlier.Points.TakeWhile(point => cone < point.Cones.Count).Select(point => point.Cones[cone]),
            ],
        };

    private Remembered Recall(int index)
    {
        ObservableCone cone = cones[index];

        // A sum's text only names its schedules, and two tables can have one name.
        object?[] parts =
        [
            .. cone.Hamiltonian.Drives.Concat(cone.Observables[0].Drives).Select(drive => drive.Schedule),
            cone.Hamiltonian,
            cone.Start.Fingerprint,
            cone.Observables[0],
            cone.Options.LightCone,
            cone.Options.ConnectivityDigest,
        ];
        string key = string.Join('\n', parts);
        if (!remembered.TryGetValue(key, out Remembered? known))
        {
            if (remembered.Count == MostConesRemembered)
            {
                remembered.Clear();
            }

            // A trajectory's circuit is read on the way, so none of its gates can be pruned.
            PlanOptions options = whole.IsTrajectory ? cone.Options with { Observed = null } : cone.Options;
            remembered[key] = known = new Remembered(new PlanSource(cone.Hamiltonian, options) { Remembered = [] });
        }

        return known;
    }

    private sealed record Remembered(PlanSource Plans)
    {
        /// <summary>The cone's result, if it took no shots.</summary>
        public RunResult? Computed { get; set; }
    }
}
