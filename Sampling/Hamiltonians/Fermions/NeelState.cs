using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Fermions;

/// <summary>The Néel state of a Hamiltonian that was read, which for fermions depends on where the spins are.</summary>
internal static class NeelState
{
    public static (ProductState State, string? Note) Of(Reading hamiltonian)
    {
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

    /// <summary>The bits, or the first of them, for a message.</summary>
    public static string Shown(string bits)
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
