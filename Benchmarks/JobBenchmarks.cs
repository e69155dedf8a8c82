using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace TrotterLcu.Benchmarks;

/// <summary>
/// Whole commands, runs on one thread, from start to exit, each timed once. The variable TOOLS lists the builds of
/// trotter-lcu.dll to compare, separated as in PATH. The default is this checkout's Release build.
/// </summary>
[Config(typeof(LongTimeout))]
[WarmupCount(0)]
[IterationCount(1)]
[InvocationCount(1)]
public class JobBenchmarks
{
    private const int QuenchQubits = 16;
    private const string Hubbard = "--model hubbard --lattice 8x8 --periodic";

    private static readonly string Molecule = Environment.GetEnvironmentVariable("HAMILTONIAN")
        ?? "examples/hubbard-dimer.fcidump";

    private bool hasTrajectory;

    [ParamsSource(nameof(Tools))]
    public string Tool { get; set; } = "";

    public static IEnumerable<string> Tools() =>
        (Environment.GetEnvironmentVariable("TOOLS") ?? "Host/bin/Release/net10.0/trotter-lcu.dll").Split(
            Path.PathSeparator
        );

    [GlobalSetup]
    public void ReadHelp() => hasTrajectory = Execute("run --help").Contains("--trajectory", StringComparison.Ordinal);

    [Benchmark]
    public void Quench()
    {
        string profile = string.Concat(Enumerable.Range(0, QuenchQubits).Select(qubit => $" --observable Z{qubit}"));
        Run(
            $"--model heisenberg --qubits {QuenchQubits} --anisotropy 0.5 --field 0 --state 1111111100000000 "
                + $"--time 0:4:0.25 --optimize total --shots 1500{profile}{(hasTrajectory ? " --trajectory" : "")}"
        );
    }

    /// <summary>The circuit is one shot of one step, so that nearly all the time is exact evolution.</summary>
    [Benchmark]
    public void Exact() =>
        Run(
            "--model heisenberg --qubits 20 --state neel --time 2 --observable Z0 --exact "
                + "--method trotter --order 1 --segments 1 --shots 1"
        );

    [Benchmark]
    public void Mean() => Run("--model heisenberg --qubits 16 --state neel --time 1 --observable Z0 --readout mean");

    /// <summary>Nearly all of this is the runtime compiling code.</summary>
    [Benchmark]
    public void Small() => Run("--model heisenberg --qubits 4 --time 1 --observable Z0 --method ncc --shots 1000");

    /// <summary>65 files of 47 rotations.</summary>
    [Benchmark]
    public void Export()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        Execute(
            "export --model ising --qubits 4 --time 1 --observable Z0 --optimize total --format qasm2 --seed 1 "
                + $"--out \"{folder.FullName}\""
        );
        folder.Delete(recursive: true);
    }

    /// <summary>Release 0.2.0 does not finish this in five minutes.</summary>
    [Benchmark]
    public void Estimate() =>
        Execute(
            "estimate --model hubbard --lattice 8x8 --periodic --state neel --time 1 --epsilon 0.01 --optimize total"
        );

    [Benchmark]
    public void FirstRun() =>
        Execute("run --model ising --qubits 6 --time 0.5 --observable Z0 --optimize total --exact --seed 1");

    [Benchmark]
    public void PlanChain() => Execute("plan --model heisenberg --qubits 12 --time 12 --epsilon 1e-5");

    [Benchmark]
    public void PlanLattice() => Execute($"plan {Hubbard} --time 3 --epsilon 1e-2 --optimize total");

    [Benchmark]
    public void PlanEnergy() => Execute($"energy {Hubbard} --state neel --precision 0.3264 --overlap 0.99 --dry-run");

    /// <summary>Mostly the drawing of gates, when HAMILTONIAN names a molecule of a dozen qubits.</summary>
    [Benchmark]
    public void Energy() => Execute($"energy --hamiltonian \"{Molecule}\" --state hf --seed 1 --threads 1");

    private void Run(string options) => Execute($"run {options} --seed 1 --threads 1");

    private string Execute(string arguments) => Execute(Tool, arguments);

    /// <returns>What the command prints.</returns>
    public static string Execute(string tool, string arguments)
    {
        var start = new ProcessStartInfo("dotnet", $"\"{tool}\" {arguments}") { RedirectStandardOutput = true };
        using Process process = Process.Start(start) ?? throw new InvalidOperationException("dotnet did not start.");
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{tool} {arguments} failed.");
    }

    private sealed class LongTimeout : ManualConfig
    {
        public LongTimeout() =>
            AddJob(Job.Dry.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: true)));
    }
}
