using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;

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
        new FullStateBackend().CheckedBytesPerShot(
            new CircuitFamily(hamiltonian.Qubits, smallest, new TrotterSchedule([], [], [], 1), null)
        );
        if (options.Exact)
        {
            StateMemory.RequireRoom(hamiltonian.Qubits, ChebyshevEvolution.Vectors, "--exact");
        }
    }

    /// <summary>Each time gets its own plan and independent shots.</summary>
    /// <param name="progress">Takes the share of the work that is done, from 0 to 1.</param>
    public RunResult Run(
        ProductState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        RunResult result = Run(start, times, observables, new RunControl { Progress = progress }, cancellation);
        return result.IsPartial ? throw new OperationCanceledException(cancellation) : result;
    }

    /// <summary>When cancelled, returns what there is so far.</summary>
    internal RunResult Run(
        ProductState start,
        IReadOnlyList<double> times,
        IReadOnlyList<Observable> observables,
        RunControl control,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(times);
        Check(start, observables);
        ulong seed = options.Seed ?? control.Earlier?.Seed ?? RunOptions.DrawSeed();
        var record = new RunRecord(seed, accuracy, control.Earlier);

        // A checkpoint's plans are all checked first. The first is kept, so that a run of one time is planned once.
        var first = new Lazy<Plan>(() => planner.Plan(times[0], cancellation));
        Plan PlanFor(double time) => time == times[0] ? first.Value : planner.Plan(time, cancellation);
        try
        {
            record.CheckEarlier(
                options.Precision is null ? control.Shard.ShareOf(options.Shots ?? RunOptions.DefaultShots) : null,
                time => PlanFor(time).Summary
            );
            Complex[]? exact = options.Exact ? Amplitudes.Of(start) : null;
            double work = times.Sum(Effort),
                done = 0;
            foreach ((int index, double time) in times.Index())
            {
                void Advanced(double share)
                {
                    control.Progress?.Invoke((done + (share * Effort(time))) / work);
                    control.Advanced?.Invoke(() => record.Result(partial: true));
                }

                Plan plan = PlanFor(time);
                record.Note(plan.Notes);
                control.Planned?.Invoke(plan);
                if (exact is not null)
                {
                    ChebyshevEvolution.Evolve(
                        exact,
                        hamiltonian,
                        time - (index == 0 ? 0 : times[index - 1]),
                        options.Threads,
                        cancellation
                    );
                }

                var point = new TimePoint(
                    time,
                    plan.Summary,
                    [.. observables.Select(observable => Describe(observable, plan.Summary, exact))]
                );
                if (options.Readout == Readout.Mean)
                {
                    record.Finish(
                        point.Sampled(record.Earlier?.Samples ?? Limits(plan, start, observables, cancellation))
                    );
                }
                else
                {
                    var shots = new ShotEstimator(plan, start, observables, options, RandomStream.Derive(seed, index))
                    {
                        Shard = control.Shard,
                    };
                    TimePoint SoFar() => point.Sampled(shots.Samples()) with { Goal = shots.Goal };
                    shots.Continue(record.Earlier);
                    record.Current = () => shots.HasEstimates ? SoFar() : null;
                    shots.Run(Advanced, cancellation);
                    record.Finish(SoFar());
                }

                Advanced(1);
                done += Effort(time);
            }

            return record.Result(partial: false);
        }
        catch (Exception failure)
            when (cancellation.IsCancellationRequested && failure.GetBaseException() is OperationCanceledException)
        {
            return record.Result(partial: true);
        }
    }

    // A circuit's length grows about as the time does.
    private double Effort(double time) => 1 + (hamiltonian.OneNorm * Math.Abs(time));

    private void Check(ProductState start, IReadOnlyList<Observable> observables)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(observables);
        if (start.Letters.Length != hamiltonian.Qubits)
        {
            throw new InputException(
                $"The state has {start.Letters.Length} qubits, but the Hamiltonian has {hamiltonian.Qubits}."
            );
        }

        if (observables.Count == 0)
        {
            throw new InputException(
                "There is nothing to estimate. Give at least one --observable, for example Z0 or energy."
            );
        }

        if (
            observables.FirstOrDefault(observable =>
                observable.Operator.Terms.Any(term => term.Pauli.MinimumQubits > hamiltonian.Qubits)
            )
            is Observable wide
        )
        {
            throw new InputException(
                $"The observable '{wide.Name}' acts beyond the Hamiltonian's {hamiltonian.Qubits} qubits."
            );
        }
    }

    private Samples[] Limits(
        Plan plan,
        ProductState start,
        IReadOnlyList<Observable> observables,
        CancellationToken cancellation
    )
    {
        StateMemory.RequireRoom(
            hamiltonian.Qubits,
            MeanEvolution.Vectors(plan.Circuits, plan.Summary.Degree),
            "--readout mean"
        );
        Complex[] mean = MeanEvolution.Evolve(plan.Circuits, start, cancellation);
        return
        [
            .. observables.Select(observable => new Samples(
                Amplitudes.Expectation(observable.Operator, mean, options.Threads),
                []
            )),
        ];
    }

    // All but what the shots give. The one-norm bounds ‖O‖; the identity's share is added exactly, so it has neither bias nor spread.
    private ObservableEstimate Describe(Observable observable, PlanSummary plan, Complex[]? exact)
    {
        double oneNorm = observable.Operator.OneNorm;
        return new ObservableEstimate(
            observable.Name,
            0,
            0,
            plan.BiasBound(oneNorm),
            0,
            0,
            Math.Min(
                double.MaxValue,
                Math.Ceiling(2 * plan.ShotOverhead * Math.Log(2 / FailureChance) * Math.Pow(oneNorm / accuracy, 2))
            ),
            exact is null ? null : Amplitudes.Expectation(observable.Operator, exact, options.Threads)
        );
    }
}
