using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Simulation.Spectra;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>The exported files are run as their text says, and their counts go to tally.</summary>
public sealed class EigenvalueExportTests : IDisposable
{
    private const string Terms = "0.7 + 0.4 X0 X1 + 0.9 Z0 + 0.3 Z1 + 0.5 Y0";
    private const string Energy = $"energy --terms \"{Terms}\" --state 11 --overlap 0.85 --precision 0.1 --seed 1";
    private const string Spectrum = $"spectrum --terms \"{Terms}\" --state +1 --resolution 0.5 --seed 1";

    private readonly Folder folder = new();

    private string Tally => $"tally --manifest \"{folder["out/manifest.json"]}\" --counts \"{folder["counts.json"]}\"";

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--method cluster --order 2")]
    [InlineData("--method trotter --order 2")]
    public void AnEnergyFromCountsHasTheBoundOfARun(string method)
    {
        double truth = KnownSpectrum.Of(PauliSum.Parse(Terms), "11").Levels[0].Energy;
        JsonNode run = CommandLine.Json($"{Energy} {method}");
        Manifest manifest = ExportAndRun($"{Energy} {method}");
        Assert.Equal((long)run["totals"]!["shots"]!, manifest.Circuits.Sum(circuit => circuit.Shots));
        JsonNode energy = CommandLine.Json(Tally)["energy"]!;
        Assert.Equal((double)run["energy"]!["errorBound"]!, (double)energy["errorBound"]!, 1e-12);
        Assert.Equal((bool)run["energy"]!["confidenceIsProven"]!, (bool)energy["confidenceIsProven"]!);
        Assert.Equal(truth, (double)energy["estimate"]!, (double)energy["errorBound"]!);

        Drop(manifest.Points[^1].Circuits);
        CommandLine.AssertRefused(Tally, "--partial");
        JsonNode partial = CommandLine.Json($"{Tally} --partial");
        Assert.True((bool)partial["partial"]!);
        Assert.Equal(
            (double)run["stages"]!.AsArray()[^2]!["errorBound"]!,
            (double)partial["energy"]!["errorBound"]!,
            1e-12
        );
        Assert.Equal(truth, (double)partial["energy"]!["estimate"]!, (double)partial["energy"]!["errorBound"]!);
    }

    [Theory]
    [InlineData("--method dyson --order 1 --circuit ancilla-free --shots 1000", 1)]
    [InlineData("--method cluster --order 2 --shots 5000", 5)]
    public void ASpectrumFromCountsIsThatOfARun(string options, int shotsPerCircuit)
    {
        var known = KnownSpectrum.Of(PauliSum.Parse(Terms), "+1");
        string line = $"{Spectrum} {options} --observable Z0";
        JsonNode run = CommandLine.Json(line);
        Manifest manifest = ExportAndRun($"{line} --shots-per-circuit {shotsPerCircuit}");
        JsonNode counted = CommandLine.Json($"{Tally} --plot \"{folder["lines.png"]}\"");
        double bound = (double)counted["curve"]!["errorBound"]!;
        double widening = bound / (double)run["curve"]!["errorBound"]!;
        Assert.InRange(widening, 0.8 * Math.Sqrt(shotsPerCircuit), 1.25 * Math.Sqrt(shotsPerCircuit));
        Assert.Equal((double)run["totals"]!["shots"]!, (double)counted["totals"]!["shots"]!);

        JsonNode lowest = counted["lines"]![0]!;
        JsonNode value = lowest["observables"]![0]!;
        double energy = known.Levels[0].Energy;
        Assert.Equal(energy, (double)lowest["energy"]!, 4 * (double)lowest["standardError"]!);
        double truth = known.ValueNear(energy, PauliSum.Parse("Z0"));
        Assert.Equal(truth, (double)value["estimate"]!, 4 * (double)value["standardError"]!);
        if (shotsPerCircuit == 1)
        {
            Assert.Equal(1, widening, 1e-9);

            // A centre's error goes as one over the line's fitted weight, which itself scatters by 7% here.
            static double Scaled(JsonNode line) => (double)line["standardError"]! * (double)line["weight"]!;
            Assert.Equal(1, Scaled(lowest) / Scaled(run["lines"]![0]!), 0.1);
        }

        Drop(manifest.Circuits.Where((_, index) => index % 20 == 0));
        Assert.True((double)CommandLine.Json($"{Tally} --partial")["curve"]!["errorBound"]! > bound);
    }

    [Fact]
    public void WhatCannotBeExportedIsRefusedAndLeavesNothing()
    {
        string export = $"--export \"{folder["out"]}\"";
        CommandLine.AssertRefused($"{Energy} --format qasm", "needs --export");
        CommandLine.AssertRefused($"{Energy} {export} --dry-run", "cannot go with --export");
        CommandLine.AssertRefused($"{Spectrum} {export} --shots-per-circuit 7", "multiple of --shots-per-circuit");
        CommandLine.AssertRefused($"{Spectrum} {export} --shots 1e7", "holds at most");
        Assert.False(Directory.Exists(folder["out"]));
    }

    private Manifest ExportAndRun(string line)
    {
        CommandLine.Json($"{line} --export \"{folder["out"]}\"");
        Manifest manifest = Manifest.Read(folder["out/manifest.json"]);
        IReadOnlyDictionary<string, long> Run(ManifestCircuit circuit, int index)
        {
            string text = File.ReadAllText(folder[$"out/{circuit.Name}.ll"]);
            return Rehearsal.Run(QirReader.Read(text), circuit.Shots, new RandomStream(7, index)).Counts;
        }

        var counts = manifest.Circuits.Index().ToDictionary(pair => pair.Item.Name, pair => Run(pair.Item, pair.Index));
        File.WriteAllText(folder["counts.json"], JsonSerializer.Serialize(counts));
        return manifest;
    }

    private void Drop(IEnumerable<ManifestCircuit> circuits)
    {
        JsonObject counts = JsonNode.Parse(File.ReadAllText(folder["counts.json"]))!.AsObject();
        Assert.All(circuits, circuit => Assert.True(counts.Remove(circuit.Name)));
        File.WriteAllText(folder["counts.json"], counts.ToJsonString());
    }
}
