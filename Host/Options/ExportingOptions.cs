using System.CommandLine;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Options;

/// <summary>--export: the circuits of an energy or a spectrum go to a folder, and no shot is taken here.</summary>
internal sealed class ExportingOptions(bool sharesCircuits)
{
    private readonly Option<string> folder = new("--export")
    {
        HelpName = "DIR",
        Description = "Take no shots, but write all circuits and one manifest to a new folder, for tally.",
    };
    private readonly Option<CircuitFormat?> format = StrictOption.Choice<CircuitFormat>(
        "--format",
        "The language of the exported circuits. Default: qir."
    );
    private readonly Option<QirProfile?> profile = StrictOption.Choice<QirProfile>(
        "--profile",
        "The exported QIR's profile. Default: the least that the circuits need.",
        value => value.Name()
    );
    private readonly Option<GateSet?> gates = StrictOption.Choice<GateSet>(
        "--gates",
        "The gates that the exported QIR may use. Default: standard."
    );
    private readonly Option<int?> shotsPerCircuit = StrictOption.Number<int>(
        "--shots-per-circuit",
        "N",
        "Shots for each exported draw. More give fewer files, but wider proven bounds. Default: 1."
    );

    public delegate EigenvalueManifest Compiler(
        ExportOptions options,
        Action<CompiledCircuit> take,
        Action<double>? progress
    );

    public void AddTo(Command command)
    {
        Heading.Output.Add(command, folder, format, profile, gates);
        if (sharesCircuits)
        {
            Heading.Output.Add(command, shotsPerCircuit);
        }
    }

    /// <param name="ofShots">The command's options that only shots taken here can use.</param>
    /// <returns>Null when no export is asked for.</returns>
    public ExportFolder? Open(ParseResult parsed, Terminal terminal, Option[] ofShots)
    {
        if (parsed.GetValue(folder) is not string path)
        {
            ProblemOptions.Refuse(parsed, [format, profile, gates, shotsPerCircuit], "needs --export");
            return null;
        }

        ProblemOptions.Refuse(parsed, ofShots, "cannot go with --export");
        if (parsed.GetValue(format) is not (null or CircuitFormat.Qir))
        {
            ProblemOptions.Refuse(parsed, [profile, gates], "needs --format qir");
        }

        return new ExportFolder(path, terminal, folder.Name);
    }

    public void Write(ParseResult parsed, Terminal terminal, ExportFolder files, ulong? seed, Compiler compile)
    {
        CircuitFormat chosen = parsed.GetValue(format) ?? CircuitFormat.Qir;
        var options = new ExportOptions
        {
            Seed = seed,
            ShotsPerCircuit = parsed.GetValue(shotsPerCircuit) ?? 1,
            Profile = parsed.GetValue(profile),
            Gates = parsed.GetValue(gates) ?? GateSet.Standard,
        };
        void Save(CompiledCircuit circuit) =>
            files.Add(circuit.FileName(chosen), file => circuit.WriteTo(file, chosen, terminal.Cancellation));

        EigenvalueManifest manifest = ProgressBar.While(
            terminal,
            progress => compile(options, Save, progress),
            "Writing"
        );
        files.Manifest.Write(StoredJson.Write(manifest.ToJson()));
        files.Keep();
        terminal.Note(CircuitsReport.Notes(manifest.Circuits, chosen));
        if (options.ShotsPerCircuit > 1)
        {
            terminal.Note([
                "The bound that is shown is for a fresh circuit in every shot. Where circuits are sampled, tally's "
                    + $"will be about {Math.Sqrt(options.ShotsPerCircuit):G2} times as wide.",
            ]);
        }

        terminal.Note([
            $"Wrote {TextReport.Counted(manifest.Circuits.Circuits.Count, "circuit")} and {files.Manifest.Path}, which "
                + "gives each one's shots. Give that and their counts to 'trotter-lcu tally'.",
        ]);
    }
}
