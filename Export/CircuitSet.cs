using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export;

/// <summary>A fixed number of draws for each group of terms, with identical circuits gathered into one.</summary>
internal sealed class CircuitSet
{
    public const int MostDraws = 1_000_000,
        MostShots = 100_000_000;

    private readonly Plan plan;
    private readonly ProductState start;
    private readonly IReadOnlyList<Observable> observables;
    private readonly ulong seed;
    private readonly int draws;
    private readonly List<MeasurementGroup> groups;
    private readonly List<(int Group, int FirstDraw, int Draws, long Shots)> distinct = [];

    /// <param name="draws">Per group.</param>
    /// <param name="mostShots">The most shots of one circuit; one that is drawn so often that it needs more is listed again.</param>
    public CircuitSet(
        Plan plan,
        ProductState start,
        IReadOnlyList<Observable> observables,
        ulong seed,
        int draws,
        int shotsPerDraw,
        int mostShots = MostShots,
        CancellationToken cancellation = default
    )
    {
        (this.plan, this.start, this.observables, this.seed, this.draws) = (plan, start, observables, seed, draws);
        groups = MeasurementGroup.Of(observables, Readout.Shots);
        string? fault =
            groups.Count == 0
                ? "There is nothing to measure. Give an --observable with a term other than the identity, for example Z0 or energy."
            : Sampled && draws < 2
                ? "--circuits is 1, but this plan samples its circuits, and one gives no error bar. Use at least 2; 100 is better."
            : (long)draws * groups.Count > MostDraws
                ? $"--circuits {draws} for each of {groups.Count} groups of terms is more than {MostDraws} in all. Use fewer."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        QirCompiler.RequireShort(plan.Circuits);
        for (int g = 0; g < groups.Count; g++)
        {
            string Identity(int draw)
            {
                cancellation.ThrowIfCancellationRequested();
                return Sampled ? Hash(Source(g, draw, out int sign)) + sign : "";
            }

            distinct.AddRange(
                from same in Enumerable.Range(0, draws).GroupBy(Identity)
                let shots = (long)same.Count() * shotsPerDraw
                let parts = (int)((shots + mostShots - 1) / mostShots)
                from part in Enumerable.Range(0, parts).Select(index => new Shard(index, parts))
                select (g, same.First(), (int)part.ShareOf(same.Count()), part.ShareOf(shots))
            );
        }
    }

    public int Count => distinct.Count;

    private bool Sampled => plan.Circuits.Compensation is not null;

    /// <summary>Compiles every circuit and describes them all.</summary>
    /// <param name="header">The plan's report, which supplies the schema, version, problem, time and plan.</param>
    /// <param name="take">Gets each circuit as it is compiled, from several threads.</param>
    public Manifest Compile(
        JsonObject header,
        QirProfile profile,
        Action<Manifest.Circuit, CompiledCircuit> take,
        CancellationToken cancellation = default
    )
    {
        var circuits = new Manifest.Circuit[Count];
        Parallel.For(
            0,
            Count,
            new ParallelOptions
            {
                MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, QirCompiler.MostThreads),
                CancellationToken = cancellation,
            },
            index =>
            {
                (int g, int first, int times, long shots) = distinct[index];
                string source = Source(g, first, out int sign),
                    qir = QirCompiler.Compile(source, profile, cancellation);
                QirCircuit read = QirReader.Read(qir);
                circuits[index] = new Manifest.Circuit(
                    $"circuit-{index:0000}",
                    g,
                    times,
                    Math.Pow(plan.Summary.LcuOneNorm, 2) * times / draws,
                    sign,
                    shots,
                    read.Qubits,
                    read.Outputs.Count,
                    read.Outputs.Count - groups[g].Basis!.Value.Weight,
                    read.Gates,
                    Hash(qir)
                );
                take(circuits[index], new CompiledCircuit(source, qir, read));
            }
        );

        return new Manifest(
            (int)header["schema"]!,
            (string)header["version"]!,
            header["problem"]!.DeepClone().AsObject(),
            (double)header["time"]!,
            header["plan"]!.DeepClone().AsObject(),
            seed,
            start.Letters,
            Sampled,
            profile.Name(),
            [
                .. observables.Select(o => new Manifest.Observable(
                    o.Name,
                    o.Operator.Identity,
                    plan.Summary.BiasBound(o.Operator.OneNorm)
                )),
            ],
            [.. groups.Select(Describe)],
            circuits
        );
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static Manifest.Group Describe(MeasurementGroup group)
    {
        int[] qubits = [.. group.Basis!.Value.Factors().Select(factor => factor.Qubit)];
        return new Manifest.Group(
            group.Basis.Value.ToString(),
            qubits,
            [
                .. group.Sums.Zip(group.Owners, (sum, owner) =>
                    new Manifest.Sum(
                        owner,
                        [
                            .. sum.Terms.Select(term => new Manifest.Term(
                                term.Pauli.ToString(),
                                term.Coefficient,
                                [.. term.Pauli.Factors().Select(f => Array.BinarySearch(qubits, f.Qubit))]
                            )),
                        ]
                    )
                ),
            ]
        );
    }

    // The seeds are those of a run's first time point, so a draw here is that run's shot.
    private string Source(int group, int draw, out int sign)
    {
        var program = new QSharpProgram(
            plan.Circuits,
            start,
            RandomStream.Derive(RandomStream.Derive(seed, 0), group),
            draw,
            1
        );
        sign = (int)program.Weights[0];
        return program.EntryPoint(groups[group].Basis!.Value);
    }
}

/// <summary>One circuit as its Q# entry point, the QIR compiled from that, and the QIR's instructions.</summary>
internal sealed record CompiledCircuit(string EntryPoint, string Qir, QirCircuit Instructions);
