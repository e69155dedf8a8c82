using TrotterLcu.Simulation.FullState.Sectors;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>The gate exp(−i · Angle · Pauli) on the bits of an amplitude's index. The Pauli is Hermitian.</summary>
internal readonly record struct MaskedRotation(MaskedPauli Pauli, double Angle);
