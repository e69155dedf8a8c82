using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Rotations on both sides of a draw, which merge or stay apart together. The parts of one edge commute.
/// </summary>
/// <param name="Merged">The product of both sides, for when the draw commutes with the opening one.</param>
internal sealed record EdgePart(PauliRotation[] Closing, PauliRotation[] Opening, PauliRotation[] Merged);
