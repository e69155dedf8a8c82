using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.FullState.Noise;

/// <summary>
/// A gate as the one- and two-qubit gates that the QDK compiles it to. This mirrors Gates.qs, because compiling every
/// sampled circuit takes a thousand times as long as running it. A test holds the two to the same two-qubit gates.
/// </summary>
internal static class ExportedGates
{
    private const double QuarterTurn = Math.PI / 4;

    /// <summary>How many of <see cref="Of"/> act on two qubits.</summary>
    public static int CountTwoQubit(in Gate gate)
    {
        int weight = gate.Pauli.Weight;
        bool isControlled = gate.Control is not null;
        if (!gate.IsRotation)
        {
            return isControlled ? weight : 0;
        }

        if (IsBond(gate))
        {
            return 1;
        }

        return weight == 0 ? 0 : 2 * (isControlled ? weight : weight - 1);
    }

    /// <summary>Gates, in the order applied, whose product is this rotation or Pauli.</summary>
    public static IEnumerable<Gate> Of(Gate gate)
    {
        if (gate.Pauli.IsIdentity || IsBond(gate))
        {
            return [gate];
        }

        return gate.IsRotation ? RotateByParity(gate) : LetterByLetter(gate);
    }

    /// <summary>The qubits that a gate acts on, its control first.</summary>
    public static int[] QubitsOf(Gate gate)
    {
        IEnumerable<int> targets = gate.Pauli.Factors().Select(factor => factor.Qubit);
        return gate.Control is int control ? [control, .. targets] : [.. targets];
    }

    /// <summary>A rotation about XX, YY or ZZ, which is one gate in QIR.</summary>
    private static bool IsBond(in Gate gate)
    {
        ulong x = gate.Pauli.XMask;
        ulong z = gate.Pauli.ZMask;
        return gate.IsRotation && gate.Control is null && gate.Pauli.Weight == 2 && (x == 0 || z == 0 || x == z);
    }

    private static IEnumerable<Gate> LetterByLetter(Gate gate)
    {
        IEnumerable<Gate> letters = gate
            .Pauli.Factors()
            .Select(factor => Gate.PhasedPauli(PauliString.On(factor.Qubit, factor.Letter), 0))
            .Prepend(Gate.PhasedPauli(PauliString.Identity, gate.Phase));
        return gate.Control is int control ? letters.Select(letter => letter.ControlledBy(control)) : letters;
    }

    private static List<Gate> RotateByParity(Gate gate)
    {
        (int Qubit, char Letter)[] factors = [.. gate.Pauli.Factors()];
        int target = factors[0].Qubit;
        List<Gate> gather =
        [
            .. factors.Where(factor => factor.Letter != 'Z').Select(factor => TurnToZ(factor.Qubit, factor.Letter)),
            .. factors.Skip(1).Select(factor => Gate.Cnot(factor.Qubit, target)),
        ];
        IEnumerable<Gate> undo = Enumerable.Reverse(gather).Select(step => step.Inverse());
        return [.. gather, .. RotateAboutZ(target, gate.Angle, gate.Control), .. undo];
    }

    private static Gate[] RotateAboutZ(int target, double angle, int? control)
    {
        PauliString z = PauliString.On(target, 'Z');
        if (control is not int qubit)
        {
            return [Gate.Rotation(z, angle)];
        }

        Gate cnot = Gate.Cnot(qubit, target);
        return [Gate.Rotation(z, angle / 2), cnot, Gate.Rotation(z, -angle / 2), cnot];
    }

    // The Q# uses H and S. The noise is the same for any one-qubit gate that turns the letter into Z.
    private static Gate TurnToZ(int qubit, char letter) =>
        letter == 'X'
            ? Gate.Rotation(PauliString.On(qubit, 'Y'), -QuarterTurn)
            : Gate.Rotation(PauliString.On(qubit, 'X'), QuarterTurn);
}
