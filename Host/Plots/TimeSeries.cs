using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;

namespace TrotterLcu.Host.Plots;

/// <summary>A run's estimates over time, against the exact curve and against its own circuits without their compensation.</summary>
internal sealed class TimeSeries
{
    // Beyond this the exact curve is found only at the run's own times.
    private const int MostQubitsForSmoothCurve = 16,
        SmoothPoints = 300;

    private readonly PauliSum hamiltonian;
    private readonly ProductState start;
    private readonly Observable[] observables;
    private readonly int threads;
    private readonly CancellationToken cancellation;
    private readonly List<double[]?> uncompensated = [];
    private (double Time, double[] Values)[] exact = [];

    public TimeSeries(
        PauliSum hamiltonian,
        ProductState start,
        Observable[] observables,
        int threads,
        CancellationToken cancellation
    )
    {
        StateMemory.RequireRoom(hamiltonian.Qubits, 2 * ChebyshevEvolution.Vectors, "--plot");
        (this.hamiltonian, this.start, this.observables, this.threads, this.cancellation) = (
            hamiltonian,
            start,
            observables,
            threads,
            cancellation
        );
    }

    /// <summary>Call once for each time, in order. A plan whose formula leaves terms out has no plain Trotter circuit.</summary>
    public void AddPlainTrotter(Plan plan) =>
        uncompensated.Add(
            plan.Summary is { Order: > 0, TrotterTerms: null }
                ? Values(
                    MeanEvolution.Evolve(plan.Circuits with { Compensation = null, Block = null }, start, cancellation)
                )
                : null
        );

    /// <summary>Done before the shots, so that an interrupted run can still be drawn.</summary>
    public void AddExactCurve(double[] times)
    {
        (double from, double to) = (times.Length == 1 ? 0 : times[0], times[^1]);
        IEnumerable<double> grid =
            hamiltonian.Qubits > MostQubitsForSmoothCurve
                ? times
                : Enumerable.Range(0, SmoothPoints + 1).Select(k => from + ((to - from) * k / SmoothPoints));
        Complex[] state = Amplitudes.Of(start);
        exact = [.. grid.Zip(grid.Prepend(0), (time, before) =>
            {
                ChebyshevEvolution.Evolve(state, hamiltonian, time - before, threads, cancellation);
                return (time, Values(state));
            })];
    }

    public Chart Chart(string problem, RunResult result)
    {
        double[] times = [.. result.Points.Select(point => point.Time)];
        (double Time, double[] Values)[] plain =
        [
            .. times
                .Zip(uncompensated)
                .Where(point => point.Second is not null)
                .Select(point => (point.First, point.Second!)),
        ];
        IEnumerable<Chart.Series> Curves(Observable observable, int k) =>
            [
                new(
                    $"{observable.Name}, exact",
                    k,
                    Plots.Chart.Style.Line,
                    [.. exact.Select(point => point.Time)],
                    [.. exact.Select(point => point.Values[k])]
                ),
                new(
                    $"{observable.Name}, estimate ± 2 standard errors",
                    k,
                    Plots.Chart.Style.Points,
                    times,
                    [.. result.Points.Select(point => point.Observables[k].Estimate)],
                    [.. result.Points.Select(point => 2 * point.Observables[k].StandardError)]
                ),
                new(
                    $"{observable.Name}, plain Trotter, same segments",
                    observables.Length == 1 ? 3 : k,
                    Plots.Chart.Style.Crosses,
                    [.. plain.Select(point => point.Time)],
                    [.. plain.Select(point => point.Values[k])]
                ),
            ];
        string methods = string.Join(
            ", ",
            result
                .Points.Where(point => point.Time != 0)
                .Select(point => $"{point.Plan.Method} of order {point.Plan.Order}")
                .Distinct()
                .Take(3)
        );
        return new Chart(
            $"{problem}, {hamiltonian.Qubits} qubits{(methods.Length > 0 ? ": " : "")}{methods}{(result.IsPartial ? " (partial)" : "")}",
            "time t",
            "expectation value",
            Logarithmic: false,
            [.. observables.SelectMany(Curves)]
        );
    }

    private double[] Values(Complex[] state) =>
        [.. observables.Select(observable => Amplitudes.Expectation(observable.Operator, state, threads))];
}
