using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

if (args is ["plans"])
{
    TrotterLcu.Benchmarks.PlanSet.Print();
    return;
}

// Short iterations in this process keep the whole suite to a few minutes; --job asks for another kind of run.
Job quick = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(25))
    .WithWarmupCount(3)
    .WithIterationCount(9)
    .WithUnrollFactor(1)
    .WithMinInvokeCount(1)
    .WithEvaluateOverhead(false);
IConfig config = DefaultConfig
    .Instance.AddJob(quick.AsDefault())
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(StatisticColumn.Min, StatisticColumn.Median, StatisticColumn.OperationsPerSecond);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
