using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.Sampling.Questions;

/// <summary>
/// An ordinary problem on one more qubit, whose observables answer a question with a complex value. Evolve
/// <see cref="Start"/> under <see cref="Hamiltonian"/> for the question's own time, with any method and backend. The
/// added qubit, a, is the last.
/// </summary>
public sealed class AncillaProblem
{
    private AncillaProblem(PauliSum hamiltonian, StartState start, IReadOnlyList<ComplexObservable> values)
    {
        Hamiltonian = hamiltonian;
        Start = start;
        Values = values;
    }

    public PauliSum Hamiltonian { get; }

    public StartState Start { get; }

    /// <summary>The one amplitude, or a correlator for each observable.</summary>
    public IReadOnlyList<ComplexObservable> Values { get; }

    /// <summary>The problem that gives ⟨ψ|exp(−iHt)|ψ⟩, with the phase of H's identity term.</summary>
    /// <remarks>
    /// With a in |+⟩, Z_a ⊗ H/2 evolves ψ forwards by t/2 where a is 0 and backwards where it is 1. The overlap of the
    /// two is the amplitude, and equals ⟨X_a⟩ − i⟨Y_a⟩. No gate needs a control. Under drives, H(t) acts only where
    /// a is 0, and a plan for one time may still share the evolution between the two branches.
    /// </remarks>
    public static AncillaProblem Amplitude(PauliSum hamiltonian, StartState start)
    {
        int ancilla = QubitsOf(hamiltonian, start);
        var one = new PauliSum([new PauliTerm(1, PauliString.Identity)]);
        var amplitude = new ComplexObservable(WithFactor(one, ancilla, 'X'), -WithFactor(one, ancilla, 'Y'));
        PauliSum larger = WithFactor(hamiltonian, ancilla, 'Z') / 2;
        if (hamiltonian.IsDriven)
        {
            larger = (larger + (WithFactor(hamiltonian, ancilla, 'I') / 2)).ForAmplitude(ancilla);
        }

        return new AncillaProblem(larger, WithAncilla(start, PauliString.Identity), [amplitude]);
    }

    /// <summary>The problem that gives ⟨ψ|A(t) B|ψ⟩ for each observable A, where A(t) = exp(iHt) A exp(−iHt).</summary>
    /// <remarks>
    /// With a in |+⟩, B is applied where a is 1. After the evolution the value is ⟨X_a A⟩ + i⟨Y_a A⟩.
    /// </remarks>
    /// <param name="first">B, which acts at time 0: a Pauli string, times any real number.</param>
    public static AncillaProblem Correlator(
        PauliSum hamiltonian,
        StartState start,
        PauliTerm first,
        IEnumerable<PauliSum> observables
    )
    {
        ArgumentNullException.ThrowIfNull(observables);
        int ancilla = QubitsOf(hamiltonian, start);
        RequireWithin(ancilla, first.Pauli.MinimumQubits);
        var values = new List<ComplexObservable>();
        foreach (PauliSum observable in observables)
        {
            RequireWithin(ancilla, observable.Qubits);
            PauliSum scaled = first.Coefficient * observable;
            values.Add(new ComplexObservable(WithFactor(scaled, ancilla, 'X'), WithFactor(scaled, ancilla, 'Y')));
        }

        return new AncillaProblem(WithFactor(hamiltonian, ancilla, 'I'), WithAncilla(start, first.Pauli), values);
    }

    private static void RequireWithin(int qubits, int needed)
    {
        if (needed > qubits)
        {
            throw new InputException(
                $"An operator of the correlator reaches qubit {needed - 1}, but the Hamiltonian has {qubits} qubits."
            );
        }
    }

    /// <summary>(|ψ⟩|0⟩ + B|ψ⟩|1⟩)/√2.</summary>
    private static StartState WithAncilla(StartState start, PauliString b)
    {
        if (start is AmplitudeVector vector)
        {
            return vector.WithAncilla(b, circuit => WithAncilla(circuit, b));
        }

        int ancilla = start.Qubits;
        ProductState product = ProductState.Parse(start.Product.Letters + "+", ancilla + 1);
        if (start is ProductState && b.IsIdentity)
        {
            return product;
        }

        Gate[] gates = b.IsIdentity ? [.. start.Gates] : [.. start.Gates, Gate.PhasedPauli(b, 0).ControlledBy(ancilla)];
        BasisAmplitude[]? amplitudes = start
            .Amplitudes?.Select(term => term with { Value = term.Value * Math.Sqrt(0.5) })
            .SelectMany(half => new[] { half, half.After(b).After(PauliString.On(ancilla, 'X')) })
            .ToArray();
        string role = b.IsIdentity ? "an ancilla" : $"an ancilla that controls {b}";
        return new PreparedState(product, gates, $"{start.Description}, with {role}", amplitudes)
        {
            FindFormer = cancellation =>
                (start as IFormerlyRead)?.Former(cancellation) is StartState former ? WithAncilla(former, b) : null,
        };
    }

    private static int QubitsOf(PauliSum hamiltonian, StartState start)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        if (start.Qubits != hamiltonian.Qubits)
        {
            throw new InputException(
                $"The start state has {start.Qubits} qubits, but the Hamiltonian has {hamiltonian.Qubits}."
            );
        }

        return hamiltonian.Qubits;
    }

    /// <summary>The sum, its identity term included, times one letter on the ancilla.</summary>
    private static PauliSum WithFactor(PauliSum sum, int ancilla, char letter)
    {
        PauliString factor = PauliString.On(ancilla, letter);
        PauliTerm Times(PauliTerm term) => term with { Pauli = term.Pauli.Times(factor, out _) };
        return sum.MapParts(part => new PauliSum(part.TermsWithIdentity.Select(Times), ancilla + 1));
    }
}
