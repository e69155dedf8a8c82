using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Help;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class ExportCommand : ExampleCommand
{
    private readonly Terminal terminal;
    private readonly CircuitSetOptions circuits = new();
    private readonly Option<CircuitFormat?> format = StrictOption.Choice<CircuitFormat>(
        "--format",
        "The circuits' language. Default: qir. With no state or observable, qsharp writes the evolution alone, "
            + "for a Q# program of your own."
    );
    private readonly Option<QirProfile?> profile = StrictOption.Choice<QirProfile>(
        "--profile",
        "The QIR profile. Default: base, or adaptive_ri for a circuit that measures midway.",
        value => value.Name()
    );
    private readonly Option<GateSet?> gates = StrictOption.Choice<GateSet>(
        "--gates",
        "The gates that the QIR may use. Default: standard. Quantinuum's Helios takes fewer."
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
            "Write sampled circuits as QIR, Q# or OpenQASM, with a manifest that tally turns into estimates.",
            "export --model ising --qubits 4 --time 1 --observable Z0 --method ncc "
                + "--circuits 20 --format qasm --out ising-circuits",
            "export --model ising --qubits 4 --time 1 --format qsharp --out ising-evolution"
        )
    {
        this.terminal = terminal;
        circuits.AddTo(this);
        Add(format);
        Add(profile);
        Add(gates);
        Heading.Output.Add(this, folder, json);
    }

    protected override void Execute(ParseResult parsed)
    {
        CircuitFormat chosen = parsed.GetValue(format) ?? CircuitFormat.Qir;
        if (chosen != CircuitFormat.Qir)
        {
            ProblemOptions.Refuse(parsed, [profile, gates], "needs --format qir");
        }

        ExportOptions options = circuits.Read(parsed) with
        {
            Profile = parsed.GetValue(profile),
            Gates = parsed.GetValue(gates) ?? GateSet.Standard,
        };
        using var files = new ExportFolder(parsed.GetRequiredValue(folder), terminal);
        Question question = circuits.Question(parsed, terminal);
        bool hasState = parsed.GetResult("--state") is OptionResult { Implicit: false };
        if (chosen == CircuitFormat.QSharp && !hasState && question.Observables.Length == 0)
        {
            WriteEvolution(parsed, question.Problem, options, files);
        }
        else
        {
            WriteCircuits(parsed, question, options, chosen, files);
        }
    }

    private void WriteCircuits(
        ParseResult parsed,
        Question question,
        ExportOptions options,
        CircuitFormat chosen,
        ExportFolder files
    )
    {
        CircuitSetOptions.RequireObservable(question, " For the evolution alone, give --format qsharp and no --state.");
        IReadOnlyList<Plan> plans = circuits.Plans(parsed, terminal, question.Problem);

        void Save(CompiledCircuit circuit) => files.Add(circuit.FileName(chosen), circuit.ToText(chosen));

        Manifest Compile(Action<double>? progress) =>
            Exporter.Compile(
                plans,
                question.Start,
                question.Observables,
                options,
                Save,
                progress,
                terminal.Cancellation
            );

        Manifest manifest = ProgressBar.While(terminal, Compile, "Compiling");
        JsonObject document = manifest.ToJson();
        files.Manifest.Write(StoredJson.Write(document));
        files.Keep();
        Destination(parsed)
            .Write(document, writer =>
            {
                CircuitsReport.Write(writer, manifest, "files");
                writer.WriteLine();
                writer.WriteLine(
                    $"Wrote the circuits and {files.Manifest.Path}. Give that and their counts to 'trotter-lcu tally'."
                );
            });
    }

    private void WriteEvolution(ParseResult parsed, Problem problem, ExportOptions options, ExportFolder files)
    {
        ProblemOptions.Refuse(parsed, [circuits.ShotsPerCircuit], "needs an --observable to measure");
        if (circuits.Times(parsed).Length > 1)
        {
            throw new InputException("An evolution for Q# has one --time, not a range. Export it once for each time.");
        }

        Plan plan = circuits.Plans(parsed, terminal, problem)[0];
        QSharpEvolution evolution = terminal.While("Drawing", () => QSharpEvolution.Draw(plan, options));
        foreach ((string name, string text) in evolution.Files)
        {
            files.Add(name, text);
        }

        files.Keep();
        JsonObject document = JsonReport.Plan(problem.Hamiltonian, plan.Time, plan);
        document["seed"] = evolution.Seed;
        document["weights"] = JsonSerializer.SerializeToNode(evolution.Weights);
        Destination(parsed)
            .Write(document, writer =>
            {
                TextReport.Plan(writer, problem.Hamiltonian, plan.Time, plan.Summary);
                string draws = evolution.Weights.Count == 1 ? "1 draw" : $"{evolution.Weights.Count} draws";
                writer.WriteLine();
                writer.WriteLine(
                    $"Wrote the evolution alone, as a Q# project with {draws} (seed {evolution.Seed}), "
                        + $"to {parsed.GetValue(folder)}. "
                        + "Name it as a dependency in your qsharp.json, and call its ApplyEvolution(draw, qubits)."
                );
            });
    }

    private Destination Destination(ParseResult parsed) => new(terminal.Output, parsed.GetValue(json), null);
}
