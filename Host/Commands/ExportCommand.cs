using System.CommandLine;
using TrotterLcu.Export;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class ExportCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly CircuitSetOptions circuits = new();
    private readonly Option<Format?> format = StrictOption.Choice<Format>(
        "--format",
        "The circuits' language. Default: qir."
    );
    private readonly Option<QirProfile?> profile = StrictOption.Choice<QirProfile>(
        "--profile",
        "The QIR profile. Default: base, or adaptive_ri for a circuit that measures midway.",
        value => value.Name()
    );
    private readonly Option<string> folder = new("--out")
    {
        Required = true,
        HelpName = "DIR",
        Description = "A new or empty folder for the circuits and manifest.json.",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print the manifest instead of tables." };

    public ExportCommand(Terminal terminal)
        : base(
            "export",
            "Write sampled circuits as QIR, Q# or OpenQASM 3, with a manifest that tally turns into estimates.",
            "export --model ising --qubits 4 --time 1 --observable Z0 --method ncc --circuits 20 --format qasm --out ising-circuits"
        )
    {
        this.terminal = terminal;
        circuits.AddTo(this);
        Array.ForEach<Option>([format, profile, folder, json], Add);
    }

    private enum Format
    {
        Qir,
        QSharp,
        Qasm,
    }

    protected override void Execute(ParseResult parsed)
    {
        Format chosen = parsed.GetValue(format) ?? Format.Qir;
        ProblemOptions.Refuse(parsed, chosen == Format.Qir ? [] : [profile], "needs --format qir");
        using var files = new ExportFolder(parsed.GetRequiredValue(folder));
        Manifest manifest = circuits.Compile(
            parsed,
            terminal,
            plan => Profile(parsed, plan),
            (circuit, compiled) =>
            {
                (string extension, string text) = chosen switch
                {
                    Format.Qir => (".ll", compiled.Qir),
                    Format.QSharp => (".qs", StandaloneProgram.Write(compiled.EntryPoint)),
                    _ => (".qasm", QasmWriter.Write(compiled.Instructions)),
                };
                files.Add(circuit.Name + extension, text);
            }
        );
        files.Finish(StoredJson.Write(manifest));
        new Destination(terminal.Output, parsed.GetValue(json), null).Write(JsonReport.Of(manifest), writer =>
        {
            CountsReport.Circuits(writer, manifest, "files", null);
            writer.WriteLine(
                $"\nWrote the circuits and {files.ManifestPath}. Give that and their counts to 'trotter-lcu tally'."
            );
        });
    }

    private QirProfile Profile(ParseResult parsed, PlanSummary plan) =>
        (parsed.GetValue(profile) ?? QirCompiler.ProfileFor(plan.Circuit)) switch
        {
            QirProfile.Base when plan.Circuit.MeasuresMidway() => throw new InputException(
                $"--profile base cannot measure midway, as the {plan.Circuit.Name()} circuit does. Use --profile adaptive_ri, or --circuit hadamard."
            ),
            QirProfile allowed => allowed,
        };
}
