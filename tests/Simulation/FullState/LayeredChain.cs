using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Simulation.FullState;

/// <summary>The layers of an open chain, as a product formula lays them out.</summary>
internal static class LayeredChain
{
    /// <param name="layers">
    /// Words such as X or YY, for that term at every place, and "even" or "odd" for XX, YY and ZZ on those bonds. A
    /// term has the same random angle wherever it recurs, so a palindrome gives symmetric matrices.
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
        if (layer is not ("even" or "odd"))
        {
            return Enumerable.Range(0, qubits + 1 - layer.Length).Select(first => new string('I', first) + layer);
        }

        IEnumerable<int> firsts = Enumerable
            .Range(0, qubits - 1)
            .Where(first => first % 2 == (layer == "even" ? 0 : 1));
        return firsts.SelectMany(first => "XYZ".Select(letter => new string('I', first) + letter + letter));
    }
}
