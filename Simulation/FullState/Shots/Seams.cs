using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Simulation.FullState.Fusion;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>Cuts the repeated steps of a circuit at their <see cref="Seam"/>, where they have one.</summary>
internal sealed class Seams
{
    private readonly Dictionary<SampledGates, EdgePart[]> partsAround = new(ReferenceEqualityComparer.Instance);

    /// <summary>What takes the place of a draw's own half-steps in the blocks that were cut; otherwise null.</summary>
    public EdgePart[]? Around(SampledGates draw) => partsAround.GetValueOrDefault(draw);

    /// <summary>
    /// The same circuit, in which such a repetition holds only the middle of its core. The first head comes before it.
    /// Each turn ends with the head of the next, so the gates that follow it go without.
    /// </summary>
    public CircuitBlock[] Cut(CircuitBlock[] blocks)
    {
        List<CircuitBlock> cut = [];
        for (int k = 0; k < blocks.Length; k++)
        {
            if (
                blocks[k] is Repetition { Body: [FixedGates core, .. CircuitBlock[] others] } steps
                && others.OfType<SampledGates>().ToArray() is [SampledGates draw]
                && blocks.ElementAtOrDefault(k + 1) is FixedGates next
                && Seam.Find(draw.Opening, core.Rotations, draw.Closing, draw.Compensation is not null) is Seam seam
            )
            {
                partsAround[draw] = seam.Parts;
                Append(cut, seam.Head);
                cut.Add(steps with { Body = [new FixedGates(seam.Middle), .. others] });
                IEnumerable<PauliRotation> undoHead = Enumerable.Reverse(seam.Head).Select(gate => gate.Scaled(-1));
                cut.Add(new FixedGates(next == core ? seam.AfterHead : [.. undoHead, .. next.Rotations]));
                k++;
            }
            else
            {
                cut.Add(blocks[k]);
            }
        }

        return [.. cut];
    }

    private static void Append(List<CircuitBlock> blocks, PauliRotation[] rotations)
    {
        if (blocks is [.., FixedGates last])
        {
            blocks[^1] = last.Then(new FixedGates(rotations));
        }
        else
        {
            blocks.Add(new FixedGates(rotations));
        }
    }
}
