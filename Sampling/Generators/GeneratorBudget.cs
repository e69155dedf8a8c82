using System.Globalization;

namespace TrotterLcu.Sampling.Generators;

/// <summary>What one table may cost. Both are counted, never timed or read from the machine, so plans are repeatable.</summary>
/// <param name="Work">In steps of roughly one multiplication.</param>
internal readonly record struct GeneratorBudget(double Bytes, double Work)
{
    /// <summary>Why this much is too much, or null when it fits.</summary>
    public string? Excess(double bytes, double work) =>
        bytes > Bytes ? string.Create(CultureInfo.InvariantCulture, $"the memory budget of {Bytes / (1 << 20):G4} MB (raise --memory-budget)")
        : work > Work ? string.Create(CultureInfo.InvariantCulture, $"the work budget of {Work / 1e9:G4} billion steps (raise --work-budget)")
        : null;
}
