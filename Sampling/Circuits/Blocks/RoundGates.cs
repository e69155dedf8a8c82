using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Blocks;

/// <summary>
/// An amplified round as gates with at most one control, for a backend that takes single gates. It mirrors
/// Coherent.RunAmplifiedRound in Q#, up to a global phase, with each Toffoli written as controlled rotations.
/// </summary>
/// <param name="firstAncilla">
/// The index register starts here, most significant qubit first. The work qubits follow.
/// </param>
internal sealed class RoundGates(BlockEncoding encoding, int firstAncilla)
{
    private readonly int indexQubits = encoding.IndexQubits;

    public List<Gate> List()
    {
        List<Gate> forward = Encode();
        List<Gate> reflection = ReflectAboutZero();
        IEnumerable<Gate> measurements = Enumerable.Range(0, indexQubits).Select(k => Gate.Measurement(Index(k), 'Z'));
        return [.. forward, .. reflection, .. Inverse(forward), .. reflection, .. forward, .. measurements];
    }

    private static IEnumerable<Gate> Inverse(List<Gate> gates) =>
        Enumerable.Reverse(gates).Select(gate => gate.Inverse());

    private static Gate Flip(int qubit) => Gate.PhasedPauli(PauliString.On(qubit, 'X'), 0);

    // Under the first control this is exp(iπ(1 − Z)(1 − X)/4), which is a CNOT.
    private static Gate[] Toffoli(int first, int second, int target)
    {
        PauliString z = PauliString.On(second, 'Z');
        PauliString x = PauliString.On(target, 'X');
        return
        [
            Gate.Rotation(PauliString.Identity, -Math.PI / 4).ControlledBy(first),
            Gate.Rotation(z, Math.PI / 4).ControlledBy(first),
            Gate.Rotation(x, Math.PI / 4).ControlledBy(first),
            Gate.Rotation(z.Times(x, out _), -Math.PI / 4).ControlledBy(first),
        ];
    }

    private int Index(int k) => firstAncilla + k;

    private int Work(int k) => firstAncilla + indexQubits + k;

    // PREPARE† SELECT PREPARE.
    private List<Gate> Encode()
    {
        List<Gate> prepare = Prepare();
        int half = 1 << (indexQubits - 1);
        List<Gate> gates = [.. prepare, Flip(Index(0))];
        Select(gates, encoding.Terms[..half], Index(0), depth: 0);
        gates.Add(Flip(Index(0)));
        Select(gates, encoding.Terms[half..], Index(0), depth: 0);
        return [.. gates, .. Inverse(prepare)];
    }

    // Each index qubit turns about Y by an angle that depends on the qubits before it. That dependence is expanded
    // in products of their Z.
    private List<Gate> Prepare()
    {
        List<Gate> gates = [];
        for (int level = 0; level < indexQubits; level++)
        {
            double[] angles = [.. Enumerable.Range(0, 1 << level).Select(prefix => SplitAngle(level, prefix))];
            for (int mask = 0; mask < angles.Length; mask++)
            {
                double angle = angles
                    .Select((turn, prefix) => int.IsEvenInteger(int.PopCount(mask & prefix)) ? turn : -turn)
                    .Average();
                PauliString pauli = PauliString.On(Index(level), 'Y');
                foreach (int bit in Enumerable.Range(0, level).Where(bit => (mask & (1 << bit)) != 0))
                {
                    pauli = pauli.Times(PauliString.On(Index(level - 1 - bit), 'Z'), out _);
                }

                gates.Add(Gate.Rotation(pauli, angle));
            }
        }

        return gates;
    }

    // The angle that shares the weight of the terms whose index starts with this prefix between its two continuations.
    private double SplitAngle(int level, int prefix)
    {
        int half = 1 << (indexQubits - level - 1);
        double WeightFrom(int first) => encoding.Terms.Skip(first).Take(half).Sum(term => term.Weight);
        return Math.Atan2(Math.Sqrt(WeightFrom(((2 * prefix) + 1) * half)), Math.Sqrt(WeightFrom(2 * prefix * half)));
    }

    // Unary iteration: where the control is |1⟩, applies the term that the index's low bits name.
    private void Select(List<Gate> gates, (double Weight, Gate Gate)[] terms, int control, int depth)
    {
        if (terms.Length == 1)
        {
            gates.Add(terms[0].Gate.ControlledBy(control));
            return;
        }

        int highestBit = BitOperations.Log2((uint)terms.Length - 1);
        int bit = Index(indexQubits - 1 - highestBit);
        int work = Work(depth);
        gates.AddRange([Flip(bit), .. Toffoli(control, bit, work), Flip(bit)]);
        Select(gates, terms[..(1 << highestBit)], work, depth + 1);
        gates.Add(Gate.Cnot(control, work));
        Select(gates, terms[(1 << highestBit)..], work, depth + 1);
        gates.AddRange(Toffoli(control, bit, work));
    }

    private List<Gate> ReflectAboutZero()
    {
        List<Gate> compute = [.. Enumerable.Range(0, indexQubits).Select(k => Flip(Index(k)))];
        int allZero = Index(0);
        for (int k = 1; k < indexQubits; k++)
        {
            compute.AddRange(Toffoli(allZero, Index(k), Work(k - 1)));
            allZero = Work(k - 1);
        }

        return [.. compute, Gate.PhasedPauli(PauliString.On(allZero, 'Z'), 0), .. Inverse(compute)];
    }
}
