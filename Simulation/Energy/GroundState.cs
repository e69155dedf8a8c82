using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Operators;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>
/// The lowest eigenstate of H, found classically by Lanczos iteration. Where the source gives an electron count and a
/// spin, it is the lowest with those. Immutable.
/// </summary>
public sealed class GroundState
{
    // Relative to H's one-norm. Closer levels count as one.
    private const double Resolution = 1e-11;
    private const int MostSteps = 300;
    private const int MostRestarts = 20;

    // The start, the iteration's two, the sum that it builds, and the first state while a second is found.
    private const int Vectors = 5;

    // What the iteration leaves of amplitudes that a symmetry makes zero is smaller than this.
    private const double Negligible = 1e-10;
    private const double OverlapOfSameState = 1 - 1e-6;

    private GroundState(AmplitudeVector state, double energy, bool isDegenerate)
    {
        State = state;
        Energy = energy;
        IsDegenerate = isDegenerate;
    }

    /// <summary>The same input always gives the same one. Its notes give the energy, and any degeneracy.</summary>
    public AmplitudeVector State { get; }

    public double Energy { get; }

    /// <summary>Whether other states, of the same electron count and spin, have this energy too.</summary>
    public bool IsDegenerate { get; }

    /// <summary>Under drives, H is taken at time 0.</summary>
    /// <exception cref="InputException">The memory is too small, or the iteration does not settle.</exception>
    public static GroundState Find(Reading hamiltonian, int threads = 1, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        RunOptions.CheckThreads(threads);
        PauliSum sum = hamiltonian.Sum.At(0);
        StateMemory.RequireAddressable(sum.Qubits);
        FermionModes? modes = ElectronCheck.Expected(hamiltonian with { Sum = sum });
        var space = new GroundSpace(sum, modes);
        StateMemory.RequireRoom(space.Sector, Vectors, "Finding the ground state");
        var action = new PauliOperator(sum.Terms, space.Sector, Kernels.Best);

        // Two random starts end in the same state only if there is no other.
        (double energy, Complex[] vector) = Lowest(sum, action, space, seed: 0, threads, cancellation);
        Complex[] other = Lowest(sum, action, space, seed: 1, threads, cancellation).Vector;
        Complex overlap = vector.Zip(other, (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Zero, Complex.Add);
        bool isDegenerate = overlap.Magnitude < OverlapOfSameState;

        (ulong[] states, Complex[] values, int lead) = WithinOneSector(sum, space.Sector, vector);
        List<string> notes = [Invariant($"The ground state{space.Constraint} has the energy {energy:G12}.")];
        if (isDegenerate)
        {
            notes.Add("The ground level is degenerate. This is one state of it, and another may give other results.");
        }

        if (modes is null && hamiltonian.Modes is not null)
        {
            double electrons = states.Zip(values, (state, a) => ulong.PopCount(state) * Math.Pow(a.Magnitude, 2)).Sum();
            notes.Add(
                Invariant($"No electron count is given, so it is the lowest of any count. It has {electrons:G6}.")
            );
        }

        var state = new AmplitudeVector(sum.Qubits, states, values)
        {
            Name = "the ground state",
            Identity = Invariant($"ground, {states[lead]}, {values[lead].Magnitude:G4}"),
            Notes = notes,
        };
        return new GroundState(state, energy, isDegenerate);
    }

    private static (double Energy, Complex[] Vector) Lowest(
        PauliSum hamiltonian,
        PauliOperator action,
        GroundSpace space,
        ulong seed,
        int threads,
        CancellationToken cancellation
    )
    {
        var random = new RandomStream(seed, 0);
        var vector = new Complex[1 << space.Sector.Rank];
        for (int index = 0; index < vector.Length; index++)
        {
            vector[index] = random.NextDouble() - 0.5;
        }

        space.Confine(vector);
        Lanczos.Normalise(vector);
        static bool IsSharp(Lanczos.Level[] levels) => levels[0].Residual <= Resolution;
        for (int attempt = 0; attempt < MostRestarts; attempt++)
        {
            var lanczos = new Lanczos(hamiltonian, action, vector, threads, cancellation) { Confine = space.Confine };
            Lanczos.Level[] levels = lanczos.Levels(IsSharp, Resolution, MostSteps);
            vector = lanczos.Eigenvector(levels[0]);
            if (IsSharp(levels))
            {
                return (levels[0].Energy, vector);
            }
        }

        throw new InputException(
            $"The ground state did not settle in {MostRestarts * MostSteps} steps of Lanczos iteration, as when many "
                + "levels lie very close to it. Give the state as a vector of amplitudes."
        );
    }

    // H joins no two of its sectors, so a ground state's part in one is a ground state too, and quicker to simulate.
    private static (ulong[] States, Complex[] Values, int Lead) WithinOneSector(
        PauliSum hamiltonian,
        Sector space,
        Complex[] vector
    )
    {
        // Symmetry makes many amplitudes equal, and rounding must not choose among them.
        const double NearlyLargest = 0.999;
        double largest = vector.Max(amplitude => amplitude.Magnitude);
        int lead = Array.FindIndex(vector, amplitude => amplitude.Magnitude >= NearlyLargest * largest);
        ulong leadState = space.BasisState((ulong)lead);
        var sector = new Sector(hamiltonian.Qubits, hamiltonian.Terms.Select(term => term.Pauli.XMask), leadState);
        bool IsKept(int index) =>
            vector[index].Magnitude > Negligible && sector.Excess(space.BasisState((ulong)index) ^ leadState) == 0;

        int[] kept = [.. Enumerable.Range(0, vector.Length).Where(IsKept)];
        Complex[] values = [.. kept.Select(index => vector[index])];
        Lanczos.Normalise(values);
        return ([.. kept.Select(index => space.BasisState((ulong)index))], values, Array.IndexOf(kept, lead));
    }
}
