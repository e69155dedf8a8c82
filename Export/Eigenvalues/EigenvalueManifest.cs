using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Export.Eigenvalues;

/// <summary>
/// The manifest of all the circuits of an energy or a spectrum, with what turns their counts into that result. Its
/// file is an ordinary manifest of amplitudes, with one more key. Immutable.
/// </summary>
public sealed class EigenvalueManifest
{
    private const string Key = "question";
    private const string Expected = "a manifest that an export wrote";

    private readonly Question question;

    private EigenvalueManifest(Manifest circuits, Question question)
    {
        Circuits = circuits;
        this.question = question;
    }

    public Manifest Circuits { get; }

    /// <summary>H itself. That of <see cref="Circuits"/> is the amplitude's larger one.</summary>
    public ProblemFigures Problem => question.Problem;

    /// <summary>False for an energy.</summary>
    public bool IsSpectrum => question.Spectrum is not null;

    /// <summary>Compiles every stage, with a fresh draw for each shot, as the bound needs.</summary>
    /// <param name="options">The seed, the profile and the gates. The plan sets the draws and the shots.</param>
    /// <param name="take">As for <see cref="Exporter.Compile"/>.</param>
    /// <exception cref="InputException">The circuits are too many or too long, or do not fit the options.</exception>
    public static EigenvalueManifest CompileEnergy(
        EnergyPlan plan,
        ExportOptions options,
        Action<CompiledCircuit> take,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        InputException.ThrowUnless(
            plan.Stages.All(stage => !stage.IsMixed && stage.Design.Plan.Matches(stage.Plan.Summary)),
            $"This plan continues another release's checkpoint, so it cannot be exported. Plan it afresh."
        );
        Plan[] plans = [.. plan.Stages.Select(stage => stage.Plan)];
        long[] drawsAtEachTime = [.. plan.Stages.Select(stage => stage.ShotsPerPart)];
        options = options with { DrawsAtEachTime = drawsAtEachTime, ShotsPerCircuit = 1 };
        StartState start = plan.Problem.Start;
        Manifest circuits = Exporter.Compile(plans, start, plan.Measured, options, take, progress, cancellation);
        return new EigenvalueManifest(circuits, new Question(plan.Figures, Energy: EnergyDesign.Of(plan)));
    }

    /// <summary>Compiles every time.</summary>
    /// <param name="options">
    /// The plan's shots are divided into draws of <see cref="ExportOptions.ShotsPerCircuit"/> each. The proven bounds
    /// count only the draws of a sampled plan, so they are the plan's own when that is 1.
    /// </param>
    /// <inheritdoc cref="CompileEnergy"/>
    public static EigenvalueManifest CompileSpectrum(
        SpectrumPlan plan,
        ExportOptions options,
        Action<CompiledCircuit> take,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        SpectrumDesign design = plan.Design;
        long draws = design.Shots / options.ShotsPerCircuit;
        InputException.ThrowUnless(
            draws * options.ShotsPerCircuit == design.Shots,
            $"`Shots` {design.Shots} must be a multiple of `ShotsPerCircuit` {options.ShotsPerCircuit}."
        );
        options = options with { DrawsAtEachTime = design.Divide(draws, SpectrumDesign.LeastShots, "circuits") };
        if (design.Damping > 0)
        {
            design = (design with { Shots = draws, Damping = 0 }).Damped() with { Shots = design.Shots };
        }

        StartState start = plan.Problem.Start;
        Manifest circuits = Exporter.Compile(plan.Plans, start, plan.Measured, options, take, progress, cancellation);
        return new EigenvalueManifest(circuits, new Question(plan.Figures, Spectrum: design));
    }

    /// <returns>Null when the file is the manifest of something else.</returns>
    /// <exception cref="InputException">The file cannot be read, is no manifest, or was edited.</exception>
    public static EigenvalueManifest? TryRead(string path)
    {
        Envelope envelope = StoredJson.Read<Envelope>(path, "The file", Expected);
        if (envelope.Question is not Question question)
        {
            return null;
        }

        Manifest circuits = Manifest.Read(path);
        InputException.ThrowUnless(question.Fits(circuits), $"The file '{path}' is not {Expected}, or was edited.");
        return new EigenvalueManifest(circuits, question);
    }

