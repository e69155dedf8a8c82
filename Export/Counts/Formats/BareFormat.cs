using System.Text.Json.Nodes;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>A histogram or a list of shots with nothing around it to say who wrote it.</summary>
/// <param name="integers">Null unless the outcomes are decimal numbers.</param>
internal sealed class BareFormat(QubitZero? bitZero, IntegerOutcomes? integers)
{
    private const string AssumedOrder =
        "The outcomes do not say which end is the first bit, and the left was assumed. That suits Braket's counts, "
        + "but Qiskit's and Quantinuum's need `BitZero` right. Give `BitZero` left to confirm it.";

    /// <summary>Decides for all circuits together whether outcomes are decimal: "10" could be either.</summary>
    /// <exception cref="InputException">They are, but it is not clear what their bits stand for.</exception>
    public static BareFormat For(IReadOnlyList<(JsonNode? Json, BitLayout Layout)> results, CountsOptions options)
    {
        (string Text, BitLayout Layout)[] all =
        [
            .. results.SelectMany(result => Texts(result.Json).Distinct(), (result, text) => (text, result.Layout)),
        ];

        // Among counts, a lone 2 is a lost qubit.
        bool hasProbabilities = results.Any(result => HasFraction(result.Json));
        bool IsDigits(string text, BitLayout layout) => layout.Fits(hasProbabilities ? text : BitLayout.Digits(text));

        bool areDecimal =
            all.All(outcome => BitsOfDecimal(outcome.Text) <= outcome.Layout.Circuit.Qubits)
            && !all.All(outcome => IsDigits(outcome.Text, outcome.Layout));
        if (options.Integers is not null || !areDecimal)
        {
            return new BareFormat(options.BitZero, options.Integers);
        }

        bool exceedsBits = all.Any(outcome => BitsOfDecimal(outcome.Text) > outcome.Layout.Circuit.Bits);
        bool bitsAreQubits = all.All(outcome =>
            outcome.Layout.Qubits?.Index().All(bit => bit.Index == bit.Item) == true
        );
        if (!exceedsBits && !bitsAreQubits)
        {
            throw new InputException(
                "The outcomes are decimal numbers, which can be read in two ways here. Give `Integers` qubits if "
                    + "they are IonQ's, or `Integers` bits if they are Qiskit's."
            );
        }

        return new BareFormat(options.BitZero, IntegerOutcomes.Qubits);
    }

    /// <summary>Whether this is one shot, and not the result of a whole circuit.</summary>
    public static bool IsShot(JsonNode? json) =>
        json switch
        {
            JsonObject report => report.ContainsKey("Error"),
            JsonArray bits => bits.All(bit =>
                bit is not (JsonArray or JsonObject) && BitLayout.Digits(bit).Length == 1
            ),
            _ => true,
        };

    /// <summary>Null for a shot that failed.</summary>
    public static string? Bits(JsonNode? shot, BitLayout layout, bool reversed)
    {
        if (shot is JsonObject report && report.ContainsKey("Error"))
        {
            return null;
        }

        string digits = layout.OfBits(BitLayout.Digits(shot));
        return reversed ? BitLayout.Reversed(digits) : digits;
    }

    public Outcomes Read(JsonNode? json, BitLayout layout)
    {
        // Azure's Python client gives each outcome's count within an object.
        (JsonNode? Shot, double Amount)[] rows = json switch
        {
            JsonObject histogram =>
            [
                .. histogram.Select(row => ((JsonNode?)row.Key, (row.Value.At("count") ?? row.Value).Number())),
            ],
            JsonArray shots => [.. shots.Select(shot => (shot, 1.0))],
            _ => throw new FormatException("it is neither a histogram such as {\"01\": 12} nor a list of shots"),
        };
        (string? note, Func<JsonNode?, string?> bitsOf) = Reading(rows.FirstOrDefault().Shot, layout);
        return new Outcomes(note, rows.Select(row => (bitsOf(row.Shot), row.Amount)))
        {
            // IonQ gives a certain outcome the probability 1, which is no count of one shot.
            AreProbabilities = integers is not null && json is JsonObject && rows.Sum(row => row.Amount) == 1,
        };
    }

    /// <summary>The outcomes, if this may be a bare histogram or list.</summary>
    private static IEnumerable<string> Texts(JsonNode? json) =>
        json switch
        {
            JsonObject histogram when histogram.All(row => row.Value is JsonValue) => histogram.Select(row => row.Key),
            JsonArray shots => shots.Select(shot => shot is JsonValue ? shot.Text() : ""),
            _ => [],
        };

    private static bool HasFraction(JsonNode? json) =>
        json is JsonObject histogram
        && histogram.Any(row =>
            row.Value is JsonValue value && value.TryGetValue(out double x) && !double.IsInteger(x)
        );

    /// <summary>Null unless the text is a decimal number with no leading zero.</summary>
    private static long? BitsOfDecimal(string text) =>
        text is ['0', _, ..] ? null : BitLayout.Integer(text)?.GetBitLength();

    private (string? Note, Func<JsonNode?, string?> BitsOf) Reading(JsonNode? sample, BitLayout layout)
    {
        string text = sample is JsonValue ? sample.Text() : "";
        int width = layout.Circuit.Bits;
        if (integers == IntegerOutcomes.Qubits)
        {
            return (IonQFormat.IntegerNote, shot => IonQFormat.Bits(shot.Text(), layout));
        }

        if (integers == IntegerOutcomes.Bits || QiskitFormat.HasPrefix(text))
        {
            return (QiskitFormat.Note, shot => BitLayout.LowestFirst(shot.Text(), width));
        }

        // Qiskit writes its first register last, and one that was added to the circuit, as by measure_all, before it.
        bool isBinary = text != "" && text.All(digit => digit is '0' or '1' or BitLayout.LostQubit or ' ');
        if (isBinary && text.Split(' ') is [_, .., string last] && last.Length == width)
        {
            return (QiskitFormat.Note, shot => Bits(shot.Text().Split(' ')[^1], layout, reversed: true));
        }

        bool isAssumed = bitZero is null && isBinary && width > 1;
        return (isAssumed ? AssumedOrder : null, shot => Bits(shot, layout, reversed: bitZero == QubitZero.Right));
    }
}
