using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Fermions;

/// <summary>Where a Hamiltonian has its spins, and how that is known.</summary>
/// <param name="Reason">Null when the source states the layout.</param>
internal sealed record SpinFinding(SpinLayout Layout, string? Reason)
{
    // Printed coefficients conserve a charge only to their last digit.
    private const double RoundingShare = 1e-6;

    public string Sentence =>
        Reason is null
            ? $"The spins are {Layout.Description}."
            : $"The spins are taken to be {Layout.Description}, because {Reason}.";

    /// <summary>
    /// The stated layout, else the only one under which H conserves the spin. If both do, a tool's habit decides.
    /// </summary>
    /// <returns>Null when nothing shows a layout, as for spinless fermions and most spin models.</returns>
    public static SpinFinding? Of(Reading hamiltonian)
    {
        if (hamiltonian.Modes?.Stated is SpinLayout stated)
        {
            return new SpinFinding(stated, Reason: null);
        }

        int modes = hamiltonian.Modes?.Count ?? hamiltonian.Sum.Qubits;
        if (int.IsOddInteger(modes))
        {
            return null;
        }

        SpinLayout[] layouts = [SpinLayout.Interleaved(modes / 2), SpinLayout.Blocked(modes / 2)];
        SpinLayout[] conserving =
        [
            .. layouts.Where(layout => Conserves(hamiltonian.Sum, qubit => layout.IsDown(qubit) ? -1 : 1)),
        ];
        if (conserving is [SpinLayout only])
        {
            return new SpinFinding(only, "H conserves the spin in that order and not in the other");
        }

        if (conserving.Length > 0 && hamiltonian.Modes?.Usual is SpinLayout usual)
        {
            return new SpinFinding(usual, "that is the habit of the tool that prints operators so");
        }

        return null;
    }

    /// <summary>Whether H commutes with Σ charge(q) Z_q.</summary>
    public static bool Conserves(PauliSum hamiltonian, Func<int, int> charge)
    {
        var commutator = new Dictionary<PauliString, double>();
        double scale = 0;
        foreach ((double coefficient, PauliString pauli) in hamiltonian.Terms)
        {
            foreach ((int qubit, _) in pauli.Flips().Factors())
            {
                PauliString product = pauli.Times(PauliString.On(qubit, 'Z'), out int powerOfI);
                double part = (powerOfI == 1 ? 1 : -1) * charge(qubit) * coefficient;
                commutator[product] = commutator.GetValueOrDefault(product) + part;
                scale += Math.Abs(part);
            }
        }

        return commutator.Values.Sum(Math.Abs) <= RoundingShare * scale;
    }
}
