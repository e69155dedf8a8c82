using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>The ways to go through a sequence of blocks.</summary>
internal static class BlockLists
{
    public static void ReadAll(this IBlockReader reader, CircuitBlock[] blocks)
    {
        foreach (CircuitBlock block in blocks)
        {
            block.ReadWith(reader);
        }
    }

    /// <summary>Each block that is not a repetition, with the number of times that it runs at that place.</summary>
    public static IEnumerable<(CircuitBlock Block, double Times)> Runs(this CircuitBlock[] blocks, double times = 1) =>
        blocks.SelectMany(block =>
            block is Repetition repeated ? repeated.Body.Runs(times * repeated.Count) : [(block, times)]
        );

    /// <summary>A shot's draws, one for each run of a block that has a sampler. Each overwrites the last.</summary>
    public static IEnumerable<SegmentDraw> Draws(this CircuitBlock[] blocks, RandomStream random)
    {
        var draw = new SegmentDraw();
        foreach (ICompensation sampler in Samplers(blocks))
        {
            draw.Clear();
            sampler.Draw(ref random, draw);
            yield return draw;
        }
    }

    private static IEnumerable<ICompensation> Samplers(CircuitBlock[] blocks)
    {
        foreach (CircuitBlock block in blocks)
        {
            if (block is SampledGates { Compensation: ICompensation sampler })
            {
                yield return sampler;
            }
            else if (block is Repetition repeated)
            {
                ICompensation[] body = [.. Samplers(repeated.Body)];
                for (long run = 0; run < repeated.Count * body.Length; run++)
                {
                    yield return body[run % body.Length];
                }
            }
        }
    }
}
