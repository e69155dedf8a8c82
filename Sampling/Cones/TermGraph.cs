using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Cones;

/// <summary>
/// The terms of H(t), numbered and indexed by qubit, so that all later work depends on a cone and not on the system. A
/// Pauli under two schedules is two terms. For one thread at a time.
/// </summary>
internal sealed class TermGraph
{
    private readonly PauliSum hamiltonian;
    private readonly (PauliTerm Term, int Part)[] terms;
    private readonly ILookup<int, int> onQubit;
    private readonly int[]?[] anticommuting;

    public TermGraph(PauliSum hamiltonian)
    {
        this.hamiltonian = hamiltonian;
        IEnumerable<PauliSum> parts = hamiltonian.Drives.Select(drive => drive.Operator).Prepend(hamiltonian.Static);
        terms = [.. parts.SelectMany((sum, part) => sum.Terms.Select(term => (term, part)))];
        onQubit = Enumerable
            .Range(0, terms.Length)
            .SelectMany(QubitsOf, (term, qubit) => (Term: term, Qubit: qubit))
            .ToLookup(pair => pair.Qubit, pair => pair.Term);
        anticommuting = new int[terms.Length][];
    }

    public int Qubits => hamiltonian.Qubits;

    /// <summary>How many pairs of terms have been compared.</summary>
    public double Work { get; private set; }

    public PauliString PauliOf(int term) => terms[term].Term.Pauli;

    public IEnumerable<int> QubitsOf(int term) => PauliOf(term).Factors().Select(factor => factor.Qubit);

    /// <param name="strengths">The size of each part's schedule. The static part comes first.</param>
    public double SizeOf(int term, double[] strengths) =>
        Math.Abs(terms[term].Term.Coefficient) * strengths[terms[term].Part];

    /// <summary>The terms that act on any of these qubits, in their order.</summary>
    public int[] Touching(IEnumerable<int> qubits) =>
        [.. qubits.SelectMany(qubit => onQubit[qubit]).Distinct().Order()];

    public int[] Anticommuting(int term)
    {
        if (anticommuting[term] is null)
        {
            Work += QubitsOf(term).Sum(qubit => onQubit[qubit].Count());
            anticommuting[term] = Array.FindAll(Touching(QubitsOf(term)), other =>
                !PauliOf(other).CommutesWith(PauliOf(term))
            );
        }

        return anticommuting[term]!;
    }

    /// <summary>The terms that lie within some qubits, with their schedules, on a register of another size.</summary>
    public PauliSum Within(IReadOnlySet<int> qubits, Func<PauliString, PauliString> renumber, int register)
    {
        ILookup<int, PauliTerm> kept = Touching(qubits)
            .Where(term => QubitsOf(term).All(qubits.Contains))
            .ToLookup(term => terms[term].Part, term => terms[term].Term with { Pauli = renumber(PauliOf(term)) });
        var sum = new PauliSum(kept[0], register);
        for (int drive = 0; drive < hamiltonian.Drives.Length; drive++)
        {
            sum += hamiltonian.Drives[drive].Schedule * new PauliSum(kept[drive + 1], register);
        }

        return sum;
    }
}
