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
        ArgumentNullException.ThrowIfNull(times);
        Check(start, observables);

        // A drawn seed is small, so that it is easy to type and survives any JSON reader.
        ulong seed = options.Seed ?? (ulong)Random.Shared.Next();
        var points = new List<TimePoint>();
        var notes = new List<string>();
        Complex[]? exact = options.Exact ? Amplitudes.Of(start) : null;
        double work = times.Sum(Effort), done = 0;
        foreach (double time in times)
        {
            Plan plan = planner.Plan(time, cancellation);
            notes.AddRange(plan.Notes);
            ShotEstimator.Sampled[] sampled = options.Readout == Readout.Mean
                ? Limits(plan, start, observables, cancellation)
                : new ShotEstimator(plan, start, observables, options, RandomStream.Derive(seed, points.Count))
                    .Run(share => progress?.Invoke((done + (share * Effort(time))) / work), cancellation);
            if (exact is not null)
            {
                ChebyshevEvolution.Evolve(exact, hamiltonian, time - (points.Count == 0 ? 0 : points[^1].Time), options.Threads, cancellation);
            }

            points.Add(new TimePoint(time, plan.Summary, [.. observables.Zip(sampled, (observable, value) => Describe(observable, value, plan.Summary, exact))]));
            done += Effort(time);
            progress?.Invoke(done / work);
        }

        return new RunResult(seed, accuracy, points, [.. notes.Distinct()]);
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

    private ShotEstimator.Sampled[] Limits(Plan plan, ProductState start, IReadOnlyList<Observable> observables, CancellationToken cancellation)
    {
        Amplitudes.RequireRoom(hamiltonian.Qubits, MeanEvolution.Vectors(plan.Circuits, plan.Summary.Degree), "--readout mean");
        Complex[] mean = MeanEvolution.Evolve(plan.Circuits, start, cancellation);
        return [.. observables.Select(observable => new ShotEstimator.Sampled(Amplitudes.Expectation(observable.Operator, mean, options.Threads), 0, 0, 0))];
    }

    // The one-norm bounds ‖O‖. The identity's share is added exactly, so it has neither bias nor spread.
    private ObservableEstimate Describe(Observable observable, ShotEstimator.Sampled sampled, PlanSummary plan, Complex[]? exact)
    {
        double oneNorm = observable.Operator.OneNorm;
        return new ObservableEstimate(
            observable.Name, sampled.Value, sampled.StandardError, oneNorm * plan.ErrorBound * (2 + plan.ErrorBound), sampled.Shots, sampled.Groups,
            Math.Min(double.MaxValue, Math.Ceiling(2 * plan.ShotOverhead * Math.Log(2 / FailureChance) * Math.Pow(oneNorm / accuracy, 2))),
            exact is null ? null : Amplitudes.Expectation(observable.Operator, exact, options.Threads));
    }
}