    /// <summary>The contents of the manifest's file.</summary>
    public JsonObject ToJson()
    {
        JsonObject json = Circuits.ToJson();
        json[Key] = JsonSerializer.SerializeToNode(question, StoredJson.Options);
        return json;
    }

    /// <summary>The energy that the counts give. Missing shots widen its bound, or end the stages early.</summary>
    /// <param name="counts">By the circuit's name.</param>
    /// <param name="rounded">Whether the counts are exact probabilities times the shots, and not samples.</param>
    /// <exception cref="InputException">The counts do not fit the manifest, or are too few for any stage.</exception>
    public CountedEnergy Energy(IReadOnlyDictionary<string, ShotCounts> counts, bool rounded = false)
    {
        EnergyDesign design = question.Energy ?? throw new InvalidOperationException("This is a spectrum's manifest.");
        StageDesign Stage(ManifestPoint point, EnergyDesign.Stage stage) =>
            new(point.Plan, stage.ShotsPerPart, stage.FailureChance);

        StageDesign[] stages = [.. Circuits.Points.Zip(design.Stages, Stage)];
        return new CountedEnergy(design, stages, Tallied(counts, rounded, index => stages[index].Noise.Damped));
    }

    /// <summary>The spectrum that the counts give. Missing shots widen its bounds.</summary>
    /// <inheritdoc cref="Energy"/>
    public SpectrumResult Spectrum(IReadOnlyDictionary<string, ShotCounts> counts, bool rounded = false)
    {
        SpectrumDesign design = question.Spectrum
            ?? throw new InvalidOperationException("This is an energy's manifest.");
        TimePoint[] points = Tallied(counts, rounded, _ => design.Tallied);
        long Shots(ManifestPoint point) =>
            point.Circuits.Sum(circuit => counts.GetValueOrDefault(circuit.Name)?.Usable ?? 0) / Circuits.GroupCount;

        return new SpectrumResult(design, points, Circuits.Points.Select(Shots), Circuits.GroupCount);
    }

    /// <summary>
    /// Counts as the points that a run would have tallied, so that the same code finds the result. Their tallies count
    /// independent samples, and their bias bounds cover missing shots.
    /// </summary>
    /// <param name="dampingAt">Gives what replaces each shot's value at a point.</param>
    private TimePoint[] Tallied(
        IReadOnlyDictionary<string, ShotCounts> counts,
        bool rounded,
        Func<int, Func<double, double>> dampingAt
    )
    {
        // This refuses counts that do not fit the manifest, or give no estimate.
        _ = CountEstimator.Estimate(Circuits, counts, rounded);
        return [.. Circuits.Points.Select(At)];

        TimePoint At(ManifestPoint point, int index)
        {
            List<ObservableEstimate> bounds = [];
            List<Samples> samples = [];
            IEnumerable<SumCounts[]> observables = SumCounts.OfObservables(point, counts, rounded, dampingAt(index));
            foreach ((int k, SumCounts[] shares) in observables.Index())
            {
                double bias = point.BiasBounds[k] + shares.Sum(share => share.ShiftOfSamples());
                bounds.Add(ObservableEstimate.Blank(Circuits.Stored.Observables[k].Name, bias));
                samples.Add(new Samples(point.Identities[k], [.. shares.Select(share => share.Samples())]));
            }

            return point.BeforeAnyShot() with
            {
                Observables = bounds,
                Samples = samples,
            };
        }
    }

    private sealed record Envelope(Question? Question = null);

    /// <summary>Under the keys of the file. It has one of the two designs.</summary>
    private sealed record Question(
        ProblemFigures Problem,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] EnergyDesign? Energy = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SpectrumDesign? Spectrum = null
    )
    {
        public bool Fits(Manifest circuits)
        {
            (int, int) found = (circuits.Points.Count, circuits.Stored.Observables.Length);
            return (Energy, Spectrum) switch
            {
                ({ } energy, null) => energy.IsConsistent() && found == (energy.Stages.Length, 2),
                (null, { } lines) => lines.IsConsistent() && found == (lines.Points(), Signal.PartsFor(lines)),
                _ => false,
            };
        }
    }
}
