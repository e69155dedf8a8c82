using System.Globalization;
using TrotterLcu.Sampling.Circuits.Hardware;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>Writes a gate a line, from pieces of text that are each made once. For one caller at a time.</summary>
/// <param name="opening">What comes before a gate's qubits, given its name and the digits of any angle.</param>
/// <param name="qubitText">A qubit as an argument.</param>
/// <param name="ending">What follows the last qubit.</param>
internal sealed class GateLines(
    TextWriter output,
    int qubits,
    Func<GateName, string?, string> opening,
    Func<int, string> qubitText,
    string ending
)
{
    // A formula repeats its angles. Those that never come again must not fill the memory.
    private const int MostAngles = 1 << 16;

    private readonly string[] arguments = [.. Enumerable.Range(0, qubits).Select(qubitText)];
    private readonly string[] plain = [.. Enum.GetValues<GateName>().Select(name => opening(name, null))];
    private readonly Dictionary<(GateName Name, long AngleBits), string> rotations = [];

    public void Write(HardwareGate gate)
    {
        output.Write(gate.IsRotation ? OpeningOfRotation(gate) : plain[(int)gate.Name]);
        output.Write(arguments[gate.First]);
        for (int place = 1; place < gate.QubitCount; place++)
        {
            output.Write(", ");
            output.Write(arguments[gate[place]]);
        }

        output.Write(ending);
    }

    // The shortest digits that give the same number, with a point and no exponent. Some readers of OpenQASM 2 take no
    // exponent, and neither LLVM nor the QDK takes an integer for an angle.
    private static string PlainDigits(double value)
    {
        string shortest = value.ToString("R", CultureInfo.InvariantCulture);
        int exponentAt = shortest.IndexOf('E');
        if (exponentAt < 0)
        {
            return shortest.Contains('.') ? shortest : shortest + ".0";
        }

        int exponent = int.Parse(shortest.AsSpan(exponentAt + 1), CultureInfo.InvariantCulture);
        string digits = shortest[..exponentAt].Replace(".", "").TrimStart('-');
        string sign = value < 0 ? "-" : "";
        return exponent < 0
            ? $"{sign}0.{new string('0', -exponent - 1)}{digits}"
            : value.ToString("F1", CultureInfo.InvariantCulture);
    }

    private string OpeningOfRotation(HardwareGate gate)
    {
        (GateName, long) key = (gate.Name, BitConverter.DoubleToInt64Bits(gate.Angle));
        if (!rotations.TryGetValue(key, out string? text))
        {
            text = opening(gate.Name, PlainDigits(gate.Angle));
            if (rotations.Count < MostAngles)
            {
                rotations.Add(key, text);
            }
        }

        return text;
    }
}
