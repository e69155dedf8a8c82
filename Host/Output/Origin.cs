using System.Text.Json.Nodes;
using TrotterLcu.Export.Eigenvalues;
using TrotterLcu.Host.Options;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>What an energy or a spectrum is of, and what took its shots. A dry run has no backend or seed.</summary>
internal sealed record Origin(ProblemFigures Problem, string? State, string? Backend = null, ulong? Seed = null)
{
    public static Origin Of(Question question) => new(ProblemFigures.Of(question.Hamiltonian), question.StateName);

    public static Origin Of(EigenvalueManifest manifest) =>
        new(manifest.Problem, manifest.Circuits.State, "counts", manifest.Circuits.Seed);

    public JsonObject Document(bool isPartial)
    {
        JsonObject document = JsonReport.Document(Problem);
        document["state"] = State;
        document["backend"] = Backend;
        document["seed"] = Seed;
        document["partial"] = isPartial;
        return document;
    }
}
