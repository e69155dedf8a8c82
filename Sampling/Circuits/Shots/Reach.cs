using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Shots;

/// <summary>
/// The letters that an observable may have on each qubit, while it is carried back through a circuit. A gate that
/// agrees with all of them commutes with it, and cannot change what is measured. Mutable.
/// </summary>
internal sealed class Reach
{
    private const char AnyLetter = '*';

    private readonly Dictionary<int, char> letters = [];

    /// <summary>From now on the observable may have these letters too.</summary>
    public void Add(PauliString pauli)
    {
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            letters[qubit] = letters.GetValueOrDefault(qubit, letter) == letter ? letter : AnyLetter;
        }
    }

    public void AddAnyLetter(int qubit) => letters[qubit] = AnyLetter;

    /// <summary>Goes back through a gate that is a function of this string's letters.</summary>
    /// <returns>Whether the gate is needed.</returns>
    public bool Passes(PauliString pauli)
    {
        bool isNeeded = Clashes(pauli);
        if (isNeeded)
        {
            Add(pauli);
        }

        return isNeeded;
    }

    /// <summary>Goes back through a rotation or a Pauli.</summary>
    /// <returns>Whether the gate is needed.</returns>
    public bool Passes(Gate gate)
    {
        if (gate.Control is int control)
        {
            return Passes(gate.Pauli.Times(PauliString.On(control, 'Z'), out _));
        }

        // A Pauli only changes signs.
        return gate.IsRotation ? Passes(gate.Pauli) : Clashes(gate.Pauli);
    }

    /// <summary>Goes back through some gates, and returns those that are needed, in their order.</summary>
    public static T[] Needed<T>(IEnumerable<T> gates, Func<T, bool> passes) =>
        [.. gates.Reverse().Where(passes).Reverse()];

    public bool Clashes(PauliString pauli) =>
        pauli.Factors().Any(factor => letters.GetValueOrDefault(factor.Qubit, factor.Letter) != factor.Letter);
}
