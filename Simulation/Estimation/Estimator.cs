using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Exact;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>Plans, samples, simulates and estimates observables after exp(−iHt).</summary>
public sealed class Estimator
{
    // δ in Hoeffding's bound.
    private const double FailureChance = 0.05;

    private readonly PauliSum hamiltonian;
    private readonly Planner planner;
    private readonly RunOptions options;
    private readonly double accuracy;

    /// <exception cref="InputException">An option is out of range, or the problem is beyond the memory.</exception>
    public Estimator(PauliSum hamiltonian, PlanOptions planOptions, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        planner = new Planner(hamiltonian, planOptions);
        this.hamiltonian = hamiltonian;
        this.options = options;
        accuracy = options.Precision ?? planOptions.TargetError;
        BackendList.Find(options.Backend);
        options.Check();

        // This refusal need not wait for the planner: take the smallest circuit that it may choose.
        CircuitKind smallest = planner.MayNeedNoAncilla ? CircuitKind.AncillaFree : CircuitKind.Hadamard;
        new FullStateBackend().CheckedBytesPerShot(new CircuitFamily(hamiltonian.Qubits, smallest, new TrotterSchedule([], [], [], 1), null));
        if (options.Exact)
        {
            Amplitudes.RequireRoom(hamiltonian.Qubits, ChebyshevEvolution.Vectors, "--exact");
        }
    }

    /// <summary>Each time gets its own plan and independent shots.</summary>
    /// <param name="progress">Takes the share of the work that is done, from 0 to 1.</param>
    public RunResult Run(
        ProductState start, IReadOnlyList<double> times, IReadOnlyList<Observable> observables,
        Action<double>? progress = null, CancellationToken cancellation = default)
    {
        RunResult result = Run(start, times, observables, new RunControl { Progress = progress }, cancellation);
        return result.IsPartial ? throw new OperationCanceledException(cancellation) : result;
    }

    /// <summary>When cancelled, returns what there is so far.</summary>
    internal RunResult Run(ProductState start, IReadOnlyList<double> times, IReadOnlyList<Observable> observables, RunControl control, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(times);
        Check(start, observables);
        ulong seed = options.Seed ?? control.Earlier?.Seed ?? RunOptions.DrawSeed();
        List<TimePoint> points = [.. control.Earlier?.Points ?? []];
        List<string> notes = [];
        Func<TimePoint?> current = () => null;
        int index = 0;
        RunResult SoFar(bool partial)
        {
            if (current() is TimePoint point)
            {
                points = [.. points.Take(index), point, .. points.Skip(index + 1)];
            }

            return new RunResult(seed, accuracy, points, [.. notes.Distinct()]) { IsPartial = partial };
        }

        try
        {
            Plan? first = CheckPlans(points, control.Shard, cancellation);
            Complex[]? state = options.Exact ? Amplitudes.Of(start) : null;
            for (double work = times.Sum(Effort), done = 0; index < times.Count; done += Effort(times[index++]))
            {
                current = () => null;
                double time = times[index];
                Plan plan = (index == 0 ? first : null) ?? planner.Plan(time, cancellation);
                notes.AddRange(plan.Notes);
                control.Planned?.Invoke(plan);
                if (state is not null)
                {
                    ChebyshevEvolution.Evolve(state, hamiltonian, time - (index == 0 ? 0 : times[index - 1]), options.Threads, cancellation);
                }

                var point = new TimePoint(time, plan.Summary, [.. observables.Select(observable => Describe(observable, plan.Summary, state))]);
                void Advanced(double share)
                {
                    control.Progress?.Invoke((done + (share * Effort(time))) / work);
                    control.Advanced?.Invoke(() => SoFar(partial: true));
                }

                if (options.Readout == Readout.Mean)
                {
                    IReadOnlyList<Samples> limits = index < points.Count ? points[index].Samples : Limits(plan, start, observables, cancellation);
                    current = () => point.Sampled(limits);
                }
                else
                {
                    var shots = new ShotEstimator(plan, start, observables, options, RandomStream.Derive(seed, index)) { Shard = control.Shard };
                    shots.Continue(points.ElementAtOrDefault(index));
                    current = () => shots.HasEstimates ? point.Sampled(shots.Samples()) with { Goal = shots.Goal } : null;
                    shots.Run(Advanced, cancellation);
                }

                SoFar(partial: true);
                Advanced(1);
            }
        }
        catch (Exception failure) when (cancellation.IsCancellationRequested && failure.GetBaseException() is OperationCanceledException)
        {
            return SoFar(partial: true);
        }

        return new RunResult(seed, accuracy, points, [.. notes.Distinct()]);
    }

