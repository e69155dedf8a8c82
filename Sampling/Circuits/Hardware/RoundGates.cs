using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>The decomposition of an amplified round, gate for gate as in Coherent.qs.</summary>
/// <param name="firstAncilla">
/// The index register starts here, most significant qubit first. The work qubits follow.
/// </param>
internal sealed class RoundGates(BlockEncoding encoding, int firstAncilla)
{
    private readonly int indexQubits = encoding.IndexQubits;

    public void ApplyTo(Decomposer reader)
    {
        List<HardwareGate> forward = Encode();
        List<HardwareGate> reflection = ReflectAboutZero();
        IEnumerable<HardwareGate>[] parts = [forward, reflection, Inverse(forward), reflection, forward];
        foreach (HardwareGate gate in parts.SelectMany(part => part))
        {
            reader.Take(gate);
        }

        for (int k = 0; k < indexQubits; k++)
        {
            reader.Measure(PauliString.On(Index(k), 'Z'));
        }
    }

    private static IEnumerable<HardwareGate> Inverse(List<HardwareGate> gates) =>
        Enumerable.Reverse(gates).Select(gate => gate.Inverse());

    private static HardwareGate Flip(int qubit) => new(GateName.X, qubit);

    // Element m is the mean of (−1)^|m & k| values[k].
    private static double[] WalshMeans(double[] values)
    {
        double[] sums = [.. values];
        for (int bit = 1; bit < sums.Length; bit *= 2)
        {
            for (int low = 0; low < sums.Length; low++)
            {
                if ((low & bit) == 0)
                {
                    (sums[low], sums[low + bit]) = (sums[low] + sums[low + bit], sums[low] - sums[low + bit]);
                }
            }
        }

        return Array.ConvertAll(sums, sum => sum / sums.Length);
    }

    private int Index(int k) => firstAncilla + k;

    private int Work(int k) => firstAncilla + indexQubits + k;

    // PREPARE† SELECT PREPARE.
    private List<HardwareGate> Encode()
    {
        List<HardwareGate> prepare = Prepare();
        List<HardwareGate> gates = [.. prepare, Flip(Index(0))];
        var relay = new GateRelay(gates.Add);
        int half = 1 << (indexQubits - 1);
        Select(relay, encoding.Terms.AsSpan(..half), Index(0), depth: 0);
        gates.Add(Flip(Index(0)));
        Select(relay, encoding.Terms.AsSpan(half..), Index(0), depth: 0);
        gates.AddRange(Inverse(prepare));
        return gates;
    }

    // For each index qubit and each value of those before it, the angle that shares the weight between 0 and 1.
    private double[][] SplitAngles()
    {
        double[] weights = [.. encoding.Terms.Select(term => term.Weight)];
        Array.Resize(ref weights, 1 << indexQubits);
        double[][] angles = new double[indexQubits][];
        for (int level = indexQubits - 1; level >= 0; level--)
        {
            double[][] pairs = [.. weights.Chunk(2)];
            angles[level] = Array.ConvertAll(pairs, pair => 2 * Math.Atan2(Math.Sqrt(pair[1]), Math.Sqrt(pair[0])));
            weights = Array.ConvertAll(pairs, pair => pair[0] + pair[1]);
        }

        return angles;
    }

    // Each index qubit turns by an angle that those before it choose. They flip it in Gray-code order.
    private List<HardwareGate> Prepare()
    {
        List<HardwareGate> gates = [];
        foreach ((int level, double[] angles) in SplitAngles().Select(WalshMeans).Index())
        {
            for (int step = 0; step < angles.Length; step++)
            {
                gates.Add(new HardwareGate(GateName.Ry, Index(level), Angle: angles[step ^ (step / 2)]));
                if (level > 0)
                {
                    int changedBit = Math.Min(level - 1, BitOperations.TrailingZeroCount(step + 1));
                    gates.Add(new HardwareGate(GateName.Cx, Index(level - 1 - changedBit), Index(level)));
                }
            }
        }

        return gates;
    }

    // Unary iteration: where the control is |1⟩, applies the term that the index's low bits name.
    private void Select(Decomposer gates, ReadOnlySpan<(double Weight, Gate Gate)> terms, int control, int depth)
    {
        if (terms.Length == 1)
        {
            gates.Apply(terms[0].Gate.ControlledBy(control));
            return;
        }

        int highestBit = BitOperations.Log2((uint)terms.Length - 1);
        int bit = Index(indexQubits - 1 - highestBit);
        int work = Work(depth);
        var toffoli = new HardwareGate(GateName.Ccx, control, bit, work);
        gates.Take(Flip(bit));
        gates.Take(toffoli);
        gates.Take(Flip(bit));
        Select(gates, terms[..(1 << highestBit)], work, depth + 1);
        gates.Take(new HardwareGate(GateName.Cx, control, work));
        Select(gates, terms[(1 << highestBit)..], work, depth + 1);
        gates.Take(toffoli);
    }

    private List<HardwareGate> ReflectAboutZero()
    {
        List<HardwareGate> compute = [.. Enumerable.Range(0, indexQubits).Select(k => Flip(Index(k)))];
        int allZero = Index(0);
        for (int k = 1; k < indexQubits - 1; k++)
        {
            compute.Add(new HardwareGate(GateName.Ccx, allZero, Index(k), Work(k - 1)));
            allZero = Work(k - 1);
        }

        int last = Index(indexQubits - 1);
        HardwareGate sign = indexQubits == 1 ? new(GateName.Z, last) : new(GateName.Cz, allZero, last);
        return [.. compute, sign, .. Inverse(compute)];
    }
}
