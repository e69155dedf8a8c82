using TrotterLcu.Export.Counts;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Simulation.Spectra;

namespace TrotterLcu.Host.Commands;

internal sealed class TallyCommand(Usage usage, Terminal terminal) : ICommand
{
    // Fewer shots than this can all be zero by chance.
    private const int TooManyZeros = 30;

    private readonly Setting<string> manifestFile = usage.Own.RequiredText(
        "--manifest FILE",
        "The manifest.json of an export, or of energy or spectrum with --export."
    );
    private readonly Setting<string> countsFile = usage.Own.RequiredText(
        "--counts PATH",
        "A provider's results, or JSON such as {\"circuit-0000\": {\"01\": 12, \"11\": 88}}, "
            + "or a folder of files named after their circuits."
    );
    private readonly Setting<QubitZero?> bitZero = usage.Own.Choice<QubitZero>(
        "--bit-zero",
        "Which end of a bare outcome is the first bit. Default: left. Qiskit's counts have it on the right."
    );
    private readonly Setting<IntegerOutcomes?> integers = usage.Own.Choice<IntegerOutcomes>(
        "--integers",
        "Bare outcomes are decimal numbers, of all the qubits (IonQ) or of the measured bits (Qiskit)."
    );
    private readonly Setting<long?> shots = usage.Own.Number<long>(
        "--shots N",
        "The shots behind each circuit's probabilities. Default: the file's, or else the manifest's."
    );
    private readonly Setting<bool> partial = usage.Own.Switch(
        "--partial",
        "Go on although some circuits have no counts, and widen the bias bound for them."
    );
    private readonly Setting<bool> rounded = usage.Own.Switch(
        "--rounded",
        "The results are exact probabilities, or those times the shots and rounded, and not samples."
    );
    private readonly OutputOptions output = new(usage, terminal, csv: true, plot: true);

    public string Description => "Turn the counts of exported circuits, gathered anywhere, into estimates.";

    public string[] Examples => ["tally --manifest ising-circuits/manifest.json --counts counts.json"];

    public void Execute()
    {
        Destination destination = output.Open();
        using var activity = new Activity("Tallying", terminal.Status);
        EigenvalueManifest? eigenvalues = EigenvalueManifest.TryRead(manifestFile.Value);
        Manifest manifest = eigenvalues?.Circuits ?? Manifest.Read(manifestFile.Value);
        if (destination.Plot is not null && eigenvalues is not { IsSpectrum: true })
        {
            throw new InputException("tally draws only a spectrum. For this manifest, leave --plot out.");
        }

        var options = new CountsOptions
        {
            BitZero = bitZero.Value,
            Integers = integers.Value,
            Shots = shots.Value,
            Rounded = rounded.Value,
        };
        var (counts, notes) = CountsFile.ReadWithNotes(countsFile.Value, manifest, options);
        if (!partial.Value)
        {
            RequireAll(manifest, counts);
        }

        if (eigenvalues is not null)
        {
            destination.RefuseCsv("An energy or a spectrum");
            notes = [.. notes, .. NotesOnShots(manifest, counts), .. NoteOnZeros(counts)];
            WriteEigenvalues(eigenvalues, counts, notes, destination);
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
        IReadOnlyList<string> notes,
        Destination destination
    )
    {
        if (!manifest.IsSpectrum)
        {
            CountedEnergy energy = manifest.Energy(counts, rounded.Value);
            new CountedEnergyReport(manifest, energy, notes).Write(destination, terminal);
            return;
        }

        SpectrumResult result = manifest.Spectrum(counts, rounded.Value);
        var report = new SpectrumReport(Origin.Of(manifest), result.Effort)
        {
            Result = result,
            IsPartial = result.IsPartial,
            Notes = notes,
        };
        report.Write(destination, terminal);
    }

    private static void RequireAll(Manifest manifest, IReadOnlyDictionary<string, ShotCounts> counts)
    {
        bool IsMissing(ManifestCircuit circuit) => counts.GetValueOrDefault(circuit.Name) is null or { Total: 0 };

        ManifestCircuit[] missing = [.. manifest.Circuits.Where(IsMissing)];
        if (missing.Length > 0)
        {
            throw new InputException(
                $"--counts has nothing for {missing.Length} of {manifest.Circuits.Count} circuits, "
                    + $"first {missing[0].Name}. Add them, or give --partial."
            );
        }
    }
}
