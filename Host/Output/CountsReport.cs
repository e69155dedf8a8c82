using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Simulation.Estimation;
using static TrotterLcu.Host.Output.TextReport;

namespace TrotterLcu.Host.Output;

/// <summary>Circuits that run elsewhere, and the estimates that their counts give.</summary>
internal static class CountsReport
{
    /// <summary>What every document about these circuits starts with.</summary>
    public static JsonObject Document(Manifest manifest) =>
        JsonReport.Of(
            new
            {
                manifest.Schema,
                manifest.Version,
                manifest.Problem,
                manifest.Seed,
                manifest.State,
            }
        );

    /// <param name="unit">What a distinct circuit becomes: files or jobs.</param>
    /// <param name="expected">Each observable's standard error in a rehearsal, if there was one.</param>
    public static void Circuits(TextWriter writer, Manifest manifest, string unit, double[]? expected)
    {
        Table(
            writer,
            $"Plan for t = {Number(manifest.Time)} (gates are means per shot)",
            PlanColumns,
            [PlanRow(manifest.Summary())]
        );
        Manifest.Circuit[] all = manifest.Circuits;
        string Most(Func<GateCounts, int> count) => Count(all.Max(circuit => count(circuit.Gates)));
        Table(
            writer,
            $"Circuits (seed {manifest.Seed}, profile {manifest.Profile}; qubits and gates are the most in one circuit)",
            [
                "groups",
                "draws",
                unit,
                "shots",
                "qubits",
                "1-qubit gates",
                "2-qubit gates",
                "3-qubit gates",
                "measurements",
            ],
            [
                [
                    Count(manifest.Groups.Length),
                    Count(all.Sum(c => c.Draws)),
                    Count(all.Length),
                    Count(all.Sum(c => c.Shots)),
                    Count(all.Max(c => c.Qubits)),
                    Most(g => g.OneQubit),
                    Most(g => g.TwoQubit),
                    Most(g => g.ThreeQubit),
                    Most(g => g.Measurements),
                ],
            ]
        );
        double[] bounds = CountEstimator.ErrorBounds(manifest);
        string[] Rehearsed(Func<double[], string> cell) => expected is null ? [] : [cell(expected)];
        Table(
            writer,
            "Expected error, without a device's noise",
            ["observable", .. Rehearsed(_ => "standard error, simulated"), "standard deviation at most", "bias bound"],
            manifest.Observables.Select(
                (o, k) =>
                    (string[])
                        [o.Name, .. Rehearsed(errors => Number(errors[k], "G3")), Bound(bounds[k]), Bound(o.BiasBound)]
            )
        );
    }

    /// <summary>In the shape of a run's result, with an account of the shots.</summary>
    /// <param name="jobs">How many jobs ended in each way, when the counts are from jobs.</param>
    public static void Estimates(
        Destination destination,
        Terminal terminal,
        Manifest manifest,
        CountedResult result,
        string backend,
        IReadOnlyDictionary<string, int>? jobs = null
    )
    {
        terminal.Note(result.Notes);
        JsonObject json = Document(manifest);
        (json["backend"], json["readout"], json["shots"]) = (backend, "shots", JsonReport.Of(result.Shots));
        json["points"] = new JsonArray(
            JsonReport.Of(
                new
                {
                    manifest.Time,
                    manifest.Plan,
                    result.Observables,
                }
            )
        );
        json["notes"] = JsonSerializer.SerializeToNode(result.Notes);
        if (jobs is not null)
        {
            json["jobs"] = JsonReport.Of(jobs);
        }

        // The CSV has no column for Hoeffding's count, which does not hold for shots that share a circuit.
        var point = new TimePoint(
            manifest.Time,
            manifest.Summary(),
            [
                .. result.Observables.Select(o => new ObservableEstimate(
                    o.Name,
                    o.Estimate,
                    o.StandardError,
                    o.BiasBound,
                    o.Shots,
                    o.Groups,
                    0,
                    null
                )),
            ]
        );
        destination.Write(
            json,
            writer => Tables(writer, manifest, result, backend, jobs),
            () =>
                RunReport.Csv(
                    new RunResult(manifest.Seed, 0, [point], []) { IsPartial = result.Shots.MissingCircuits > 0 }
                )
        );
    }

    public static void Jobs(TextWriter writer, string title, IReadOnlyDictionary<string, int> jobs) =>
        Table(writer, title, ["status", "jobs"], jobs.Select(row => (string[])[row.Key, Count(row.Value)]));

    private static void Tables(
        TextWriter writer,
        Manifest manifest,
        CountedResult result,
        string backend,
        IReadOnlyDictionary<string, int>? jobs
    )
    {
        if (jobs is not null)
        {
            Jobs(writer, "Jobs", jobs);
        }

        (long requested, long used, long lost, long failed, int missing) = result.Shots;
        Table(
            writer,
            "Shots",
            ["asked for", "used", "lost", "failed", "circuits with none"],
            [
                [Count(requested), Count(used), Count(lost), Count(failed), Count(missing)],
            ]
        );
        Table(
            writer,
            $"Estimates for t = {Number(manifest.Time)} ({backend}, seed {manifest.Seed})",
            ["observable", "estimate", "standard error", "bias bound", "circuits", "shots"],
            result.Observables.Select(o =>
                (string[])
                    [
                        o.Name,
                        Number(o.Estimate, "G9"),
                        Number(o.StandardError, "G3"),
                        Bound(o.BiasBound),
                        Count(o.Circuits),
                        Count(o.Shots),
                    ]
            )
        );
    }
}
