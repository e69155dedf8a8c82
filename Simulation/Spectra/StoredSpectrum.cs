using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// The shots of a spectrum at one moment, with all that is needed to continue them, to merge them with other shards
/// and to find their lines. Immutable.
/// </summary>
public sealed class StoredSpectrum
{
    private const string Expected = "a checkpoint or a shard of a spectrum";

    // A shard's result has its shots under this key.
    private const string Nested = "stored";

    private readonly SpectrumDesign design;
    private readonly int groups;

    internal StoredSpectrum(SpectrumDesign design, int groups, ProblemFigures problem, StoredRun run)
    {
        Problem = problem;
        this.design = design;
        this.groups = groups;
        Run = run;
    }

    /// <summary>H itself. That of <see cref="Run"/> is the amplitude's larger one.</summary>
    public ProblemFigures Problem { get; }

    /// <summary>The amplitudes at each time, with the seed and the shards that they are of.</summary>
    public StoredRun Run { get; }

    /// <summary>Reads what <see cref="Save"/> wrote, or JSON that has <see cref="ToJson"/> as "stored".</summary>
    /// <exception cref="InputException">The file cannot be read, is of another kind, or is damaged.</exception>
    public static StoredSpectrum Read(string path)
    {
        JsonObject json = Open(path);
        InputException.ThrowUnless(json.ContainsKey("spectrum"), $"The file '{path}' is not {Expected}.");
        return SealedJson.Open(json, $"The file '{path}'", Expected, (Document file) =>
            new StoredSpectrum(file.Spectrum, file.Groups, file.Problem, StoredRun.Parse(file.Run, path))
        );
    }

    /// <summary>Whether a file holds a spectrum's shots, and not those of a run.</summary>
    public static bool IsIn(string path)
    {
        try
        {
            return Open(path).ContainsKey("spectrum");
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Pools the shots of some or all shards of one spectrum.</summary>
    /// <exception cref="InputException">They are not distinct shards of one spectrum.</exception>
    public static StoredSpectrum Merge(IReadOnlyList<StoredSpectrum> shards)
    {
        ArgumentNullException.ThrowIfNull(shards);
        StoredRun pooled = StoredRun.Merge([.. shards.Select(shard => shard.Run)]);
        InputException.ThrowUnless(
            shards.All(shard => shard.design.Matches(shards[0].design)),
            $"The shards differ in their `Resolution`, `Confidence`, `Shots` or observables, so they cannot be merged."
        );
        return new StoredSpectrum(shards[0].design, shards[0].groups, shards[0].Problem, pooled);
    }

    /// <summary>The lines so far, or null before any shot. Times that have no shots yet widen the bound.</summary>
    public SpectrumResult? Result()
    {
        IReadOnlyList<TimePoint> points = Run.Result.Points;
        IEnumerable<long> shots = points.Select(point => point.Samples[0].Shots);
        return points.Count == 0
            ? null
            : new SpectrumResult(design, points, shots, groups) { Warnings = Run.Result.Warnings };
    }

    public JsonObject ToJson() =>
        SealedJson.Of(new Document(StoredJson.Schema, StoredJson.Version, Problem, design, groups, Run.ToJson()));

    /// <summary>Replaces a file whole or not at all.</summary>
    /// <exception cref="IOException">The file could not be written, and is as it was.</exception>
    public void Save(string path) => SealedJson.Save(path, ToJson());

    /// <summary>The stored design, with the shots that are asked for now.</summary>
    /// <exception cref="InputException">It is of another question.</exception>
    internal SpectrumDesign DesignFor(SpectrumOptions options, IReadOnlyList<Observable> observables)
    {
        Continuation earlier = Run.AsEarlier;
        if (options.Resolution != design.Resolution)
        {
            throw earlier.Refusal(Invariant($"another `Resolution` ({design.Resolution})"));
        }

        if (!design.Observables.SequenceEqual(observables.Select(SpectrumDesign.Property.Of)))
        {
            throw earlier.Refusal("other observables");
        }

        if (options.Shots < design.Shots)
        {
            throw earlier.Refusal($"more `Shots` ({design.Shots})");
        }

        return design with
        {
            Shots = options.Shots,
            Confidence = options.Confidence,
        };
    }

    private static JsonObject Open(string path)
    {
        JsonObject json = StoredJson.Read<JsonObject>(path, "The file", Expected);
        return json[Nested] as JsonObject ?? json;
    }

    private sealed record Document(
        int Schema,
        string Version,
        ProblemFigures Problem,
        SpectrumDesign Spectrum,
        int Groups,
        JsonObject Run
    );
}
