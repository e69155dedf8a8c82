using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>Fuses the lists of rotations of one circuit, all for the same sector and kernels.</summary>
internal sealed class GateCompiler(Sector sector, Kernels kernels, CancellationToken cancellation)
{
    /// <summary>By how many qubits each compiled rotation is moved up, above those that choose a shot's lane.</summary>
    public int Shift { get; init; }

    /// <summary>Whether each lane holds a shot of its own. Each has its own draw, so no half-steps can merge.</summary>
    public bool IsForLanes => Shift > 0;

    /// <summary>Whether a state is a single tile.</summary>
    public bool FitsInCache => Tiling.FitsInCache(sector.Rank, kernels);

    public FusedCircuit Compile(IEnumerable<PauliRotation> rotations) =>
        new(rotations.Select(Shifted), sector, kernels, cancellation);

    public List<RotationGroup> Group(IEnumerable<PauliRotation> rotations) =>
        new Fuser(sector, kernels.LaneBits, cancellation).ByBonds(rotations);

    private PauliRotation Shifted(PauliRotation rotation) =>
        rotation with
        {
            Pauli = PauliString.FromMasks(rotation.Pauli.XMask << Shift, rotation.Pauli.ZMask << Shift),
        };
}
