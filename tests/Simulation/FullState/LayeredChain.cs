using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Simulation.FullState;

/// <summary>The layers of an open chain, as a product formula lays them out.</summary>
internal static class LayeredChain
{
    /// <param name="layers">
    /// Words such as X or YY, for that term at every place, and "even" or "odd" for XX, YY and ZZ on those bonds.
    /// "up" and "down" have them on every bond in turn. A term has the same random angle wherever it recurs, so a
    /// palindrome gives symmetric matrices.
    /// </param>
    public static PauliRotation[] Rotations(string layers, int qubits, double largestAngle)
    {
        var random = new Random(qubits);
        Dictionary<string, double> angles = [];
        PauliRotation RotationOf(string label)
        {
            angles.TryAdd(label, largestAngle * ((2 * random.NextDouble()) - 1));
            return new PauliRotation(PauliString.FromLabel(label), angles[label]);
        }

        return [.. layers.Split(' ').SelectMany(layer => Labels(layer, qubits)).Select(RotationOf)];
    }

    private static IEnumerable<string> Labels(string layer, int qubits)
    {
        IEnumerable<int> all = Enumerable.Range(0, qubits - 1);
        IEnumerable<int>? firsts = layer switch
        {
            "even" => all.Where(int.IsEvenInteger),
            "odd" => all.Where(int.IsOddInteger),
            "up" => all,
            "down" => all.Reverse(),
            _ => null,
        };
        if (firsts is null)
        {
            return Enumerable.Range(0, qubits + 1 - layer.Length).Select(first => new string('I', first) + layer);
        }

        return firsts.SelectMany(first => "XYZ".Select(letter => new string('I', first) + letter + letter));
    }
}