    // Before anything is overwritten. Returns the first time's plan, to spare making it again.
    private Plan? CheckPlans(List<TimePoint> stored, Shard shard, CancellationToken cancellation)
    {
        Plan? first = null;
        foreach (TimePoint point in stored)
        {
            long taken = point.Samples.SelectMany(samples => samples.Groups).Select(group => group.Tally.Count).DefaultIfEmpty().Max();
            if (options.Precision is null && taken > shard.ShareOf(options.Shots ?? RunOptions.DefaultShots))
            {
                throw new InputException($"The checkpoint already holds {taken} shots, more than are asked for. Raise --shots, or use another --checkpoint.");
            }

            Plan plan = planner.Plan(point.Time, cancellation);
            first ??= plan;
            if (!plan.Summary.Matches(point.Plan))
            {
                throw new InputException(
                    $"The checkpoint is of another plan: {point.Plan.Method} of order {point.Plan.Order} in {point.Plan.Segments} segments, where these options give "
                    + $"{plan.Summary.Method} of order {plan.Summary.Order} in {plan.Summary.Segments}. Repeat its options, or use another --checkpoint.");
            }
        }

        return first;
    }

    // A circuit's length grows about as the time does.
    private double Effort(double time) => 1 + (hamiltonian.OneNorm * Math.Abs(time));

    private void Check(ProductState start, IReadOnlyList<Observable> observables)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(observables);
        if (start.Letters.Length != hamiltonian.Qubits)
        {
            throw new InputException($"The state has {start.Letters.Length} qubits, but the Hamiltonian has {hamiltonian.Qubits}.");
        }

        if (observables.Count == 0)
        {
            throw new InputException("There is nothing to estimate. Give at least one --observable, for example Z0 or energy.");
        }

        if (observables.FirstOrDefault(observable => observable.Operator.Terms.Any(term => term.Pauli.MinimumQubits > hamiltonian.Qubits)) is Observable wide)
        {
            throw new InputException($"The observable '{wide.Name}' acts beyond the Hamiltonian's {hamiltonian.Qubits} qubits.");
        }
    }

    private Samples[] Limits(Plan plan, ProductState start, IReadOnlyList<Observable> observables, CancellationToken cancellation)
    {
        Amplitudes.RequireRoom(hamiltonian.Qubits, MeanEvolution.Vectors(plan.Circuits, plan.Summary.Degree), "--readout mean");
        Complex[] mean = MeanEvolution.Evolve(plan.Circuits, start, cancellation);
        return [.. observables.Select(observable => new Samples(Amplitudes.Expectation(observable.Operator, mean, options.Threads), []))];
    }

    // All but what the shots give. The one-norm bounds ‖O‖; the identity's share is added exactly, so it has neither bias nor spread.
    private ObservableEstimate Describe(Observable observable, PlanSummary plan, Complex[]? exact)
    {
        double oneNorm = observable.Operator.OneNorm;
        return new ObservableEstimate(
            observable.Name, 0, 0, plan.BiasBound(oneNorm), 0, 0,
            Math.Min(double.MaxValue, Math.Ceiling(2 * plan.ShotOverhead * Math.Log(2 / FailureChance) * Math.Pow(oneNorm / accuracy, 2))),
            exact is null ? null : Amplitudes.Expectation(observable.Operator, exact, options.Threads));
    }
}
