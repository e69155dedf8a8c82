using TrotterLcu.Sampling.Hamiltonians.Integrals;

namespace TrotterLcu.Sampling.Hamiltonians.Fermions;

/// <summary>Which qubit holds each spin of each orbital.</summary>
/// <param name="IsBlocked">
/// Whether all of spin up comes first, as in Qiskit Nature and ffsim. Otherwise the two spins of an orbital stand side
/// by side, as in OpenFermion and PennyLane.
/// </param>
internal sealed record SpinLayout(int Orbitals, bool IsBlocked)
{
    public int Modes => 2 * Orbitals;

    /// <summary>The layout in words, to follow "The spins are".</summary>
    public string Description =>
        IsBlocked
            ? $"in blocks, with orbital k on qubit k (up) and k + {Orbitals} (down)"
            : "interleaved, with orbital k on qubit 2k (up) and 2k + 1 (down)";

    public static SpinLayout Interleaved(int orbitals) => new(orbitals, IsBlocked: false);

    public static SpinLayout Blocked(int orbitals) => new(orbitals, IsBlocked: true);

    public int Qubit(int orbital, bool isDown)
    {
        int spin = isDown ? 1 : 0;
        return IsBlocked ? orbital + (spin * Orbitals) : (2 * orbital) + spin;
    }

    public int Orbital(int qubit) => IsBlocked ? qubit % Orbitals : qubit / 2;

    public bool IsDown(int qubit) => IsBlocked ? qubit >= Orbitals : int.IsOddInteger(qubit);

    /// <summary>A determinant as a 0 or 1 per mode.</summary>
    /// <param name="isOccupied">Takes an orbital, and whether the spin is down.</param>
    public string Bits(Func<int, bool, bool> isOccupied) =>
        Determinant.Bits(Enumerable.Range(0, Modes).Select(qubit => isOccupied(Orbital(qubit), IsDown(qubit))));
}
