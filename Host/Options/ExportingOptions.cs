using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Options;

/// <summary>--export: the circuits of an energy or a spectrum go to a folder, and no shot is taken here.</summary>
internal sealed class ExportingOptions(Usage usage, Terminal terminal, bool sharesCircuits = false)
{
    private readonly Setting<string?> folder = usage.Output.Text(
        "--export DIR",
        "Take no shots, but write all circuits and one manifest to a new folder, for tally."
    );
    private readonly FormatOptions format = new(usage.Output);
    private readonly Setting<int?>? shotsPerCircuit = sharesCircuits
        ? usage.Output.Number<int>(
            "--shots-per-circuit N",
            "Shots for each exported draw. More give fewer files, but wider proven bounds. Default: 1."
        )
        : null;

    /// <param name="ofShots">The command's options that only shots taken here can use.</param>
    /// <returns>Null when no export is asked for.</returns>
    public ExportFolder? Open(ulong? seed, Setting[] ofShots)
    {
        if (folder.Value is not string path)
        {
            Setting.Refuse([.. format.All, shotsPerCircuit], "needs --export");
            return null;
        }

        Setting.Refuse(ofShots, "cannot go with --export");
        var options = new ExportOptions { Seed = seed, ShotsPerCircuit = shotsPerCircuit?.Value ?? 1 };
        return new ExportFolder(folder.Name, path, format.Format, format.AddTo(options), terminal);
    }

    /// <param name="compile">Adds the circuits to the folder, and reports its progress.</param>
    public void Write(ExportFolder files, Func<Action<double>, EigenvalueManifest> compile)
    {
        EigenvalueManifest manifest = terminal.Track("Writing", compile);
        files.Complete(manifest.ToJson(), manifest.Circuits);
        if (files.Options.ShotsPerCircuit > 1)
        {
            terminal.Note(
                "The bound that is shown is for a fresh circuit in every shot. Where circuits are sampled, tally's "
                    + $"will be about {Math.Sqrt(files.Options.ShotsPerCircuit):G2} times as wide."
            );
        }

        terminal.Note(
            $"Wrote {TextReport.Counted(manifest.Circuits.Circuits.Count, "circuit")} and {files.Manifest.Path}, which "
                + "gives each one's shots. Give that and their counts to 'trotter-lcu tally'."
        );
    }
}
