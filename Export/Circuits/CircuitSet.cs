using System.Security.Cryptography;
using System.Text;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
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
    private static readonly GateRewriter ForHelios = new("rxx", "ryy", "cy", "swap", "sx");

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
                for (int draw = 0; draw < options.Circuits; draw++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    (string, double) key = plans[point].IsSampled() ? Identity(point, group, draw) : default;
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
        (string source, double drawWeight) = Source(circuit.Point, circuit.Group, circuit.FirstDraw);
        string qir = QirCompiler.Compile(source, options.Profile!.Value, cancellation);
        if (options.Gates == GateSet.Helios)
        {
            qir = QirRewriter.Rewrite(qir, ForHelios, cancellation);
        }

        QirCircuit read = QirReader.ReadLong(qir, cancellation);
        double muSquared = Math.Pow(plans[circuit.Point].Summary.LcuOneNorm, 2);
        var entry = new ManifestCircuit(
            Name: $"circuit-{index:0000}",
            Group: circuit.Group,
            Draws: circuit.Draws,
            Weight: muSquared * Math.Abs(drawWeight) * circuit.Draws / options.Circuits,
            Sign: drawWeight < 0 ? -1 : 1,
            Shots: circuit.Shots,
            Qubits: read.Qubits,
            Bits: read.Outputs.Count,
            AncillaBits: read.Outputs.Count - groups[circuit.Group].Basis!.Value.Weight,
            Gates: read.Gates,
            Sha256: Hash(qir)
        )
        {
            Point = circuit.Point,
            DrawWeight = drawWeight,
        };
        return new CompiledCircuit(entry, source, qir, read);
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private (string Hash, double Weight) Identity(int point, int group, int draw)
    {
        (string source, double weight) = Source(point, group, draw);
        return (Hash(source), weight);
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

    private (string Source, double Weight) Source(int point, int group, int draw)
    {
        ulong seed = Stream(options.Seed!.Value, point, group);
        var program = new QSharpProgram(plans[point].Circuits, start, seed, draw, 1);
        return (program.EntryPoint(groups[group].Basis!.Value), program.Weights[0]);
    }

    private sealed record Distinct(int Point, int Group, int FirstDraw, int Draws, long Shots);
}
