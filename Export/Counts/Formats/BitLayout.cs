using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>
/// Turns an outcome, however it is written, into a circuit's bits with the first leftmost. An outcome that does not
/// fit the circuit throws <see cref="FormatException"/>.
/// </summary>
internal sealed class BitLayout(Manifest manifest, ManifestCircuit circuit)
{
    public const char LostQubit = '-';

    /// <summary>The register into which every exported OpenQASM program measures.</summary>
    public const string Register = "c";

    public ManifestCircuit Circuit => circuit;

    /// <summary>The qubit behind each bit. Null when an ancilla is measured again and again.</summary>
    public int[]? Qubits { get; } =
        (circuit.EarlierKind ?? manifest.Points[circuit.Point].Plan.Circuit).MeasuresMidway()
            ? null
            :
            [
                .. Enumerable.Range(manifest.Problem.Qubits, circuit.AncillaBits),
                .. manifest.Stored.Groups[circuit.Group].Qubits,
            ];

    /// <summary>The digits as they are written: [0, 1], "01", "[0, 1]" and "[Zero, One]" all give "01".</summary>
    public static string Digits(JsonNode? outcome)
    {
        IEnumerable<string> words = outcome is JsonArray items
            ? items.Select(Shape.Text)
            : outcome.Text().Split(['[', ']', '(', ')', ',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(words.Select(Digit));
    }

    public static string Reversed(string digits) => string.Concat(digits.Reverse());

    /// <summary>Reads "0x1f", "0b101" or a decimal number. Null for anything else.</summary>
    public static BigInteger? Integer(string text)
    {
        (NumberStyles style, string digits) = text switch
        {
            ['0', 'x', _, ..] => (NumberStyles.AllowHexSpecifier, "0" + text[2..]),
            ['0', 'b', _, ..] => (NumberStyles.AllowBinarySpecifier, "0" + text[2..]),
            _ => (NumberStyles.None, text),
        };
        return BigInteger.TryParse(digits, style, CultureInfo.InvariantCulture, out BigInteger value) ? value : null;
    }

    /// <summary>A number's binary digits, lowest first.</summary>
    public static string LowestFirst(string number, int width)
    {
        if (Integer(number) is not BigInteger value || value.GetBitLength() > width)
        {
            throw new FormatException($"the outcome {number} is not a number of {Bits(width)}");
        }

        return string.Concat(Enumerable.Range(0, width).Select(bit => (value >> bit).IsEven ? '0' : '1'));
    }

    public bool Fits(string digits) =>
        digits.Length == circuit.Bits && digits.All(bit => bit is '0' or '1' or LostQubit);

    /// <param name="digits">One for each of the circuit's bits, in their order.</param>
    public string OfBits(string digits) =>
        Fits(digits) ? digits : throw new FormatException($"the outcome {digits} is not {Bits(circuit.Bits)}");

    /// <param name="digits">One for each of the circuit's qubits, measured or not, in their order.</param>
    public string OfAllQubits(string digits) => OfQubits(digits, [.. Enumerable.Range(0, circuit.Qubits)]);

    /// <param name="columns">The qubit behind each digit.</param>
    public string OfQubits(string digits, int[] columns)
    {
        if (Qubits is null)
        {
            throw new FormatException("it has one outcome for each qubit, but the circuit measures midway");
        }

        if (digits.Length != columns.Length)
        {
            throw new FormatException($"the outcome {digits} is not of {columns.Length} qubits");
        }

        char DigitOf(int qubit) =>
            Array.IndexOf(columns, qubit) is >= 0 and int column
                ? digits[column]
                : throw new FormatException($"qubit {qubit} is not among those measured");

        return OfBits(string.Concat(Qubits.Select(DigitOf)));
    }

    private static string Bits(int width) => width == 1 ? "1 bit" : $"{width} bits";

    private static string Digit(string word) =>
        word switch
        {
            "Zero" or "False" or "false" => "0",
            "One" or "True" or "true" => "1",
            "Loss" or "2" => LostQubit.ToString(),
            _ => word,
        };
}
