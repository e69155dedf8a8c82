using System.CommandLine;
using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Plots;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Simulation.Spectra;

namespace TrotterLcu.Host.Commands;

internal sealed class TallyCommand : ExampleCommand
{
    // Fewer shots than this can all be zero by chance.
    private const int TooManyZeros = 30;

    private readonly Terminal terminal;
    private readonly Option<string> manifestFile = new("--manifest")
    {
        Required = true,
        HelpName = "FILE",
        Description = "The manifest.json of an export, or of energy or spectrum with --export.",
    };
    private readonly Option<string> countsFile = new("--counts")
    {
        Required = true,
        HelpName = "PATH",
        Description =
            "A provider's results, or JSON such as {\"circuit-0000\": {\"01\": 12, \"11\": 88}}, "
            + "or a folder of files named after their circuits.",
    };
    private readonly Option<QubitZero?> bitZero = StrictOption.Choice<QubitZero>(
        "--bit-zero",
        "Which end of a bare outcome is the first bit. Default: left. Qiskit's counts have it on the right."
    );
    private readonly Option<IntegerOutcomes?> integers = StrictOption.Choice<IntegerOutcomes>(
        "--integers",
        "Bare outcomes are decimal numbers, of all the qubits (IonQ) or of the measured bits (Qiskit)."
    );
    private readonly Option<long?> shots = StrictOption.Number<long>(
        "--shots",
        "N",
        "The shots behind each circuit's probabilities. Default: the file's, or else the manifest's."
    );
    private readonly Option<bool> partial = new("--partial")
    {
        Description = "Go on although some circuits have no counts, and widen the bias bound for them.",
    };
    private readonly Option<bool> rounded = new("--rounded")
    {
        Description = "The results are exact probabilities, or those times the shots and rounded, and not samples.",
    };
    private readonly OutputOptions output = new(csv: true, plot: true);

    public TallyCommand(Terminal terminal)
        : base(
            "tally",
            "Turn the counts of exported circuits, gathered anywhere, into estimates.",
            "tally --manifest ising-circuits/manifest.json --counts counts.json"
        )
    {
        this.terminal = terminal;
        Add(manifestFile);
        Add(countsFile);
        Add(bitZero);
        Add(integers);
        Add(shots);
        Add(partial);
        Add(rounded);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        using var activity = new Activity("Tallying", terminal.Status);
        string path = parsed.GetRequiredValue(manifestFile);
        EigenvalueManifest? eigenvalues = EigenvalueManifest.TryRead(path);
        Manifest manifest = eigenvalues?.Circuits ?? Manifest.Read(path);
        PlotFile? plot = output.OpenPlot(parsed);
        if (plot is not null && eigenvalues is not { IsSpectrum: true })
        {
            throw new InputException("tally draws only a spectrum. For this manifest, leave --plot out.");
        }

        var options = new CountsOptions
        {
            BitZero = parsed.GetValue(bitZero),
            Integers = parsed.GetValue(integers),
            Shots = parsed.GetValue(shots),
            Rounded = parsed.GetValue(rounded),
        };
        (IReadOnlyDictionary<string, ShotCounts> counts, IReadOnlyList<string> notes) = CountsFile.ReadWithNotes(
            parsed.GetRequiredValue(countsFile),
            manifest,
            options
        );
        if (!parsed.GetValue(partial))
        {
            RequireAll(manifest, counts);
        }

        if (eigenvalues is not null)
        {
            OutputOptions.RefuseCsv(parsed, "An energy or a spectrum");
            notes = [.. notes, .. NotesOnShots(manifest, counts), .. NoteOnZeros(counts)];
            WriteEigenvalues(eigenvalues, counts, options.Rounded, notes, destination, plot);
            return;
        }

        CountedResult result = CountEstimator.Estimate(manifest, counts, options.Rounded);
        result = result with { Notes = [.. notes, .. result.Notes, .. NoteOnZeros(counts)] };
        new CountsReport(manifest, result, "counts").Write(destination, terminal);
    }

    private static IEnumerable<string> NoteOnZeros(IReadOnlyDictionary<string, ShotCounts> counts)
    {
        bool anyOne = counts.Values.SelectMany(circuit => circuit.Counts.Keys).Any(bits => bits.Contains('1'));
        if (!anyOne && counts.Values.Sum(circuit => circuit.Usable) >= TooManyZeros)
        {
            yield return "Every bit of every shot is 0. If these counts are from a syntax checker, they are not data.";
        }
    }

    private static IEnumerable<string> NotesOnShots(Manifest manifest, IReadOnlyDictionary<string, ShotCounts> counts)
    {
        long asked = manifest.Circuits.Sum(circuit => circuit.Shots);
        long usable = counts.Values.Sum(circuit => circuit.Usable);
        if (usable != asked)
        {
            yield return $"{usable} usable shots came back, of {asked} that were asked for. The bounds allow for that.";
        }

        yield return "No bound or error bar covers a device's noise.";
    }

    private void WriteEigenvalues(
        EigenvalueManifest manifest,
        IReadOnlyDictionary<string, ShotCounts> counts,
        bool areRounded,
        IReadOnlyList<string> notes,
        Destination destination,
        PlotFile? plot
    )
    {
        if (!manifest.IsSpectrum)
        {
            new CountedEnergyReport(manifest, manifest.Energy(counts, areRounded), notes).Write(destination, terminal);
            return;
        }

        SpectrumResult result = manifest.Spectrum(counts, areRounded);
        var report = new SpectrumReport(result.Effort, manifest.Problem)
        {
            Result = result,
            State = manifest.Circuits.State,
            Backend = "counts",
            Seed = manifest.Circuits.Seed,
            IsPartial = result.IsPartial,
            Notes = notes,
        };
        report.Write(destination, terminal, plot);
    }

    private static void RequireAll(Manifest manifest, IReadOnlyDictionary<string, ShotCounts> counts)
    {
        bool IsMissing(ManifestCircuit circuit) => counts.GetValueOrDefault(circuit.Name) is null or { Total: 0 };

        ManifestCircuit[] missing = [.. manifest.Circuits.Where(IsMissing)];
        if (missing.Length > 0)
        {
            throw new InputException(
                $"--counts has nothing for {missing.Length} of {manifest.Circuits.Count} circuits, "
                    + $"first {missing[0].Name}. "
                    + "Add them, or give --partial."
            );
        }
    }
}
