using System.Runtime.InteropServices;
using System.Security.Cryptography;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>One shot of some blocks. It holds no gates: each reading draws them again from the same numbers.</summary>
internal sealed record DrawnCircuit(CircuitFamily Circuits, CircuitBlock[] Blocks, RandomStream Random)
{
    /// <summary>Hands over each hardware gate in turn, and returns the shot's signed weight, relative to μ².</summary>
    public double Decompose(BondGates bonds, Action<HardwareGate> take, CancellationToken cancellation = default)
    {
        var reader = new Reader(this, take) { Bonds = bonds, Cancellation = cancellation };
        reader.ReadAll(Blocks);
        return reader.Weight;
    }

    public GateCount Count(CancellationToken cancellation = default)
    {
        var tally = new GateTally();
        Decompose(BondGates.All, tally.Take, cancellation);
        return tally.Collect();
    }

    /// <summary>
    /// A hash of the draws, which is the same for two shots of these blocks only if their gates are, and the weight.
    /// </summary>
    public (string Hash, double Weight) Identity(CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        List<ulong> numbers = [];
        double weight = 1;
        foreach (SegmentDraw draw in Blocks.Draws(Random))
        {
            cancellation.ThrowIfCancellationRequested();
            weight *= draw.Weight;
            numbers.Clear();
            numbers.Add((ulong)draw.Gates.Count);
            draw.Gates.ForEach(gate => Describe(gate, numbers));
            hash.AppendData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)));
        }

        return (Convert.ToHexString(hash.GetCurrentHash()), weight);
    }

    private static void Describe(Gate gate, List<ulong> numbers)
    {
        ulong angle = BitConverter.DoubleToUInt64Bits(gate.Angle);
        numbers.AddRange((ulong)gate.Kind, (ulong)gate.Phase, angle, (ulong)gate.Pauli.WordCount);
        for (int k = 0; k < gate.Pauli.WordCount; k++)
        {
            PauliWord word = gate.Pauli.Word(k);
            numbers.AddRange((ulong)word.Index, word.X, word.Z);
        }
    }

    private sealed class Reader(DrawnCircuit shot, Action<HardwareGate> take) : GateReader(shot.Circuits, shot.Random)
    {
        public override void Take(HardwareGate gate) => take(gate);
    }
}
