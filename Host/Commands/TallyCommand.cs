using System.CommandLine;
using System.Text.Json.Nodes;
using TrotterLcu.Export;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Commands;

internal sealed class TallyCommand : ExampleCommand
{
    // Fewer shots than this can all be zero by chance.
    private const int TooManyZeros = 30;

    private readonly Terminal terminal;
    private readonly Option<string> manifestFile = new("--manifest")
    {
        Required = true,
        HelpName = "FILE",
        Description = "The manifest.json of an export.",
    };
    private readonly Option<string> countsFile = new("--counts")
    {
        Required = true,
        HelpName = "FILE",
        Description = "JSON such as {\"circuit-0000\": {\"01\": 12, \"11\": 88}}.",
    };
    private readonly Option<QubitZero?> bitZero = StrictOption.Choice<QubitZero>(
        "--bit-zero",
        "Which end of an outcome is the first bit. Default: left. Qiskit's counts have it on the right."
    );
    private readonly Option<bool> partial = new("--partial")
    {
        Description = "Go on although some circuits have no counts, and widen the bias bound for them.",
    };
    private readonly Option<bool> rounded = new("--rounded")
    {
        Description = "The counts are exact probabilities times the shots, rounded, and not samples.",
    };
    private readonly OutputOptions output = new(csv: true);

    public TallyCommand(Terminal terminal)
        : base(
            "tally",
            "Turn the counts of exported circuits, gathered anywhere, into estimates.",
            "tally --manifest ising-circuits/manifest.json --counts counts.json"
        )
    {
        this.terminal = terminal;
        Array.ForEach<Option>([manifestFile, countsFile, bitZero, partial, rounded], Add);
        output.AddTo(this);
    }

    protected override void Execute(ParseResult parsed)
    {
        Destination destination = output.Open(parsed, terminal);
        Manifest manifest = StoredJson.Read<Manifest>(
            parsed.GetRequiredValue(manifestFile),
            manifestFile.Name,
            "a manifest that export wrote",
            read => read.Schema == JsonReport.Schema && read.IsConsistent()
        );
        ShotCounts?[] counts = Counts(parsed, manifest);
        if (
            !parsed.GetValue(partial)
            && Array.FindIndex(counts, c => c is null || c.Usable() + c.Lost + c.Failed == 0) is int first and >= 0
        )
        {
            throw new InputException(
                $"--counts has nothing for {counts.Count(c => !(c?.Usable() + c?.Lost + c?.Failed > 0))} of {counts.Length} circuits, first {manifest.Circuits[first].Name}. Add them, or give --partial."
            );
        }

        CountedResult result = CountEstimator.Estimate(manifest, counts, parsed.GetValue(rounded));
        if (
            result.Shots.Used >= TooManyZeros
            && counts.All(c => c?.Counts.Keys.All(bits => !bits.Contains('1')) ?? true)
        )
        {
            result = result with
            {
                Notes =
                [
                    .. result.Notes,
                    "Every bit of every shot is 0. If these counts are from a syntax checker, they are not data.",
                ],
            };
        }

        CountsReport.Estimates(destination, terminal, manifest, result, "counts");
    }

    private ShotCounts?[] Counts(ParseResult parsed, Manifest manifest)
    {
        Dictionary<string, int> places = manifest
            .Circuits.Index()
            .ToDictionary(circuit => circuit.Item.Name, circuit => circuit.Index);
        var counts = new ShotCounts?[places.Count];
        foreach (
            (string key, JsonNode? value) in StoredJson.Read<JsonObject>(
                parsed.GetRequiredValue(countsFile),
                countsFile.Name,
                "a JSON object with one key per circuit",
                _ => true
            )
        )
        {
            if (!places.Remove(Path.GetFileNameWithoutExtension(key), out int index))
            {
                throw new InputException(
                    $"--counts has the key '{key}', which is repeated or names no circuit of the manifest. Use names such as circuit-0000."
                );
            }

            try
            {
                counts[index] = ShotCounts.Read(
                    value,
                    manifest.Circuits[index].Bits,
                    parsed.GetValue(bitZero) == QubitZero.Right
                );
            }
            catch (FormatException failure)
            {
                throw new InputException($"--counts cannot be used for '{key}': {failure.Message}.", failure);
            }
        }

        return counts;
    }
}
