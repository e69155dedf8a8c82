using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.AzureQuantum.Jobs;

/// <summary>What a submission asks, apart from its plans. A ledger continues only under the same request.</summary>
internal sealed record Experiment(
    PauliSum Hamiltonian,
    IReadOnlyList<double> Times,
    StartState Start,
    IReadOnlyList<Observable> Observables
)
{
    /// <summary>As much of a request as its manifest shows, for a ledger that records none.</summary>
    public static JsonObject RequestBehind(Manifest manifest)
    {
        string Describe(StoredObservable observable, int index)
        {
            IEnumerable<(string, double)> terms = manifest
                .Stored.Groups.SelectMany(group => group.Sums)
                .Where(sum => sum.Observable == index)
                .SelectMany(sum => sum.Terms, (_, term) => (term.Pauli, term.Coefficient));
            return observable.Name + Hash(observable.Identity, terms);
        }

        ManifestCircuit[] cell = [.. manifest.Points[0].Circuits.Where(circuit => circuit.Group == 0)];
        int draws = cell.Sum(circuit => circuit.Draws);
        return new JsonObject
        {
            ["problem"] = Figures(manifest.Problem),
            ["time"] = JsonSerializer.SerializeToNode(manifest.Points.Select(point => point.Time)),
            ["state"] = manifest.State,
            ["observable"] = Hash(manifest.Stored.Observables.Select(Describe)),
            ["circuits"] = draws,
            ["shotsPerCircuit"] = cell.Sum(circuit => circuit.Shots) / Math.Max(1, draws),
        };
    }

    /// <summary>Ledgers store this, so a key's meaning must never change. Keys may be added.</summary>
    public JsonObject Request(SubmitOptions options)
    {
        JsonObject request = options.Planning is null ? [] : StoredOptions.All(options.Planning);

        // The budgets limit a search, and say nothing of what was asked.
        request.Remove("memoryBudget");
        request.Remove("workBudget");
        request["problem"] = Figures(ProblemFigures.Of(Hamiltonian));
        request["hamiltonian"] = Hash(Hamiltonian);
        request["time"] = JsonSerializer.SerializeToNode(Times);
        request["state"] = Start.Description;
        request["preparation"] = Hash([Start.Fingerprint]);
        request["observable"] = Hash(Observables.Select(observable => observable.Name + Hash(observable.Operator)));
        request["circuits"] = options.Export.Circuits;
        request["shotsPerCircuit"] = options.Export.ShotsPerCircuit;
        return request;
    }

    private static string Figures(ProblemFigures problem) =>
        $"{problem.Qubits} qubits, {problem.Terms} terms, one-norm {Rounded(problem.OneNorm)}";

    private static string Hash(PauliSum sum) =>
        Hash(sum.Static.Identity, sum.Static.Terms.Select(term => (term.Pauli.ToString(), term.Coefficient)))
        + Digest.OfDrives(sum);

    private static string Hash(double identity, IEnumerable<(string Pauli, double Coefficient)> terms)
    {
        IEnumerable<string> lines = terms.Select(term => $"{term.Pauli} {Rounded(term.Coefficient)}");
        return Hash(lines.Order(StringComparer.Ordinal).Prepend(Rounded(identity)));
    }

    private static string Hash(IEnumerable<string> lines) => Digest.OfText(string.Join('\n', lines));

    // The last digits may differ between platforms, and adding zero turns −0 into 0.
    private static string Rounded(double value) => (value + 0.0).ToString("G10", CultureInfo.InvariantCulture);
}
