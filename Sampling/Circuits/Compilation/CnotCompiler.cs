using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Compilation;

/// <summary>
/// Compiles rotations for few CNOTs without changing their order. A bond takes at most three, and neighbouring long
/// strings share the part of their CNOT ladders on which they agree. The product is the same up to a global phase.
/// </summary>
internal sealed class CnotCompiler
{
    private const int MostInBond = 3;

    // How many rotations ahead a ladder looks when it chooses the qubit that gathers its parity.
    private const int LookAhead = 16;

    private readonly List<CompiledGate> gates = [];

    // The ladder that has been applied and not yet undone. Its entanglers all act on the target with the same letter,
    // so they commute with each other.
    private readonly List<(int Qubit, char Letter)> rungs = [];
    private (int Qubit, char Letter) target;

    private CnotCompiler() { }

    public static CompiledGate[] Compile(ReadOnlySpan<PauliRotation> rotations)
    {
        var compiler = new CnotCompiler();
        while (!rotations.IsEmpty)
        {
            int length = BondLength(rotations);
            if (length > 1)
            {
                compiler.AddBond(rotations[..length]);
            }
            else
            {
                compiler.AddRotation(rotations);
            }

            rotations = rotations[length..];
        }

        compiler.UndoLadder();
        return [.. compiler.gates];
    }

    /// <summary>One of the <see cref="Groups"/>.</summary>
    public static CompiledGate[] CompileGroup(PauliRotation[] group) =>
        group is [PauliRotation single] ? [CompiledGate.Of(single)] : Compile(group);

    /// <summary>The rotations in their order, cut into single ones and, if asked, bonds.</summary>
    public static IEnumerable<PauliRotation[]> Groups(PauliRotation[] rotations, bool fusesBonds)
    {
        int start = 0;
        while (start < rotations.Length)
        {
            int end = start + (fusesBonds ? BondLength(rotations.AsSpan(start)) : 1);
            yield return rotations[start..end];
            start = end;
        }
    }

    // How many rotations at the start form a bond: distinct, commuting, and on the same two qubits. At least 1.
    private static int BondLength(ReadOnlySpan<PauliRotation> rotations)
    {
        int length = 1;
        while (
            length < Math.Min(MostInBond, rotations.Length) && JoinsBond(rotations[length].Pauli, rotations[..length])
        )
        {
            length++;
        }

        return length;
    }

    private static bool JoinsBond(PauliString pauli, ReadOnlySpan<PauliRotation> bond)
    {
        foreach (PauliRotation member in bond)
        {
            if (pauli.Weight != 2 || member.Pauli.Weight != 2 || pauli.Clashes(member.Pauli) != 2)
            {
                return false;
            }
        }

        return true;
    }

    // A letter that anticommutes with both of these.
    private static char OtherLetter(char first, char second) =>
        "ZXY".First(letter => letter != first && letter != second);

    private static bool CanGatherOn(PauliString pauli, (int Qubit, char Letter) target) =>
        pauli.Weight > 2 && pauli[target.Qubit] != 'I' && pauli[target.Qubit] != target.Letter;

    // The target that the most rotations in a row can share.
    private static (int Qubit, char Letter) ChooseTarget(ReadOnlySpan<PauliRotation> coming)
    {
        (int, char) best = default;
        int longest = 0;
        foreach ((int qubit, char own) in coming[0].Pauli.Factors())
        {
            foreach (char letter in "ZXY".Where(letter => letter != own))
            {
                int run = 1;
                while (run < Math.Min(LookAhead, coming.Length) && CanGatherOn(coming[run].Pauli, (qubit, letter)))
                {
                    run++;
                }

                if (run > longest)
                {
                    best = (qubit, letter);
                    longest = run;
                }
            }
        }

        return best;
    }

    private void AddRotation(ReadOnlySpan<PauliRotation> coming)
    {
        (PauliString pauli, double angle) = coming[0];
        if (pauli.Weight <= 2)
        {
            UndoLadder();
            gates.Add(CompiledGate.Of(coming[0]));
            return;
        }

        if (rungs.Count == 0 || !CanGatherOn(pauli, target))
        {
            UndoLadder();
            target = ChooseTarget(coming);
        }

        // Each entangler takes one letter off the string, and leaves the target's own letter and the sign alone.
        (int Qubit, char Letter)[] wanted = [.. pauli.Factors().Where(factor => factor.Qubit != target.Qubit)];
        AddRungs(rungs.Except(wanted));
        AddRungs(wanted.Except(rungs));
        rungs.Clear();
        rungs.AddRange(wanted);
        gates.Add(CompiledGate.Of(new PauliRotation(PauliString.On(target.Qubit, pauli[target.Qubit]), angle)));
    }

    private void UndoLadder()
    {
        AddRungs(rungs);
        rungs.Clear();
    }

    private void AddRungs(IEnumerable<(int Qubit, char Letter)> factors) =>
        gates.AddRange(
            factors.Select(factor => CompiledGate.Entangler(factor.Qubit, factor.Letter, target.Qubit, target.Letter))
        );

    // Written for XX, ZZ and YY: one CNOT turns XX and ZZ into single letters, and a CZ then does so for YY. Undoing
    // both takes only one gate more, since they share their control.
    private void AddBond(ReadOnlySpan<PauliRotation> bond)
    {
        UndoLadder();
        int[] qubits = [.. bond[0].Pauli.Factors().Select(factor => factor.Qubit)];
        char control = bond[1].Pauli[qubits[0]];
        char first = bond[0].Pauli[qubits[1]];
        char second = bond[1].Pauli[qubits[1]];
        CompiledGate Entangler(char letter) => CompiledGate.Entangler(qubits[0], control, qubits[1], letter);

        gates.Add(Entangler(first));
        AddConjugated(bond[0], Entangler(first));
        AddConjugated(bond[1], Entangler(first));
        if (bond.Length == 2)
        {
            gates.Add(Entangler(first));
            return;
        }

        gates.Add(Entangler(second));
        AddConjugated(bond[2], Entangler(first), Entangler(second));

        // The two letters multiply to ±i times the third, and that phase becomes a quarter turn of the control.
        PauliString.On(0, first).Times(PauliString.On(0, second), out int phase);
        gates.Add(Entangler(OtherLetter(first, second)));
        gates.Add(
            new CompiledGate(
                CompiledGate.Role.QuarterTurn,
                PauliString.On(qubits[0], control),
                (2 - phase) * Math.PI / 4
            )
        );
    }

    private void AddConjugated(PauliRotation rotation, params ReadOnlySpan<CompiledGate> applied)
    {
        Gate image = Gate.PhasedPauli(rotation.Pauli, 0);
        foreach (CompiledGate entangler in applied)
        {
            image = entangler.Conjugate(image);
        }

        gates.Add(CompiledGate.Of(new PauliRotation(image.Pauli, (1 - image.Phase) * rotation.Angle)));
    }
}
