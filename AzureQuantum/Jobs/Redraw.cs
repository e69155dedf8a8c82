using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>
/// Replaces circuits whose programs are lost with fresh draws, which may come from another plan. A cell, the circuits
/// of one time and one group, keeps its number of draws and its shots, and the mean over its draws stays unbiased.
/// </summary>
/// <param name="lost">The circuits that were never sent, and whose programs are gone.</param>
/// <param name="draw">Compiles circuits for one cell from today's plan.</param>
internal sealed class Redraw(Manifest old, IReadOnlySet<ManifestCircuit> lost, Redraw.Drawer draw)
{
    private readonly StoredPoint[] points = [.. old.Stored.AllPoints()];
    private readonly int drawsPerCell = old.Points[0].Circuits.Where(c => c.Group == 0).Sum(c => c.Draws);

    // No draw and no rehearsal uses this stream, and it changes whenever more has been sent.
    private readonly ulong seed = RandomStream.Derive(old.Seed, long.MinValue + old.Circuits.Count - lost.Count);

    /// <summary>Returns the manifest of these draws alone, for an observable whose one-norm is 1.</summary>
    public delegate Manifest Drawer(int point, int group, int draws, int shotsPerDraw, ulong seed);

    /// <summary>
    /// Whether each fresh draw takes as many shots as a draw first did, as it must where counts are rounded. If not,
    /// the fresh draws share the shots that were never sent.
    /// </summary>
    public bool KeepsShotsPerDraw { get; init; }

    public Manifest Run()
    {
        HashSet<string> usedNames = [.. old.Circuits.Select(circuit => circuit.Name)];
        int number = 0;
        string NextName()
        {
            while (!usedNames.Add($"circuit-{number:0000}"))
            {
                number++;
            }

            return $"circuit-{number:0000}";
        }

        List<ManifestCircuit> kept = [];
        List<ManifestCircuit> fresh = [];
        foreach (ManifestCircuit[] cell in old.Circuits.GroupBy(c => (c.Point, c.Group), (_, cell) => cell.ToArray()))
        {
            if (!cell.Any(lost.Contains))
            {
                kept.AddRange(cell);
                continue;
            }

            ManifestCircuit[] closed = Close(cell);
            kept.AddRange(closed);
            fresh.AddRange(Refill(cell, closed).Select(circuit => circuit with { Name = NextName() }));
        }

        ManifestCircuit[] circuits = [.. kept.Select(UnderNewPlan).Concat(fresh).Select(Weighted)];
        StoredManifest stored = old.Stored.WithPoints(points);
        return new Manifest(stored with { Schema = StoredManifest.MixedOrDrivenSchema, Circuits = circuits });
    }

    /// <summary>
    /// Replays the draws up to the first of the last circuit, and gives how many of those each circuit had.
    /// </summary>
    /// <param name="draws">Of each circuit that was sent, in the order of their first draws.</param>
    /// <param name="allDraws">With those of the circuits that were not sent.</param>
    private static int[] DrawsUntilLastAppears(int[] draws, int allDraws, RandomStream random)
    {
        // The order of the draws is not stored, but all that agree with the first appearances are equally likely.
        int[] taken = new int[draws.Length];
        List<int> repeats = [];
        for (int next = 0, left = allDraws; next < draws.Length; left--)
        {
            int pick = random.NextIndex(left);
            if (pick < repeats.Count)
            {
                taken[repeats[pick]]++;
                repeats[pick] = repeats[^1];
                repeats.RemoveAt(repeats.Count - 1);
            }
            else
            {
                taken[next]++;
                repeats.AddRange(Enumerable.Repeat(next, draws[next] - 1));
                next++;
            }
        }

        return taken;
    }

