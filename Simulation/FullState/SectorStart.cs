using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>A start state, with the smallest sector that holds it and its evolution. Threads may share it.</summary>
internal sealed class SectorStart
{
    // A run asks for the same start state once for each time and each group of terms.
    private static readonly ConditionalWeakTable<StartState, StrongBox<Listing?>> Listed = [];

    private readonly StartState start;
    private readonly Kernels kernels;

    // Null for a product state, and for gates that make too many basis states to list.
    private readonly Listing? amplitudes;
    private FusedCircuit? gates;

    /// <param name="paulis">Every gate or term of the evolution is a product of these. They are read only once.</param>
    /// <exception cref="Sampling.InputException">The register is too large for any sector.</exception>
    public SectorStart(StartState start, IEnumerable<PauliString> paulis, Kernels kernels)
    {
        StateMemory.RequireAddressable(start.Qubits);
        this.start = start;
        this.kernels = kernels;
        IEnumerable<ulong> flips = paulis.Select(pauli => pauli.XMask);
        amplitudes = Listed.GetValue(start, state => new(Listing.Of(state))).Value;
        if (amplitudes is not null)
        {
            ulong member = amplitudes.States[0];
            Sector = new Sector(start.Qubits, flips.Concat(amplitudes.Flips), member);
            return;
        }

        ulong ones = QubitsWhere(letter => letter == '1').Aggregate(0UL, (mask, bit) => mask | bit);
        IEnumerable<ulong> superposed = QubitsWhere(letter => letter is not ('0' or '1'));
        IEnumerable<ulong> prepared = start.Gates.Select(gate => gate.Pauli.XMask);
        Sector = new Sector(start.Qubits, flips.Concat(superposed).Concat(prepared), ones);
    }

    public Sector Sector { get; }

    /// <summary>The start of an exact evolution.</summary>
    public static SectorStart Under(PauliSum hamiltonian, StartState start, Kernels kernels) =>
        new(start, hamiltonian.Outline.Terms.Select(term => term.Pauli), kernels);

    /// <summary>The start of circuits that run one after the other.</summary>
    public static SectorStart Before(IEnumerable<CircuitFamily> legs, StartState start, Kernels kernels) =>
        new(start, legs.Distinct().SelectMany(PaulisOf), kernels);

    /// <summary>A state of this sector, not yet prepared.</summary>
    public StateVector Allocate() => new(Sector, kernels);

    /// <summary>Writes the start state, up to a global phase.</summary>
    public void Prepare(StateVector state)
    {
        if (amplitudes is not null)
        {
            state.Clear();
            for (int k = 0; k < amplitudes.States.Length; k++)
            {
                state[(long)Sector.IndexOf(amplitudes.States[k])] = amplitudes.Values[k];
            }

            return;
        }

        state.Prepare(start.Product);
        if (start.Gates.Count > 0)
        {
            // Two threads may both compile the gates, to the same result.
            gates ??= new FusedCircuit(Rotations(), Sector, kernels, state.Cancellation);
            gates.Apply(state);
        }
    }

    private static IEnumerable<PauliString> PaulisOf(CircuitFamily circuits)
    {
        IEnumerable<PauliString> paulis =
            from run in circuits.Evolution().Runs()
            from rotation in run.Block.FixedRotations
            select rotation.Pauli;
        if (!circuits.IsSampled && !circuits.HasRounds)
        {
            return paulis;
        }

        if (circuits.Terms is not null)
        {
            return paulis.Concat(circuits.Terms.Select(term => term.Pauli));
        }

        // Without the Hamiltonian's terms, a sampled gate could flip any qubit.
        return paulis.Concat(Enumerable.Range(0, circuits.Qubits).Select(qubit => PauliString.On(qubit, 'X')));
    }

    private IEnumerable<PauliRotation> Rotations() => start.Gates.SelectMany(gate => gate.AsRotations());

    private IEnumerable<ulong> QubitsWhere(Func<char, bool> holds) =>
        Enumerable
            .Range(0, start.Qubits)
            .Where(qubit => holds(start.Product.Letters[qubit]))
            .Select(qubit => 1UL << qubit);

    /// <summary>The basis states of a start, with their amplitudes.</summary>
    private sealed record Listing(ulong[] States, Complex[] Values)
    {
        /// <summary>A few flips that lead from the first basis state to all the others.</summary>
        public ulong[] Flips { get; } = [.. new BitSpace(States.Select(other => other ^ States[0])).Basis];

        public static Listing? Of(StartState start)
        {
            if (start is AmplitudeVector vector)
            {
                return new Listing(vector.BasisStates, vector.Values);
            }

            Dictionary<ulong, Complex>? sparse = start.Gates.Count > 0 ? SparseState.Of(start) : null;
            return sparse is null ? null : new Listing([.. sparse.Keys], [.. sparse.Values]);
        }
    }
}
