using System.Security.Cryptography;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Circuits;

/// <summary>The draws for each time and each group of terms, with identical circuits gathered into one.</summary>
/// <param name="options">With its seed and its profile chosen.</param>
internal sealed class CircuitSet(
    IReadOnlyList<Plan> plans,
    StartState start,
    IReadOnlyList<MeasurementGroup> groups,
    ExportOptions options
)
{
    private const int CharactersPerBuffer = 1 << 12;

    private readonly List<Distinct> circuits = [];

    public int Count => circuits.Count;

    /// <summary>
    /// The seed of one group's draws at one time. A run derives the same, so a draw here is that run's shot.
    /// </summary>
    public static ulong Stream(ulong seed, int point, int group) =>
        RandomStream.Derive(RandomStream.Derive(seed, point), group);

    /// <summary>Finds the distinct circuits, in the order in which they are first drawn.</summary>
    public void Draw(CancellationToken cancellation)
    {
        for (int point = 0; point < plans.Count; point++)
        {
            for (int group = 0; group < groups.Count; group++)
            {
                var alike = new OrderedDictionary<(string Hash, double Weight), (int First, int Count)>();
                for (int draw = 0; draw < options.DrawsAt(point); draw++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    (string, double) key = plans[point].Circuits.IsSampled
                        ? Identity(Drawn(point, group, draw), cancellation)
                        : default;
                    (int first, int count) = alike.GetValueOrDefault(key, (draw, 0));
                    alike[key] = (first, count + 1);
                }

                foreach ((int first, int count) in alike.Values)
                {
                    AddWithinShotLimit(new Distinct(point, group, first, count, (long)count * options.ShotsPerCircuit));
                }
            }
        }
    }

    /// <summary>Compiles one of the distinct circuits. Several threads may call this at once.</summary>
    public CompiledCircuit Compile(int index, CancellationToken cancellation)
    {
        Distinct circuit = circuits[index];
        BondGates bonds = options.Gates == GateSet.Helios ? BondGates.OnlyZz : BondGates.All;
        DrawnCircuit drawn = Drawn(circuit.Point, circuit.Group, circuit.FirstDraw);
        var hardware = new HardwareCircuit(drawn, options.Profile!.Value, bonds, cancellation);
        double weight = hardware.Weight * drawn.Circuits.Relief;
        PauliString basis = groups[circuit.Group].Basis!.Value;
        double muSquared = Math.Pow(plans[circuit.Point].Summary.LcuOneNorm, 2);
        var entry = new ManifestCircuit(
            Name: $"circuit-{index:0000}",
            Group: circuit.Group,
            Draws: circuit.Draws,
            Weight: muSquared * Math.Abs(weight) * circuit.Draws / options.DrawsAt(circuit.Point),
            Sign: weight < 0 ? -1 : 1,
            Shots: circuit.Shots,
            Qubits: hardware.Qubits,
            Bits: hardware.Gates.Measurements,
            AncillaBits: hardware.Gates.Measurements - basis.Weight,
            Gates: hardware.Gates,
            Sha256: HashOfQir(hardware, cancellation)
        )
        {
            Point = circuit.Point,
            DrawWeight = weight,
        };
        return new CompiledCircuit(entry, hardware, QSharp);

        string QSharp()
        {
            ulong seed = Stream(options.Seed!.Value, circuit.Point, circuit.Group);
            return StandaloneProgram.Write(new QSharpProgram(drawn.Circuits, start, seed, circuit.FirstDraw, 1), basis);
        }
    }

    private static (string Hash, double Weight) Identity(DrawnCircuit drawn, CancellationToken cancellation)
    {
        (string hash, double weight) = drawn.Identity(cancellation);
        return (hash, weight * drawn.Circuits.Relief);
    }

    private static string HashOfQir(HardwareCircuit circuit, CancellationToken cancellation)
    {
        using var hash = SHA256.Create();
        var hashed = new CryptoStream(System.IO.Stream.Null, hash, CryptoStreamMode.Write);
        using (var text = new StreamWriter(hashed, bufferSize: CharactersPerBuffer))
        {
            new QirWriter(circuit, text, cancellation).Write();
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private void AddWithinShotLimit(Distinct circuit)
    {
        int parts = (int)((circuit.Shots + options.MostShotsPerJob - 1) / options.MostShotsPerJob);
        for (int index = 0; index < parts; index++)
        {
            var part = new Shard(index, parts);
            circuits.Add(
                circuit with
                {
                    Draws = (int)part.ShareOf(circuit.Draws),
                    Shots = part.ShareOf(circuit.Shots),
                }
            );
        }
    }

    private DrawnCircuit Drawn(int point, int group, int draw)
    {
        var random = new RandomStream(Stream(options.Seed!.Value, point, group), draw);
        CircuitFamily family = plans[point].Circuits.Pruned(random, groups[group].Basis);
        return new DrawnCircuit(family, family.Circuit(start, groups[group].Basis!.Value), random);
    }

    private sealed record Distinct(int Point, int Group, int FirstDraw, int Draws, long Shots);
}
