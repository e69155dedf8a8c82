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
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class ExportCommand : ExampleCommand
{
    private const string WeightsFile = "evolution.json";

    private readonly Terminal terminal;
    private readonly CircuitSetOptions circuits = new();
    private readonly Option<CircuitFormat?> format = StrictOption.Choice<CircuitFormat>(
        "--format",
        "The circuits' language. Default: qir. With no state or observable, every other format writes the "
            + "evolution alone, for a program of your own."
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
        (Question question, PlanOptions planning) = circuits.Question(parsed, terminal);
        bool hasState = parsed.GetResult("--state") is OptionResult { Implicit: false };
        if (chosen != CircuitFormat.Qir && !hasState && question.Observables.Length == 0)
        {
            WriteEvolution(parsed, question.Problem, planning, options, chosen, files);
        }
        else
        {
            WriteCircuits(parsed, question, planning, options, chosen, files);
        }
    }

    private static WrittenEvolution WriteQSharp(Plan plan, ExportOptions options, ExportFolder files)
    {
        QSharpEvolution evolution = QSharpEvolution.Draw(plan, options);
        foreach ((string name, string text) in evolution.Files)
        {
            files.Add(name, text);
        }

        const string Advice = "Name it as a dependency in your qsharp.json, and call its ApplyEvolution(draw, qubits).";
        return new WrittenEvolution(evolution.Seed, evolution.Weights, "a Q# project", Advice);
    }

    private void WriteCircuits(
        ParseResult parsed,
        Question question,
        PlanOptions planning,
        ExportOptions options,
        CircuitFormat chosen,
        ExportFolder files
    )
    {
        CircuitSetOptions.RequireObservable(
            question,
            " For the evolution alone, give --format qsharp or qasm and no --state."
        );
        IReadOnlyList<Plan> plans = circuits.Plans(parsed, terminal, question.Problem, planning);

        void Save(CompiledCircuit circuit) =>
            files.Add(circuit.FileName(chosen), file => circuit.WriteTo(file, chosen, terminal.Cancellation));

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

        Manifest manifest = ProgressBar.While(terminal, Compile, "Writing");
        JsonObject document = manifest.ToJson();
        files.Manifest.Write(StoredJson.Write(document));
        files.Keep();
        terminal.Note(CircuitsReport.Notes(manifest, chosen));
        terminal.Note(TGateReport.ExportNotes(manifest.Points.Select(point => point.Plan)));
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

    private void WriteEvolution(
        ParseResult parsed,
        Problem problem,
        PlanOptions planning,
        ExportOptions options,
        CircuitFormat chosen,
        ExportFolder files
    )
    {
        ProblemOptions.Refuse(parsed, [circuits.ShotsPerCircuit], "needs an --observable to measure");
        if (circuits.Times(parsed).Length > 1)
        {
            throw new InputException("An evolution alone has one --time, not a range. Export it once for each time.");
        }

        Plan plan = circuits.Plans(parsed, terminal, problem, planning)[0];
        WrittenEvolution written = terminal.While("Writing", () =>
            chosen == CircuitFormat.QSharp ? WriteQSharp(plan, options, files) : WriteQasm(plan, options, chosen, files)
        );
        JsonObject document = JsonReport.Plan(problem.Hamiltonian, plan.Time, plan);
        document["seed"] = written.Seed;
        document["weights"] = JsonSerializer.SerializeToNode(written.Weights);
        if (chosen != CircuitFormat.QSharp)
        {
            files.Add(WeightsFile, StoredJson.Write(document));
        }

        files.Keep();
        terminal.Note(TGateReport.ExportNotes([plan.Summary]));
        Destination(parsed)
            .Write(document, writer =>
            {
                TextReport.Plan(writer, problem.Hamiltonian, plan.Time, plan.Summary);
                TGateReport.Write(writer, [(plan.Time, plan.Summary)]);
                string draws = written.Weights.Count == 1 ? "1 draw" : $"{written.Weights.Count} draws";
                writer.WriteLine();
                writer.WriteLine(
                    $"Wrote the evolution alone, as {written.Form} with {draws} (seed {written.Seed}), "
                        + $"to {parsed.GetValue(folder)}. {written.Advice}"
                );
            });
    }

    private WrittenEvolution WriteQasm(Plan plan, ExportOptions options, CircuitFormat chosen, ExportFolder files)
    {
        var evolution = new QasmEvolution(plan, options, terminal.Cancellation);
        for (int draw = 0; draw < evolution.Weights.Count; draw++)
        {
            files.Add($"draw-{draw:0000}.qasm", file => evolution.WriteTo(file, draw, chosen, terminal.Cancellation));
        }

        string advice = $"Multiply what a shot measures by its draw's entry of \"weights\" in {WeightsFile}";
        if (plan.Summary.Circuit != CircuitKind.AncillaFree)
        {
            advice +=
                plan.Summary.Circuit == CircuitKind.Coherent
                    ? ", or by 0 if any bit of c is 1"
                    : ", and by -1 for each bit of c that is 1";
        }

        return new WrittenEvolution(evolution.Seed, evolution.Weights, "OpenQASM", advice + ".");
    }

    private Destination Destination(ParseResult parsed) => new(terminal.Output, parsed.GetValue(json), null);

    private sealed record WrittenEvolution(ulong Seed, IReadOnlyList<double> Weights, string Form, string Advice);
}
