using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TrotterLcu.Benchmarks;

/// <summary>Plans each problem of plans.txt with each build in TOOLS, and prints the cost and the time.</summary>
internal static class PlanSet
{
    private const string Molecules = "$MOLECULES";

    public static void Print()
    {
        string? folder = Environment.GetEnvironmentVariable("MOLECULES");
        foreach (string line in File.ReadLines("Benchmarks/plans.txt"))
        {
            if (line.StartsWith('#') || (folder is null && line.Contains(Molecules, StringComparison.Ordinal)))
            {
                continue;
            }

            Console.WriteLine(line);
            foreach (string tool in JobBenchmarks.Tools())
            {
                Print(tool, line.Replace(Molecules, folder, StringComparison.Ordinal));
            }
        }
    }

    private static void Print(string tool, string options)
    {
        var clock = Stopwatch.StartNew();
        JsonNode plan;
        try
        {
            plan = JsonNode.Parse(JobBenchmarks.Execute(tool, $"plan {options} --json"))!["plan"]!;
        }
        catch (InvalidOperationException)
        {
            Console.WriteLine($"  {tool}: refused");
            return;
        }

        string gates = options.Contains("--cost cnots", StringComparison.Ordinal) ? "cnots" : "rotations";
        double cost = (double)(plan["tGates"] ?? plan[gates]!);
        if (options.Contains("--optimize total", StringComparison.Ordinal))
        {
            cost *= (double)plan["shotOverhead"]!;
        }

        Console.WriteLine($"  {tool}: {cost:N0} gates, planned in {clock.Elapsed.TotalSeconds:F1} s");
    }
}
