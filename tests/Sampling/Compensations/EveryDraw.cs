using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Compensations;

/// <summary>Walks a sampler's own code through every sequence of choices, like an odometer.</summary>
internal static class EveryDraw
{
    /// <summary>
    /// The mean gate. Branches less likely than the floor are left out, and their total chance is returned.
    /// </summary>
    /// <param name="grid">Uniform numbers are the midpoints of this many cells.</param>
    /// <param name="options">Only this many options of the first choice are followed.</param>
    public static (Operator Mean, double Missed) Mean(
        ControlledCompensation sampler,
        int qubits,
        double floor = 0,
        int grid = 1,
        int options = int.MaxValue
    )
    {
        var walk = new Walk(floor, options, [.. Enumerable.Repeat(1.0 / grid, grid)]);
        var chances = new Dictionary<Gate, double>();
        double missed = 0;
        do
        {
            var chooser = new Chooser(walk);
            Gate gate = sampler.DrawGate(ref chooser);
            if (walk.Abandoned)
            {
                missed += walk.Chance;
            }
            else
            {
                chances[gate] = chances.GetValueOrDefault(gate) + walk.Chance;
            }
        } while (walk.Next());
        return (
            chances.Aggregate(Dense.Identity(qubits) * 0, (sum, pair) =>
                sum + (Dense.Gate(pair.Key, qubits) * pair.Value)
            ),
            missed
        );
    }

    private readonly struct Chooser(Walk walk) : IChooser
    {
        public int Choose(AliasTable table) => walk.Choose(table);

        public int Choose(scoped ReadOnlySpan<double> weights) => walk.Choose(weights.ToArray());

        public int NextIndex(int count) => walk.Choose(Enumerable.Repeat(1.0, count).ToArray());

        public double NextDouble() => walk.NextDouble();
    }

    private sealed class Walk(double floor, int options, double[] grid)
    {
        private readonly Dictionary<AliasTable, (int[], double[])> tables = [];
        private readonly List<(int Taken, int Options)> path = [];
        private int depth;

        public double Chance { get; private set; } = 1;

        public bool Abandoned { get; private set; }

        public int Choose(AliasTable table)
        {
            (int[] possible, double[] chances) = tables.TryGetValue(table, out var known)
                ? known
                : tables[table] = Possible(table.Probabilities());
            int taken = possible[Take(chances)];
            Abandoned |= depth == 1 && (Chance <= floor || taken >= options);
            return taken;
        }

        public int Choose(double[] weights)
        {
            (int[] possible, double[] chances) = Possible(weights);
            return possible[Take(chances)];
        }

        public double NextDouble() => (Take(grid) + 0.5) / grid.Length;

        public bool Next()
        {
            while (path.Count > 0 && path[^1].Taken + 1 == path[^1].Options)
            {
                path.RemoveAt(path.Count - 1);
            }

            if (path.Count > 0)
            {
                path[^1] = (path[^1].Taken + 1, path[^1].Options);
            }

            (depth, Chance, Abandoned) = (0, 1, false);
            return path.Count > 0;
        }

        private static (int[] Indices, double[] Chances) Possible(double[] weights)
        {
            double total = weights.Sum();
            return (
                [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0)],
                [.. weights.Where(weight => weight > 0).Select(weight => weight / total)]
            );
        }

        private int Take(double[] chances)
        {
            if (Abandoned)
            {
                return 0;
            }

            if (depth == path.Count)
            {
                path.Add((0, chances.Length));
            }

            int taken = path[depth++].Taken;
            Chance *= chances[taken];
            return taken;
        }
    }
}
