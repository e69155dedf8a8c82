using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Start states for a Hamiltonian that may describe electrons.</summary>
public static class Electrons
{
    /// <summary>
    /// One electron a site with opposite spins on neighbours, or 0101… for an operator that has no spins of electrons.
    /// </summary>
    /// <returns>The state, and a note on what was assumed, for the user to see.</returns>
    public static (ProductState State, string? Note) Neel(Reading hamiltonian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ProductState alternating = ProductState.Parse("neel", hamiltonian.Sum.Qubits);
        SpinFinding? spins = SpinFinding.Of(hamiltonian);
        if (spins is null)
        {
            return (alternating, hamiltonian.Modes is null ? null : SpinlessNote(alternating));
        }

        SpinLayout layout = spins.Layout;
        string byNumber = layout.Bits((site, isDown) => isDown == int.IsOddInteger(site));
        string? chessboard = Chessboard(hamiltonian.Sum, layout);
        if (hamiltonian.Modes is null)
        {
            string doubt =
                $"The Neel state is {Shown(alternating.Letters)}, as for spins. If H stands for electrons whose spins "
                + $"are {layout.Description}, give their Neel state as {Shown(chessboard ?? byNumber)}.";
            return (alternating, doubt);
        }

        // The orbitals of an integral file need not be sites, so their numbers decide.
        bool followsHopping = chessboard is not null && hamiltonian.IntegralSymmetry is null;
        string bits = followsHopping ? chessboard! : byNumber;
        string note = followsHopping
            ? $"The Neel state is {Shown(bits)}: neighbouring sites have opposite spins. {spins.Sentence}"
            : $"The Neel state is {Shown(bits)}: the orbitals have spin up and down in turn. {spins.Sentence}";
        if (chessboard is not null && chessboard != bits)
        {
            note += $" For opposite spins on all sites that H joins, give {Shown(chessboard)}.";
        }

        int qubits = hamiltonian.Sum.Qubits;
        return (ProductState.Parse(bits.PadRight(qubits, '0'), qubits), note);
    }

    /// <summary>
    /// Says how the start's electron count or spin differs from the source's, or that it is too large to check.
    /// </summary>
    /// <returns>Null when they agree, or when the source gives no count.</returns>
    public static string? Mismatch(Reading hamiltonian, StartState start)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Qubits, hamiltonian.Sum.Qubits);
        return ElectronCheck.Warning(hamiltonian, start);
    }

    /// <summary>Shows by an example how to write a determinant for this Hamiltonian, as a 0 or 1 per qubit.</summary>
    public static string DeterminantExample(Reading hamiltonian)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        if (SpinFinding.Of(hamiltonian) is not SpinFinding spins)
        {
            return "Two electrons in the first of two orbitals are 1100 if the spins are interleaved, as in "
                + "OpenFermion, and 1010 if they are in blocks, as in Qiskit Nature.";
        }

        string bits = spins.Layout.Bits((orbital, _) => orbital == 0).PadRight(hamiltonian.Sum.Qubits, '0');
        return $"Two electrons in the first orbital are {Shown(bits)}. {spins.Sentence}";
    }

    /// <summary>The bits, or the first of them, for a message.</summary>
    private static string Shown(string bits)
    {
        const int MostShown = 64;
        return bits.Length <= MostShown ? bits : bits[..MostShown] + "...";
    }

    private static string SpinlessNote(ProductState alternating) =>
        $"The Neel state is {Shown(alternating.Letters)}, as for spinless fermions, because H conserves no spin, "
        + "whether interleaved or in blocks. If its modes have spins, give the state as a 0 or 1 per mode.";

    /// <summary>Opposite spins on the two ends of every hop. Null unless H is a lattice that allows this.</summary>
    private static string? Chessboard(PauliSum hamiltonian, SpinLayout layout)
    {
        var hops = new HashSet<Edge>();
        foreach (PauliString flips in hamiltonian.Terms.Select(term => term.Pauli.Flips()))
        {
            int[] sites = [.. flips.Factors().Select(factor => layout.Orbital(factor.Qubit)).Order()];
            if (sites.Length > 2)
            {
                // Two electrons move at once, as they do among a molecule's orbitals.
                return null;
            }

            if (sites is [int a, int b] && a != b && b < layout.Orbitals)
            {
                hops.Add(new Edge(a, b));
            }
        }

        bool[] colours = new Graph(layout.Orbitals, hops).TwoColours(out Edge? clash);
        return clash is null ? layout.Bits((site, isDown) => isDown == colours[site]) : null;
    }
}
