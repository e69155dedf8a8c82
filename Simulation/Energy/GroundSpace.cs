using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Sectors;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Energy;

/// <summary>The basis states that a ground state may have: all, or those with some electrons and spin.</summary>
internal sealed class GroundSpace
{
    // Sets of modes, each with the electrons that it holds. Empty when all basis states count.
    private readonly (int[] Modes, int Electrons)[] shells = [];
    private bool[]? isAllowed;

    /// <param name="modes">With an electron count; or null.</param>
    /// <exception cref="InputException">No state has that count and spin.</exception>
    public GroundSpace(PauliSum hamiltonian, FermionModes? modes)
    {
        if (modes is not { Electrons: int electrons })
        {
            Sector = Sector.Whole(hamiltonian.Qubits);
            return;
        }

        int[] all = [.. Enumerable.Range(0, modes.Count)];
        shells = [(all, electrons)];
        Constraint = electrons == 1 ? " with 1 electron" : $" with {electrons} electrons";
        if (modes is { Stated: SpinLayout layout, SpinExcess: int excess })
        {
            int down = (electrons - excess) / 2;
            shells =
            [
                ([.. all.Except(all.Where(layout.IsDown))], (electrons + excess) / 2),
                ([.. all.Where(layout.IsDown)], down),
            ];
            Constraint += Invariant($" and Sz = {excess / 2.0}");
        }

        InputException.ThrowUnless(
            shells.Sum(shell => shell.Electrons) == electrons
                && shells.All(shell => shell.Electrons >= 0 && shell.Electrons <= shell.Modes.Length),
            $"There is no state of these {modes.Count} modes{Constraint}, so there is no such ground state."
        );

        // H's own flips keep the symmetry of a molecule's shape, but the ground state may have any.
        IEnumerable<ulong> moves = shells.SelectMany(
            shell => shell.Modes.Skip(1),
            (shell, mode) => MaskOf([shell.Modes[0], mode])
        );
        ulong member = MaskOf(shells.SelectMany(shell => shell.Modes.Take(shell.Electrons)));
        Sector = new Sector(
            hamiltonian.Qubits,
            hamiltonian.Terms.Select(term => term.Pauli.XMask).Concat(moves),
            member
        );
    }

    /// <summary>It holds these basis states, and others.</summary>
    public Sector Sector { get; }

    /// <summary>Words that follow "the ground state".</summary>
    public string Constraint { get; } = "";

    /// <summary>Sets the amplitudes of the sector's other basis states to zero.</summary>
    public void Confine(Complex[] vector)
    {
        if (shells.Length == 0)
        {
            return;
        }

        isAllowed ??= Allowed();
        for (int index = 0; index < vector.Length; index++)
        {
            if (!isAllowed[index])
            {
                vector[index] = 0;
            }
        }
    }

    private static ulong MaskOf(IEnumerable<int> qubits) =>
        qubits.Aggregate(0UL, (mask, qubit) => mask | (1UL << qubit));

    private bool[] Allowed()
    {
        (ulong Mask, int Electrons)[] counts = [.. shells.Select(shell => (MaskOf(shell.Modes), shell.Electrons))];
        bool Fits(ulong state) => counts.All(shell => BitOperations.PopCount(state & shell.Mask) == shell.Electrons);
        return [.. Enumerable.Range(0, 1 << Sector.Rank).Select(index => Fits(Sector.BasisState((ulong)index)))];
    }
}
