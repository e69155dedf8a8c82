using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Questions;

/// <summary>
/// An ordinary problem on one more qubit, whose observables answer a question with a complex value. Evolve
/// <see cref="Start"/> under <see cref="Hamiltonian"/> for the question's own time, with any method and backend. The
/// added qubit, a, is the last.
/// </summary>
public sealed class AncillaProblem
{
    private AncillaProblem(PauliSum hamiltonian, ProductState start, IReadOnlyList<ComplexObservable> values)
    {
        Hamiltonian = hamiltonian;
        Start = start;
        Values = values;
    }

    public PauliSum Hamiltonian { get; }

    public ProductState Start { get; }

    /// <summary>The one amplitude, or a correlator for each observable.</summary>
    public IReadOnlyList<ComplexObservable> Values { get; }

    /// <summary>The problem that gives ⟨ψ|exp(−iHt)|ψ⟩, with the phase of H's identity term.</summary>
    /// <remarks>
    /// With a in |+⟩, Z_a ⊗ H/2 evolves ψ forwards by t/2 where a is 0 and backwards where it is 1. The overlap of the
    /// two is the amplitude, and equals ⟨X_a⟩ − i⟨Y_a⟩. No gate needs a control.
    /// </remarks>
    public static AncillaProblem Amplitude(PauliSum hamiltonian, ProductState start)
    {
        int ancilla = QubitsOf(hamiltonian, start);
        var one = new PauliSum([new PauliTerm(1, PauliString.Identity)]);
        var amplitude = new ComplexObservable(WithFactor(one, ancilla, 'X'), -WithFactor(one, ancilla, 'Y'));
        return new AncillaProblem(
            WithFactor(hamiltonian, ancilla, 'Z') / 2,
            ProductState.Parse(start.Letters + "+", ancilla + 1),
            [amplitude]
        );
    }

    private static int QubitsOf(PauliSum hamiltonian, ProductState start)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        if (start.Letters.Length != hamiltonian.Qubits)
        {
            throw new InputException(
                $"The start state has {start.Letters.Length} qubits, but the Hamiltonian has {hamiltonian.Qubits}."
            );
        }

        return hamiltonian.Qubits;
    }

    /// <summary>The sum, its identity term included, times one letter on the ancilla.</summary>
    private static PauliSum WithFactor(PauliSum sum, int ancilla, char letter)
    {
        PauliString factor = PauliString.On(ancilla, letter);
        return new PauliSum(
            sum.TermsWithIdentity.Select(term => term with { Pauli = term.Pauli.Times(factor, out _) }),
            ancilla + 1
        );
    }
}
