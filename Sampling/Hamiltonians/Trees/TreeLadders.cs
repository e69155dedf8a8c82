using System.Numerics;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Recognises the ladder operators of printed Python. Each method gives null for any other value.</summary>
internal sealed class TreeLadders(TermCollector collector)
{
    private Register Register => collector.Register;

    /// <summary>One more than the highest orbital that ffsim's operators name anywhere in the tree.</summary>
    public static int FfsimOrbitals(Node node)
    {
        if (FfsimAction(node) is (_, _, double orbital))
        {
            return (int)Math.Clamp(orbital, 0, Limits.Qubits) + 1;
        }

        int orbitals = 0;
        foreach (Node child in (node.Keys ?? []).Concat(node.Items ?? []))
        {
            orbitals = child.Items is null ? orbitals : Math.Max(orbitals, FfsimOrbitals(child));
        }

        return orbitals;
    }

    /// <summary>One creation or annihilation operator.</summary>
    public RawTerm[]? Factor(Node node)
    {
        // In OpenFermion's terms, (3, 1) creates mode 3 and (3, 0) annihilates it.
        if (node is { IsTuple: true, List: [{ Number: Complex mode }, { Number: { Real: 0 or 1 } action }] })
        {
            return Register.Ladder(action.Real == 1, mode.Real, node.Position);
        }

        if (FfsimAction(node) is not (bool creates, bool isDown, double orbital))
        {
            return null;
        }

        collector.Identify("ffsim");
        return Register.Ladder(creates, Register.SpinOrbital(orbital, isDown, node.Position), node.Position);
    }

    /// <summary>The factors of PennyLane's FermiWord({(0, 3): '+', (1, 2): '-'}), keyed by place and mode.</summary>
    public IEnumerable<RawTerm[]?>? FermiWord(Node node)
    {
        if (node is not { Text: "FermiWord", Items: [{ Items: Node[] signs } map] })
        {
            return null;
        }

        collector.Identify("PennyLane");
        return (map.Keys ?? [])
            .Zip(signs, (key, sign) => (Key: key, Sign: sign))
            .OrderBy(entry => entry.Key.List?.FirstOrDefault()?.Number?.Real)
            .Select(entry => FermiFactor(entry.Key, entry.Sign));
    }

    // ffsim prints cre_b(2), and its repr is (True, True, 2).
    private static (bool Creates, bool IsDown, double Orbital)? FfsimAction(Node node) =>
        node switch
        {
            { Text: "cre_a" or "cre_b" or "des_a" or "des_b", List: [{ Number: Complex orbital }] } => (
                node.Text[0] == 'c',
                node.Text[^1] == 'b',
                orbital.Real
            ),
            { List: [Node creates, Node isDown, { Number: Complex orbital }] }
                when creates.Text is "True" or "False" && isDown.Text is "True" or "False" => (
                creates.Text == "True",
                isDown.Text == "True",
                orbital.Real
            ),
            _ => null,
        };

    private RawTerm[]? FermiFactor(Node key, Node sign)
    {
        if (key.List is not [_, { Number: Complex mode }] || sign.Text is not ("+" or "-"))
        {
            return null;
        }

        return Register.Ladder(sign.Text == "+", mode.Real, key.Position);
    }
}
