using static System.FormattableString;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// What tables may cost: memory for each, and work for all together. Both are counted, never timed or read from the
/// machine, so plans are repeatable.
/// </summary>
/// <param name="Work">In steps of roughly one multiplication.</param>
internal readonly record struct GeneratorBudget(double Bytes, double Work)
{
    public static GeneratorBudget None { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The work that is no longer available.</summary>
    public double Spent { get; init; }

    /// <summary>The limit on work, in words.</summary>
    public string WorkLimit => Invariant($"the work budget of {Work / 1e9} billion steps (raise `WorkBudget`)");

    /// <summary>Whether it leaves no more work than another, and words its limit the same.</summary>
    public bool IsWithin(GeneratorBudget other) => Work == other.Work && Spent >= other.Spent;

    /// <summary>The limit that this much exceeds, in words, or null when it fits.</summary>
    public string? Excess(double bytes, double work) => MemoryExcess(bytes) ?? (Spent + work > Work ? WorkLimit : null);

    public string? MemoryExcess(double bytes) =>
        bytes > Bytes ? Invariant($"the memory budget of {Bytes / (1 << 20)} MB (raise `MemoryBudget`)") : null;
}
