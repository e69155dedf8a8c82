using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class ShardTests : IDisposable
{
    private const string Problem =
        "run --model heisenberg --qubits 3 --state neel --time 0.5:1:0.5 "
        + "--observable Z0 --observable energy --method dyson --order 1";
    private const string Run = Problem + " --shots 1001 --seed 1";
    private const string InArray =
        "SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=3 SLURM_ARRAY_TASK_COUNT=4";
    private readonly Folder folder = new();

    private string Out => $"--out \"{folder["{shard}.json"]}\"";

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Run)]
    [InlineData(Run + " --trajectory")]
    [InlineData(Run + " --noise 0.01")]
    [InlineData(Run + " --readout expectation --circuit reset")]
    [InlineData("run --terms X0 --time 1 --observable Z0 --readout expectation --seed 1")]
    [InlineData("run --terms X0 --time 1 --observable Z0 --shots 50 --seed 1 --backend qsharp")]
    [InlineData("run --terms X0 --time 1 --observable Z0 --shots 50 --seed 1 --backend qir")]
    public void MergedShardsGiveTheResultOfOneRun(string line)
    {
        Assert.All([0, 1, 2], shard => CommandLine.Json($"{line} --shard {shard}/3 {Out}"));
        CommandLine.Json($"merge {Files(2, 0)} --out \"{folder["9.json"]}\"");
        AssertSame(CommandLine.Json(line), CommandLine.Json($"merge {Files(1, 9)}"));
    }

    [Fact]
    public void MissingShardsAreNamedAndTheRestStillEstimate()
    {
        Assert.All([1, 4], shard => CommandLine.Json($"{Run} --exact --shard {shard}/7 {Out}"));
        (int code, string output, string error) = CommandLine.Run(
            $"merge {Files(1, 4)} --json --out \"{folder["some.csv"]}\""
        );
        Assert.EndsWith(",true", File.ReadLines(folder["some.csv"]).Last());
        JsonNode z = JsonNode.Parse(output)!["points"]![1]!["observables"]![0]!;
        Assert.Equal((0, 286), (code, (int)z["shots"]!));
        Assert.Contains("Missing 5 of 7 shards: 0,2-3,5-6.", error);
        Assert.Equal(
            (double)z["exact"]!,
            (double)z["estimate"]!,
            (4 * (double)z["standardError"]!) + (double)z["biasBound"]!
        );
    }

    [Theory]
    [InlineData(Run + " --shard 0/2", "Shard 0 is in both")]
    [InlineData(Run + " --shard 1/3", "another number of shards")]
    [InlineData(Run + " --shard 1/2 --field 2", "another problem")]
    [InlineData(Run + " --shard 1/2 --segments 99", "another plan")]
    [InlineData(Problem + " --shard 1/2 --shots 1001 --seed 2", "another seed")]
    [InlineData(Problem + " --shard 1/2 --shots 1000 --seed 1", "another number of --shots")]
    public void MergeRefusesWhatIsNotAnotherShardOfTheRun(string other, string cause)
    {
        CommandLine.Json($"{Run} --shard 0/2 {Out}");
        CommandLine.Json($"{other} --out \"{folder["9.json"]}\"");
        CommandLine.AssertRefused($"merge {Files(0, 9)}", cause);
    }

    [Theory]
    [InlineData(
        "SLURM_ARRAY_TASK_ID=3 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=4 "
            + "SLURM_ARRAY_TASK_COUNT=4 SLURM_PROCID=0 SLURM_NTASKS=8",
        2,
        4
    )]
    [InlineData("SLURM_PROCID=5 SLURM_STEP_NUM_TASKS=8", 5, 8)]
    [InlineData(
        "SLURM_ARRAY_TASK_ID=2 SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=2 "
            + "SLURM_ARRAY_TASK_COUNT=3 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2",
        5,
        6
    )]
    [InlineData("OMPI_COMM_WORLD_RANK=6 OMPI_COMM_WORLD_SIZE=7 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2", 6, 7)]
    [InlineData("PMI_RANK=1 PMI_SIZE=3", 1, 3)]
    [InlineData(InArray + " SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2 SLURM_GTIDS=0,1", 2, 8)]
    [InlineData(InArray + " SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1", 1, 4)]
    [InlineData("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2 SLURM_GTIDS=0 SLURM_STEP_TASKS_PER_NODE=1(x2)", 0, 2)]
    public void AutoReadsTheLauncher(string variables, int index, int count)
    {
        JsonNode shards = CommandLine.Json($"{Run} --shard auto {Out}", Variables(variables))["shards"]!;
        Assert.Equal((index, count), ((int)shards["included"]![0]!, (int)shards["count"]!));
        Assert.True(File.Exists(folder[$"{index}.json"]));
    }

    [Theory]
    [InlineData(Run + " --shard auto", "SLURM_PROCID=0 SLURM_NTASKS=4", "found no")]
    [InlineData(
        Run + " --shard auto",
        "SLURM_ARRAY_TASK_ID=2 SLURM_ARRAY_TASK_MIN=2 SLURM_ARRAY_TASK_MAX=2 SLURM_ARRAY_TASK_COUNT=1",
        "no gaps"
    )]
    [InlineData(Run + " --shard auto", "PMI_RANK=x PMI_SIZE=2", "PMI_RANK")]
    [InlineData(Run + " --shard auto --out all.json", "PMI_RANK=0 PMI_SIZE=2", "{shard}")]
    [InlineData(Run + " --out {shard}.json", "A=1", "needs --shard")]
    [InlineData(Run + " --shard auto", InArray + " SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4", "inherited")]
    [InlineData(Run + " --shard auto", InArray + " SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_GTIDS=0", "inherited")]
    [InlineData(
        Run + " --shard auto",
        "SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_GTIDS=0 SLURM_STEP_TASKS_PER_NODE=4",
        "inherited"
    )]
    [InlineData(Run + " --shard 2/2", "A=1", "from 0 to")]
    [InlineData(Run + " --shard half", "A=1", "I/N")]
    [InlineData(Run + " --shard 0/2000", "A=1", "at least 2000")]
    [InlineData(Problem + " --shard 0/2", "A=1", "--seed")]
    [InlineData(Problem + " --shard 0/2 --seed 1 --precision 0.1", "A=1", "--precision")]
    [InlineData("merge no-such-file.json", "A=1", "no such file")]
    public void BadShardsAreRefused(string line, string variables, string cause) =>
        CommandLine.AssertRefused(line, cause, Variables(variables));

    [Fact]
    public void ShardsUnderMpirunMergeToOneRun()
    {
        string[] places = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        Assert.SkipUnless(places.Any(place => File.Exists(Path.Combine(place, "mpirun"))), "Needs mpirun.");

        // Open MPI's settings for one machine are given as variables, which other launchers ignore.
        const string Launcher =
            "env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 "
            + "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_plm_rsh_agent=false "
            + "OMPI_MCA_oob_tcp_if_include=lo mpirun -n 3";
        using Process mpirun = CommandLine.Start($"{Run} --shard auto {Out}", Launcher);
        mpirun.StandardOutput.ReadToEnd();
        mpirun.WaitForExit();
        Assert.True(mpirun.ExitCode == 0, mpirun.StandardError.ReadToEnd());
        AssertSame(CommandLine.Json(Run), CommandLine.Json($"merge {Files(0, 1, 2)}"));
    }

    private static Dictionary<string, string> Variables(string text) =>
        text.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    private static void AssertSame(JsonNode whole, JsonNode merged)
    {
        static JsonNode[] Observables(JsonNode json) =>
            [.. json["points"]!.AsArray().SelectMany(point => point!["observables"]!.AsArray())!];
        Assert.Equal(Observables(whole).Length, Observables(merged).Length);
        Assert.All(Observables(whole).Zip(Observables(merged)), pair =>
            Assert.All(["estimate", "standardError", "biasBound", "shots"], key =>
                Assert.Equal((double)pair.First[key]!, (double)pair.Second[key]!, 1e-12)
            )
        );
    }

    private string Files(params int[] shards) =>
        string.Join(' ', shards.Select(shard => $"\"{folder[$"{shard}.json"]}\""));
}
