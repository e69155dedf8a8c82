using System.Numerics;
using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Searches;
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

    private const double NormTolerance = 0.02;

    private readonly Lanczos lanczos = new(hamiltonian.Qubits);

    /// <summary>The same formula for the same time, in this many segments.</summary>
    public CircuitFamily With(long segments)
    {
        double factor = (double)circuits.Segments / segments;
        return circuits.WithSchedules(schedule => schedule.WithSteps(factor, segments));
    }

    /// <summary>
    /// The fewest segments that come within ε, to half a percent; null when <paramref name="most"/> are too few.
    /// </summary>
    /// <remarks>An error is still found in full somewhat above ε, since the next try starts from it.</remarks>
    public long? Fewest(double epsilon, int order, long first, long most) =>
        PowerLawSearch.Fewest(segments => Error(segments, enough: 2 * epsilon) / epsilon, order, first, most);

    /// <param name="enough">Stops as soon as the error is known to exceed this.</param>
    private double Error(long segments, double enough)
    {
        CircuitBlock[] blocks = With(segments).Evolution();
        Action<StateVector> forward = Compile(blocks, inverted: false);
        Action<StateVector> backward = Compile(blocks, inverted: true);
        using var state = new StateVector(hamiltonian.Qubits, Kernels.Best);
        return lanczos.Norm(
            vector => Difference(backward, -time, Difference(forward, time, vector, state), state),
            NormTolerance,
            enough
        );
    }

    // With nothing drawn, a block is its fixed rotations.
    private Action<StateVector> Compile(CircuitBlock[] blocks, bool inverted)
    {
        Action<StateVector> Step(CircuitBlock block)
        {
            Repetition repeated = block as Repetition ?? new Repetition(1, [block]);
            IEnumerable<PauliRotation> gates = repeated.Body.SelectMany(inner => inner.FixedRotations);
            gates = inverted ? gates.Reverse().Select(gate => gate.Scaled(-1)) : gates;
            var fused = new FusedCircuit(gates, hamiltonian.Qubits, Kernels.Best);
            return state => Repeat(fused.Apply, repeated.Count, state);
        }

        List<Action<StateVector>> steps = [.. blocks.Select(Step)];
        if (inverted)
        {
            steps.Reverse();
        }

        return state => steps.ForEach(step => step(state));
    }

    private void Repeat(Action<StateVector> apply, long times, StateVector state)
    {
        for (long repeat = 0; repeat < times; repeat++)
        {
            cancellation.ThrowIfCancellationRequested();
            apply(state);
        }
    }

    // The circuit's image of the vector, less the exact one.
    private Complex[] Difference(Action<StateVector> circuit, double duration, Complex[] vector, StateVector state)
    {
        state.CopyFrom(vector);
        circuit(state);
        var approximate = new Complex[vector.Length];
        state.CopyTo(approximate);

        Complex[] exact = [.. vector];
        ChebyshevEvolution.Evolve(exact, hamiltonian, duration, 1, cancellation);
        return [.. approximate.Zip(exact, Complex.Subtract)];
    }
}
