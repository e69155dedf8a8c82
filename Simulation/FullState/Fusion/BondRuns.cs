using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Keeps the rotations of one bond together where a formula wrote them so. Their product is then often symmetric, which
/// it would not be if the fields at its ends went to the neighbouring bonds.
/// </summary>
internal static class BondRuns
{
    /// <summary>Each rotation on two qubits with all beside it on those two, and the others alone.</summary>
    public static List<PauliRotation[]> Of(PauliRotation[] rotations)
    {
        List<PauliRotation[]> runs = [];
        int first = 0;
        while (first < rotations.Length)
        {
            int end = EndOfBond(rotations, first) ?? first + 1;
            runs.Add(rotations[first..end]);
            first = end;
        }

        return runs;
    }

    /// <summary>The qubits that the rotations act on.</summary>
    public static ulong SupportOf(params ReadOnlySpan<PauliRotation> rotations)
    {
        ulong support = 0;
        foreach (PauliRotation rotation in rotations)
        {
            support |= rotation.Pauli.XMask | rotation.Pauli.ZMask;
        }

        return support;
    }

    private static int? EndOfBond(PauliRotation[] rotations, int first)
    {
        ulong support = 0;
        bool hasCoupling = false;
        int end = first;
        int limit = Math.Min(rotations.Length, first + Fuser.LookBack);
        while (end < limit && ulong.PopCount(support | SupportOf(rotations[end])) <= 2)
        {
            support |= SupportOf(rotations[end]);
            hasCoupling |= rotations[end].Pauli.Weight == 2;
            end++;
        }

        return hasCoupling ? end : null;
    }
}
