namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// So many electrons in so many orbitals around the Fermi level. The orbitals below stay full, and those above empty.
/// </summary>
public sealed class ActiveSpace
{
    /// <exception cref="InputException">A count is below one, or the electrons do not fit in the orbitals.</exception>
    public ActiveSpace(int electrons, int orbitals)
    {
        if (electrons < 1 || orbitals < 1 || electrons > 2L * orbitals)
        {
            throw new InputException(
                $"`ActiveSpace` is {electrons},{orbitals}. Give the electrons and then the orbitals, "
                    + "with at least one of each and at most two electrons an orbital."
            );
        }

        Electrons = electrons;
        Orbitals = orbitals;
    }

    public int Electrons { get; }

    /// <summary>Spatial orbitals, of two qubits each.</summary>
    public int Orbitals { get; }
}
