using System.Globalization;

namespace TrotterLcu.Sampling.Generators;

/// <summary>What the tables of one order may cost: memory for each, and work for all together. Both are counted, never timed or read from the machine, so plans are repeatable.</summary>
/// <param name="Work">In steps of roughly one multiplication.</param>
internal readonly record struct GeneratorBudget(double Bytes, double Work)
{
    /// <summary>The work that earlier tables have used up.</summary>
    public double Spent { get; init; }

    /// <summary>Why this much is too much, or null when it fits.</summary>
    public string? Excess(double bytes, double work) =>
        MemoryExcess(bytes)
        ?? (
            Spent + work > Work
                ? string.Create(
                    CultureInfo.InvariantCulture,
                    $"the work budget of {Work / 1e9} billion steps (raise --work-budget)"
                )
                : null
        );

    public string? MemoryExcess(double bytes) =>
        bytes > Bytes
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"the memory budget of {Bytes / (1 << 20)} MB (raise --memory-budget)"
            )
            : null;
}