    // A job holds every draw of its circuit, so the jobs that were sent favour the common circuits. But the draws up
    // to the first of the last one sent are a fair sample, because that rule for stopping never looks ahead (Wald's
    // identity). The later ones are given up, while their shots still sharpen their circuits' means.
    private ManifestCircuit[] Close(ManifestCircuit[] cell)
    {
        ManifestCircuit[] sent = [.. cell.Where(circuit => !lost.Contains(circuit))];
        if (!old.Points[cell[0].Point].IsSampled)
        {
            return sent;
        }

        // A circuit with too many shots for one job is listed in several parts.
        ManifestCircuit[] open = [.. cell.Where(circuit => circuit.EarlierKind is null)];
        ManifestCircuit[][] leading =
        [
            .. open.GroupBy(circuit => (circuit.Sha256, circuit.DrawWeight), (_, parts) => parts.ToArray())
                .TakeWhile(parts => !lost.Contains(parts[0])),
        ];
        int[] draws = [.. leading.Select(parts => parts.Sum(part => part.Draws))];
        var random = new RandomStream(SeedOf(cell[0]), -1);
        int[] taken = DrawsUntilLastAppears(draws, open.Sum(circuit => circuit.Draws), random);
        Dictionary<ManifestCircuit, int> counted = [];
        foreach ((ManifestCircuit[] parts, int total) in leading.Zip(taken))
        {
            int left = total;
            foreach (ManifestCircuit part in parts.Where(part => !lost.Contains(part)))
            {
                counted[part] = Math.Min(left, part.Draws);
                left -= counted[part];
            }

            counted[parts[0]] += left;
        }

        return [.. sent.Select(c => c.EarlierKind is null ? c with { Draws = counted.GetValueOrDefault(c) } : c)];
    }

    private List<ManifestCircuit> Refill(ManifestCircuit[] cell, ManifestCircuit[] closed)
    {
        int draws = drawsPerCell - closed.Sum(circuit => circuit.Draws);
        long shots = KeepsShotsPerDraw
            ? cell.Sum(circuit => circuit.Shots) * draws / drawsPerCell
            : cell.Where(lost.Contains).Sum(circuit => circuit.Shots);
        (int point, int group) = (cell[0].Point, cell[0].Group);

        // An export has at least two draws. Where one is wanted, it is the first.
        int shotsPerDraw = (int)((shots + draws - 1) / draws);
        Manifest drawn = draw(point, group, Math.Max(2, draws), shotsPerDraw, SeedOf(cell[0]));
        IEnumerable<ManifestCircuit> circuits = draws == 1 ? [drawn.Circuits[0] with { Draws = 1 }] : drawn.Circuits;
        Adopt(point, drawn.Stored.AllPoints()[0]);

        List<ManifestCircuit> fresh = [];
        int drawsSoFar = 0;
        foreach (ManifestCircuit circuit in circuits)
        {
            long shotsBefore = shots * drawsSoFar / draws;
            drawsSoFar += circuit.Draws;
            long share = Math.Max(1, (shots * drawsSoFar / draws) - shotsBefore);
            fresh.Add(circuit with { Point = point, Group = group, Shots = share });
        }

        return fresh;
    }

    // Every draw's mean lies within its own plan's bound of the truth, so the larger bound holds for any mixture.
    private void Adopt(int index, StoredPoint today)
    {
        StoredPoint before = points[index];
        double[] bounds = [.. old.Points[index].OneNorms.Select(oneNorm => oneNorm * today.BiasBounds[0])];
        today = today with { Groups = before.Groups, Identities = before.Identities };
        if (old.Points[index].Circuits.All(lost.Contains))
        {
            points[index] = today with { BiasBounds = bounds };
            return;
        }

        points[index] = today with
        {
            Sampled = today.Sampled || before.Sampled,
            BiasBounds = [.. bounds.Zip(before.BiasBounds, Math.Max)],
        };
    }

    private ManifestCircuit UnderNewPlan(ManifestCircuit circuit)
    {
        ManifestPoint before = old.Points[circuit.Point];
        if (!before.Circuits.Any(lost.Contains))
        {
            return circuit;
        }

        return circuit with
        {
            DrawWeight = circuit.DrawWeight * before.MuSquared / MuSquaredOf(circuit),
            EarlierKind = circuit.EarlierKind ?? before.Plan.Circuit,
        };
    }

    private ManifestCircuit Weighted(ManifestCircuit circuit) =>
        circuit with
        {
            Weight = MuSquaredOf(circuit) * Math.Abs(circuit.DrawWeight) * circuit.Draws / drawsPerCell,
        };

    private double MuSquaredOf(ManifestCircuit circuit) => Math.Pow(points[circuit.Point].Summary().LcuOneNorm, 2);

    private ulong SeedOf(ManifestCircuit circuit) =>
        RandomStream.Derive(RandomStream.Derive(seed, circuit.Point), circuit.Group);
}
