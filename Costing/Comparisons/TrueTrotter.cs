using System.Numerics;
using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>The true spectral-norm error of a plain Trotter circuit at any number of segments. An estimate, from below.</summary>
/// <param name="proven">The circuit at the number of segments that its bound asks for.</param>
internal sealed class TrueTrotter(
    PauliSum hamiltonian,
    double time,
    CircuitFamily proven,
    CancellationToken cancellation
)
{
    public const int MostQubits = 12;

    private readonly Lanczos lanczos = new(hamiltonian.Qubits);

    public CircuitFamily With(long segments)
    {
        double stretch = (double)proven.Schedule.Segments / segments;
        return proven with
        {
            Schedule = new(
                proven.Schedule.Once,
                Scaled(proven.Schedule.Edge, stretch),
                Scaled(proven.Schedule.Core, stretch),
                segments
            ),
        };
    }

    /// <summary>The fewest segments, up to <paramref name="most"/>, that come within ε, to half a percent; null when those are too few.</summary>
    public long? Fewest(double epsilon, int order, long most)
    {
        long failing = 0,
            passing = Math.Min(most, proven.Schedule.Segments),
            tried = passing;
        double error = Error(passing, epsilon);
        if (error > epsilon && passing < proven.Schedule.Segments)
        {
            return null;
        }

        // The error falls as ν^−K once the steps are short. Where that guess stalls, the bracket is bisected.
        for (int round = 0; passing - failing > Math.Max(1, passing / 200); round++)
        {
            long margin = Math.Max(1, passing / 200);
            double guess =
                round < 5
                    ? Math.Max(tried / 4, Math.Ceiling(tried * Math.Pow(error / epsilon, 1.0 / order)))
                    : (failing + passing) / 2;
            tried = (long)Math.Clamp(guess, Math.Min(failing + margin, passing - margin), passing - margin);
            error = Error(tried, 2 * epsilon);
            (failing, passing) = error > epsilon ? (tried, passing) : (failing, tried);
        }

        return passing;
    }

    /// <param name="enough">Stops as soon as the error is known to pass this.</param>
    public double Error(long segments, double enough = double.PositiveInfinity)
    {
        TrotterSchedule schedule = With(segments).Schedule;
        PauliRotation[][] forward =
        [
            [.. schedule.Once, .. schedule.Edge],
            [.. schedule.Core, .. Scaled(schedule.Edge, 2)],
            Scaled(schedule.Edge, -1),
        ];
        FusedCircuit[] Fuse(IEnumerable<PauliRotation[]> parts) =>
            [.. parts.Select(gates => new FusedCircuit(gates, hamiltonian.Qubits, Kernels.Best))];
        FusedCircuit[] circuit = Fuse(forward),
            inverse = Fuse(Enumerable.Reverse(forward).Select(gates => Scaled(Enumerable.Reverse(gates), -1)));
        using var state = new StateVector(hamiltonian.Qubits, Kernels.Best);
        Complex[] Difference(Complex[] source, FusedCircuit[] parts, double duration)
        {
            state.CopyFrom(source);
            parts[0].Apply(state);
            for (long segment = 0; segment < segments; segment++)
            {
                cancellation.ThrowIfCancellationRequested();
                parts[1].Apply(state);
            }

            parts[2].Apply(state);
            Complex[] approximate = new Complex[source.Length],
                exact = [.. source];
            state.CopyTo(approximate);
            ChebyshevEvolution.Evolve(exact, hamiltonian, duration, 1, cancellation);
            return [.. approximate.Zip(exact, Complex.Subtract)];
        }

        return lanczos.Norm(vector => Difference(Difference(vector, circuit, time), inverse, -time), 0.02, enough);
    }

    private static PauliRotation[] Scaled(IEnumerable<PauliRotation> gates, double factor) =>
        [.. gates.Select(gate => gate.Scaled(factor))];
}
