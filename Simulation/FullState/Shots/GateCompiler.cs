using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>Fuses the lists of rotations of one circuit, all for the same sector and kernels.</summary>
internal sealed class GateCompiler(Sector sector, Kernels kernels, CancellationToken cancellation)
{
    /// <summary>Whether a state is a single tile.</summary>
    public bool FitsInCache => sector.Rank <= Stage.TileQubits;

    public FusedCircuit Compile(IEnumerable<PauliRotation> rotations) => new(rotations, sector, kernels, cancellation);

    public List<RotationGroup> Group(IEnumerable<PauliRotation> rotations) =>
        RotationGroup.Fuse(rotations, sector, kernels.LaneBits, cancellation);
}
