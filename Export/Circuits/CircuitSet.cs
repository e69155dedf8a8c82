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
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Circuits;

/// <summary>The draws for each time and each group of terms, with identical circuits gathered into one.</summary>
/// <param name="options">With its seed and its profile chosen.</param>
internal sealed class CircuitSet(
    IReadOnlyList<Plan> plans,
    StartState start,
    IReadOnlyList<Observable> observables,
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

    /// <param name="entries">Those of the compiled circuits, in order.</param>
    public Manifest Describe(ManifestCircuit[] entries)
    {
        bool differsByTime = plans.Count > 1 && observables.Any(observable => observable.Operator.IsDriven);
        bool isSimple = plans.Count == 1 && entries.All(entry => entry.DrawWeight == entry.Sign);
        int schema = isSimple ? StoredManifest.FirstSchema : StoredManifest.SeriesOrWeightsSchema;
        double first = plans[0].Time;
        var stored = new StoredManifest
        {
            Schema = differsByTime ? StoredManifest.MixedOrDrivenSchema : schema,
            Version = StoredJson.Version,
            Problem = ProblemFigures.Of(plans[0].Hamiltonian),
            Seed = options.Seed!.Value,
            State = start.Description,
            Profile = options.Profile!.Value.Name(),
            GateSet = options.Gates,
            Observables = [.. observables.Select(o => new StoredObservable(o.Name, o.Operator.At(first).Identity))],
            Groups = GroupsAt(first),
            Circuits = entries,
        };
        return new Manifest(stored.WithPoints([.. plans.Select(Point)]));

        StoredGroup[] GroupsAt(double time) => [.. groups.Select(group => StoredGroup.Of(group.At(time)))];

        StoredPoint Point(Plan plan)
        {
            // No two values of an observable lie further apart than twice its one-norm.
            PauliSum[] sums = [.. observables.Select(observable => observable.Operator.At(plan.Time))];
            double[] bounds = [.. sums.Select(sum => Math.Min(plan.Summary.BiasBound(sum.OneNorm), 2 * sum.OneNorm))];
            return new StoredPoint(plan.Time, StoredJson.Of(plan.Summary), plan.Circuits.IsSampled, bounds)
            {
                Groups = differsByTime ? GroupsAt(plan.Time) : null,
                Identities = differsByTime ? [.. sums.Select(sum => sum.Identity)] : null,
            };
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
