using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.Simulation.Exact;

/// <summary>Lets a run that release 0.2.0 stored go on from the gates that its start had then.</summary>
internal static class FormerStart
{
    // On the mean of one qubit's letter, so the two states differ by about 10⁻⁵ at most.
    private const double Tolerance = 1e-10;

    /// <summary>The start with those gates if they make the same state, and otherwise as it is.</summary>
    /// <exception cref="Sampling.InputException">The states would not fit in memory.</exception>
    public static StartState Of(StartState start, CancellationToken cancellation)
    {
        if ((start as IFormerlyRead)?.Former(cancellation) is not StartState former)
        {
            return start;
        }

        if (former.Fingerprint == start.Fingerprint)
        {
            return start;
        }

        // Undoing the former gates must lead back to the product state, in which each qubit is an eigenstate.
        IEnumerable<Gate> undoing = former.Gates.Reverse().Select(gate => gate.Inverse());
        var roundTrip = new PreparedState(start.Product, [.. start.Gates, .. undoing], start.Description);
        IEnumerable<PauliTerm> letters = start
            .Product.Eigenstates()
            .Select((state, qubit) => new PauliTerm(state.IsNegative ? -1 : 1, PauliString.On(qubit, state.Axis)));
        var simulated = new ExactEvolution(new PauliSum([], start.Qubits), roundTrip, threads: 1, cancellation);
        bool isSame = simulated.Expectation(new PauliSum(letters), cancellation) >= start.Qubits - Tolerance;
        return isSame ? former : start;
    }
}
