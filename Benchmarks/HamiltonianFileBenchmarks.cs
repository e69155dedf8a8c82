using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Benchmarks;

/// <summary>Reads a million random terms on 20 qubits.</summary>
[WarmupCount(0)]
[IterationCount(1)]
[InvocationCount(1)]
public class HamiltonianFileBenchmarks
{
    private byte[] bytes = [];

    [Params("openfermion", "csv", "json")]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        IEnumerable<(string Label, string Value)> terms = Enumerable
            .Range(0, 1_000_000)
            .Select(_ =>
                (random.GetString("IIIXYZ", 20), (random.NextDouble() - 0.5).ToString(CultureInfo.InvariantCulture))
            );
        bytes = Encoding.UTF8.GetBytes(
            Format switch
            {
                "openfermion" => string.Join(
                    " +\n",
                    terms.Select(term => $"({term.Value}+0j) [{PauliString.FromLabel(term.Label)}]")
                ),
                "csv" => string.Join('\n', terms.Select(term => $"{term.Label},{term.Value}")),
                _ => $"{{{string.Join(",\n", terms.Select(term => $"\"{term.Label}\": {term.Value}"))}}}",
            }
        );
    }

    [Benchmark]
    public Reading Read() => HamiltonianFile.Read(new MemoryStream(bytes), new ReadOptions());
}
