using System.Numerics;
using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>
/// The true spectral-norm error of a plain Trotter circuit at any number of segments. An estimate, from below.
/// </summary>
/// <param name="circuits">The formula at some number of segments.</param>
internal sealed class TrueTrotter(
    PauliSum hamiltonian,
    double time,
    CircuitFamily circuits,
    CancellationToken cancellation
)
{
    public const int MostQubits = 12;

    private const double SegmentTolerance = 0.005;
    private const double NormTolerance = 0.02;
    private const int GuessesBeforeBisecting = 5;
    private const int LargestDropPerGuess = 4;

    private readonly Lanczos lanczos = new(hamiltonian.Qubits);

    /// <summary>Whether a bound shows that the given circuits' own segments are enough.</summary>
    public bool IsProven { get; init; } = true;

    /// <summary>The same formula for the same time, in this many segments.</summary>
    public CircuitFamily With(long segments)
    {
        TrotterSchedule schedule = circuits.Schedule;
        double stretch = (double)schedule.Segments / segments;
        return circuits with
        {
            Schedule = schedule with
            {
                Edge = Scaled(schedule.Edge, stretch),
                Core = Scaled(schedule.Core, stretch),
                Segments = segments,
            },
        };
    }

    /// <summary>
    /// The fewest segments that come within ε, to half a percent; null when <paramref name="most"/> are too few.
    /// </summary>
    public long? Fewest(double epsilon, int order, long most)
    {
        long provenEnough = IsProven ? circuits.Schedule.Segments : long.MaxValue;
        long tried = Math.Min(most, provenEnough);
        double error = Error(tried, epsilon);
        if (error > epsilon && tried < provenEnough)
        {
            return null;
        }

        long tooFew = 0;
        long enough = tried;
        for (int round = 0; enough - tooFew > Resolution(enough); round++)
        {
            // The error falls as ν^−K once the steps are short. Where that guess stalls, the bracket is bisected.
            double byPowerLaw = Math.Ceiling(tried * Math.Pow(error / epsilon, 1.0 / order));
            double guess =
                round < GuessesBeforeBisecting
                    ? Math.Max(tried / LargestDropPerGuess, byPowerLaw)
                    : (tooFew + enough) / 2;
            long highest = enough - Resolution(enough);
            long lowest = Math.Min(tooFew + Resolution(enough), highest);
            tried = (long)Math.Clamp(guess, lowest, highest);

            // An error is still found in full somewhat above ε, since the next guess starts from it.
            error = Error(tried, 2 * epsilon);
            if (error > epsilon)
            {
                tooFew = tried;
            }
            else
            {
                enough = tried;
            }
        }

        return enough;
    }

    private static long Resolution(long segments) => Math.Max(1, (long)(SegmentTolerance * segments));

    private static PauliRotation[] Scaled(IEnumerable<PauliRotation> gates, double factor) =>
        [.. gates.Select(gate => gate.Scaled(factor))];

    private static PauliRotation[] Inverse(PauliRotation[] gates) => Scaled(Enumerable.Reverse(gates), -1);

    /// <param name="enough">Stops as soon as the error is known to exceed this.</param>
    private double Error(long segments, double enough)
    {
        // Every segment ends with a doubled half-step, and the last one's second half is then undone.
        TrotterSchedule schedule = With(segments).Schedule;
        PauliRotation[] opening = [.. schedule.Once, .. schedule.Edge];
        PauliRotation[] segment = [.. schedule.Core, .. Scaled(schedule.Edge, 2)];
        PauliRotation[] closing = Inverse(schedule.Edge);
        var forward = new Evolution(Fused(opening), Fused(segment), Fused(closing), segments, time);
        var backward = new Evolution(
            Fused(Inverse(closing)),
            Fused(Inverse(segment)),
            Fused(Inverse(opening)),
            segments,
            -time
        );

        using var state = new StateVector(hamiltonian.Qubits, Kernels.Best);
        return lanczos.Norm(
            vector => Difference(backward, Difference(forward, vector, state), state),
            NormTolerance,
            enough
        );
    }

    private FusedCircuit Fused(PauliRotation[] gates) => new(gates, hamiltonian.Qubits, Kernels.Best);

    // The circuit's image of the vector, less the exact one.
    private Complex[] Difference(Evolution evolution, Complex[] vector, StateVector state)
    {
        state.CopyFrom(vector);
        evolution.Opening.Apply(state);
        for (long segment = 0; segment < evolution.Segments; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            evolution.Segment.Apply(state);
        }

        evolution.Closing.Apply(state);
        var approximate = new Complex[vector.Length];
        state.CopyTo(approximate);

        Complex[] exact = [.. vector];
        ChebyshevEvolution.Evolve(exact, hamiltonian, evolution.Time, 1, cancellation);
        return [.. approximate.Zip(exact, Complex.Subtract)];
    }

    private sealed record Evolution(
        FusedCircuit Opening,
        FusedCircuit Segment,
        FusedCircuit Closing,
        long Segments,
        double Time
    );
}
