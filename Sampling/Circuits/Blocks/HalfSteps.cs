using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// Commuting rotations on both sides of a draw, such as one bond's. They run as <paramref name="Merged"/> after a draw
/// that commutes with all their Paulis. It mirrors Compiled.HalfSteps in Q#.
/// </summary>
internal sealed record HalfSteps(
    PauliString[] Paulis,
    CompiledGate[] Closing,
    CompiledGate[] Opening,
    CompiledGate[] Merged
)
{
    public static HalfSteps Of(PauliRotation[] closing, PauliRotation[] opening) =>
        new(
            Array.ConvertAll(closing, rotation => rotation.Pauli),
            CnotCompiler.CompileGroup(closing),
            CnotCompiler.CompileGroup(opening),
            CnotCompiler.CompileGroup(Merge(closing, opening))
        );

    public static PauliRotation[] Merge(PauliRotation[] closing, PauliRotation[] opening) =>
        [.. closing.Zip(opening, (first, second) => first with { Angle = first.Angle + second.Angle })];
}
