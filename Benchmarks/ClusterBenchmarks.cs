using System.Globalization;
using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// The time to draw one event of a cluster plan. The molecule's file is named by the variable HAMILTONIAN.
/// </summary>
[MemoryDiagnoser]
public class ClusterBenchmarks
{
    private const int Events = 200_000;

    private readonly SegmentDraw draw = new();
    private ICompensation compensation = null!;

    [Params("molecule", "100", "100000")]
    public string Problem { get; set; } = "";

    [GlobalSetup]
    public void Plan()
    {
        var options = new PlanOptions { Method = "cluster", Circuit = CircuitKind.AncillaFree };
        if (Problem == "molecule")
        {
            string path = Environment.GetEnvironmentVariable("HAMILTONIAN")
                ?? throw new InvalidOperationException("Set HAMILTONIAN to a file.");
            compensation = new Planner(HamiltonianFile.Read(path, new ReadOptions()).Sum, options)
                .Plan(100)
                .Circuits.Stretches.Single()
                .Compensation!;
            return;
        }

        // Both chains take the same step, so that they draw the same clusters.
        var chain = Models.Heisenberg(int.Parse(Problem, CultureInfo.InvariantCulture));
        compensation = new Planner(chain, options with { Order = 2, Segments = 100_000 })
            .Plan(1000)
            .Circuits.Stretches.Single()
            .Compensation!;
    }

    [Benchmark(OperationsPerInvoke = Events)]
    public void Draw()
    {
        var random = new RandomStream(1);
        for (int events = 0; events < Events; events += draw.Gates.Count)
        {
            compensation.Draw(ref random, draw);
        }
    }
}
