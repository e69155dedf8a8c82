using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class ExportCommand(Usage usage, Terminal terminal) : ICommand
{
    private const string WeightsFile = "evolution.json";

    private readonly CircuitSetOptions circuits = new(usage, terminal);
    private readonly FormatOptions format = new(
        usage.Own,
        " With no state or observable, every other format writes the evolution alone, for a program of your own."
    );
    private readonly Setting<string> folder = usage.Output.RequiredText(
        "--out DIR",
        "A new or empty folder for the circuits and manifest.json."
    );
    private readonly Setting<bool> json = usage.Output.Switch("--json", "Print the manifest instead of tables.");

    public string Description =>
        "Write sampled circuits as QIR, Q# or OpenQASM, with a manifest that tally turns into estimates.";

    public string[] Examples =>
        [
            "export --model ising --qubits 4 --time 1 --observable Z0 --method ncc "
                + "--circuits 20 --format qasm --out ising-circuits",
            "export --model ising --qubits 4 --time 1 --format qsharp --out ising-evolution",
        ];

    public void Execute()
    {
        ExportOptions options = format.AddTo(circuits.Read());
        using var files = new ExportFolder(folder.Name, folder.Value, format.Format, options, terminal);
        (Question question, PlanOptions planning) = circuits.Question();
        var destination = new Destination(terminal, json.Value);
        if (format.Format != CircuitFormat.Qir && !circuits.NamesState && question.Observables.Length == 0)
        {
            WriteEvolution(question.Problem, planning, files, destination);
        }
        else
        {
            WriteCircuits(question, planning, files, destination);
        }
    }

    private static WrittenEvolution WriteQSharp(Plan plan, ExportFolder files)
    {
        QSharpEvolution evolution = QSharpEvolution.Draw(plan, files.Options);
        foreach ((string name, string text) in evolution.Files)
        {
            files.Add(name, text);
        }

        const string Advice = "Name it as a dependency in your qsharp.json, and call its ApplyEvolution(draw, qubits).";
        return new WrittenEvolution(evolution.Seed, evolution.Weights, "a Q# project", Advice);
    }

    private void WriteCircuits(Question question, PlanOptions planning, ExportFolder files, Destination destination)
    {
        const string Advice = " For the evolution alone, give --format qsharp or qasm and no --state.";
        CircuitSetOptions.RequireObservable(question, Advice);
        (Problem problem, _, StartState start, Observable[] observables) = question;
        List<Plan> plans = problem.Plans(planning, circuits.Times());
        Manifest manifest = terminal.Track("Writing", progress =>
            Exporter.Compile(plans, start, observables, files.Options, files.Add, progress, terminal.Cancellation)
        );
        JsonObject document = manifest.ToJson();
        files.Complete(document, manifest);
        void Tables(Page page)
        {
            CircuitsReport.Write(page, manifest, "files");
            page.Paragraph(
                $"Wrote the circuits and {files.Manifest.Path}. Give that and their counts to 'trotter-lcu tally'."
            );
        }

        destination.Write(() => document, Tables);
    }

    private void WriteEvolution(Problem problem, PlanOptions planning, ExportFolder files, Destination destination)
    {
        circuits.ShotsPerCircuit.Refuse("needs an --observable to measure");
        if (circuits.Times() is not [double time])
        {
            throw new InputException("An evolution alone has one --time, not a range. Export it once for each time.");
        }

        Plan plan = problem.Plans(planning, time)[0];
        bool isQSharp = files.Format == CircuitFormat.QSharp;
        WrittenEvolution written = terminal.While("Writing", () =>
            isQSharp ? WriteQSharp(plan, files) : WriteQasm(plan, files)
        );
        JsonObject document = JsonReport.Plan(plan);
        document["seed"] = written.Seed;
        document["weights"] = JsonReport.List(written.Weights);
        if (!isQSharp)
        {
            files.Add(WeightsFile, StoredJson.Write(document));
        }

        files.Keep();
        terminal.Note(plan.Summary.TGates is null ? [] : [CircuitsReport.RotationsForTGates]);
        void Tables(Page page)
        {
            PlanReport.Write(page, plan);
            PlanReport.TGates(page, new TimedPlan(time, plan.Summary));
            string draws = TextReport.Counted(written.Weights.Count, "draw");
            page.Paragraph(
                $"Wrote the evolution alone, as {written.Form} with {draws} "
                    + $"(seed {written.Seed}), to {folder.Value}. {written.Advice}"
            );
        }

        destination.Write(() => document, Tables);
    }

    private WrittenEvolution WriteQasm(Plan plan, ExportFolder files)
    {
        var evolution = new QasmEvolution(plan, files.Options, terminal.Cancellation);
        for (int draw = 0; draw < evolution.Weights.Count; draw++)
        {
            files.Add($"draw-{draw:0000}.qasm", file =>
                evolution.WriteTo(file, draw, format.Format, terminal.Cancellation)
            );
        }

        string ancillas = plan.Summary.Circuit switch
        {
            CircuitKind.AncillaFree => "",
            CircuitKind.Coherent => ", or by 0 if any bit of c is 1",
            _ => ", and by -1 for each bit of c that is 1",
        };
        string advice = $"Multiply what a shot measures by its draw's entry of \"weights\" in {WeightsFile}{ancillas}.";
        return new WrittenEvolution(evolution.Seed, evolution.Weights, "OpenQASM", advice);
    }

    private sealed record WrittenEvolution(ulong Seed, IReadOnlyList<double> Weights, string Form, string Advice);
}
