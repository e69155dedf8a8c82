using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class LightConeCommandTests : IDisposable
{
    private const string Chain = "--model ising --qubits 12 --state neel --time 0.3,0.6";
    private const string Cones = $"run {Chain} --observable Z0 --observable \"Y5 + X6\" --light-cone --epsilon 0.02";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheMiddleOfALongChainAgreesWithFreeFermions()
    {
        string chain = $"--model ising --qubits 10000 --state {new string('+', 10_000)}";
        JsonNode found = Estimates($"run {chain} --time 2 --observable X5000 --light-cone --backend exact")[0];
        Assert.InRange((int)found["coneQubits"]!, 14, 18);
        Assert.InRange((double)found["biasBound"]!, 1e-5, 1e-3);
        Assert.Equal(FreeFermionX(sites: 30, time: 2), (double)found["estimate"]!, (double)found["biasBound"]!);
    }

    // Begušić, Gray and Chan give the exact mean, in their data for arXiv:2308.05077.
    [Fact]
    public void TheKickedCircuitOn127QubitsHasItsPublishedMean()
    {
        static string Example(string name) => $"\"{Repository.PathOf($"examples/{name}.csv")}\"";

        JsonNode[] sites = Estimates(
            $"run --model ising --graph {Example("heavy-hex-127")} --coupling {Example("kicked-coupling")} "
                + $"--field {Example("kicked-field")} --interpolation step --period 2 --time 10 "
                + "--observable Z{i} --light-cone --readout expectation"
        );
        Assert.Equal(0.4528038692, sites.Average(site => (double)site["estimate"]!), 1e-10);
        Assert.Equal(19, sites.Max(site => (int)site["coneQubits"]!));
        Assert.All(sites, site => Assert.Equal(0, (double)site["biasBound"]!));
    }

    [Theory]
    [InlineData("--readout mean")]
    [InlineData("--readout expectation --shots 2000 --trajectory")]
    [InlineData("--method ncc --shots 4000")]
    [InlineData("--backend qir --shots 300")]
    public void EachObservablesConeAgreesWithTheWholeSystem(string options)
    {
        JsonNode[] exact = Estimates($"run {Chain} --observable Z0 --observable \"Y5 + X6\" --backend exact");
        JsonNode[] found = Estimates($"{Cones} --seed 1 {options}");
        Assert.Equal(4, found.Length);
        foreach ((JsonNode truth, JsonNode own) in exact.Zip(found))
        {
            Assert.InRange((int)own["coneQubits"]!, 2, 9);
            Assert.InRange((double)own["biasBound"]!, 0, 2 * 0.0404);
            double tolerance = (double)own["biasBound"]! + (4 * (double)own["standardError"]!);
            Assert.Equal((double)truth["estimate"]!, (double)own["estimate"]!, tolerance);
        }
    }

    [Theory]
    [InlineData("--state neel --correlate Z3")]
    [InlineData("--state ghz")]
    public void CorrelatorsAndEntangledStartsHaveConesToo(string options)
    {
        string line = $"run --model ising --qubits 12 --time 0.5 --observable \"Z2 Z3\" {options} --backend exact";
        foreach ((JsonNode truth, JsonNode own) in Estimates(line).Zip(Estimates($"{line} --light-cone")))
        {
            Assert.Equal((double)truth["estimate"]!, (double)own["estimate"]!, (double)own["biasBound"]! + 1e-12);
        }
    }

    [Fact]
    public void EqualConesTakeShotsOfTheirOwn()
    {
        JsonNode[] found = Estimates(
            "run --model ising --qubits 40 --time 0.3 --observable Z15 --observable Z25 --light-cone --seed 1"
        );
        Assert.NotEqual((double)found[0]["estimate"]!, (double)found[1]["estimate"]!);
    }

    [Fact]
    public void ACheckpointAndShardsGiveTheShotsOfOneRun()
    {
        string run = $"{Cones} --seed 3";
        string checkpoint = $"--checkpoint \"{folder["c.json"]}\"";
        JsonNode[] whole = Estimates($"{run} --shots 600");
        CommandLine.Json($"{run} --shots 200 {checkpoint}");
        CommandLine.Json($"{run} --shots 600 --shard 0/2 --out \"{folder["0.json"]}\"");
        CommandLine.Json($"{run} --shots 600 --shard 1/2 --out \"{folder["1.json"]}\"");
        string[] lines = [$"{run} --shots 600 {checkpoint}", $"merge \"{folder["0.json"]}\" \"{folder["1.json"]}\""];
        foreach ((JsonNode expected, JsonNode own) in lines.SelectMany(line => whole.Zip(Estimates(line))))
        {
            Assert.Equal((double)expected["estimate"]!, (double)own["estimate"]!, 1e-12);
            Assert.Equal(((double)expected["biasBound"]!, 600), ((double)own["biasBound"]!, (int)own["shots"]!));
        }

        CommandLine.AssertRefused($"{run.Replace("--light-cone", "")} --shots 600 {checkpoint}", "another problem");
    }

    [Theory]
    [InlineData("run --model ising --qubits 4 --time 1 --amplitude --light-cone", "cannot be given with --amplitude")]
    [InlineData("plan --model ising --qubits 4 --time 1 --light-cone", "needs an --observable")]
    [InlineData("plan --model ising --qubits 4 --time 1 --observable Z0", "only with --light-cone")]
    [InlineData("run --model ising --qubits 60 --time 1 --observable Z9", "With --light-cone, the cone of each")]
    public void WhatCannotWorkIsRefused(string line, string cause) => CommandLine.AssertRefused(line, cause);

    [Fact]
    public void AConeThatWouldNotFitIsNotRecommended()
    {
        (int code, _, string error) = CommandLine.Run("run --model ising --qubits 60 --time 20 --observable Z30");
        Assert.Equal(2, code);
        Assert.DoesNotContain("--light-cone", error);
    }

    private static JsonNode[] Estimates(string line) =>
        [.. CommandLine.Json(line)["points"]!.AsArray().SelectMany(point => point!["observables"]!.AsArray())!];

    // ⟨X⟩ in the middle of −ΣZZ − ΣX, from |+…+⟩. X_j is iγ_2j γ_2j+1, and Z_j Z_j+1 is iγ_2j+1 γ_2j+2.
    private static double FreeFermionX(int sites, double time)
    {
        Operator hops = Operator.Build.Dense(2 * sites, 2 * sites, (a, b) => Math.Abs(a - b) == 1 ? 2 * (a - b) : 0);
        Operator start = Operator.Build.Dense(2 * sites, 2 * sites, (a, b) => a / 2 == b / 2 ? b - a : 0);
        Operator turn = Dense.Exp(hops * new Complex(time, 0));
        return (turn * start * turn.Transpose())[sites, sites + 1].Real;
    }
}
