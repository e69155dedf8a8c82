using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Manifests;

/// <summary>Terms that are measured together, under the keys of a stored manifest.</summary>
/// <param name="Qubits">The qubit behind each bit that follows the ancillas'.</param>
internal sealed record StoredGroup(string Basis, int[] Qubits, StoredGroup.Sum[] Sums)
{
    public static StoredGroup Of(MeasurementGroup group)
    {
        PauliString basis = group.Basis!.Value;
        int[] qubits = [.. basis.Factors().Select(factor => factor.Qubit)];

        Term Describe(PauliTerm term) =>
            new(
                term.Pauli.ToString(),
                term.Coefficient,
                [.. term.Pauli.Factors().Select(factor => Array.BinarySearch(qubits, factor.Qubit))]
            );

        IEnumerable<Sum> sums = group.Sums.Zip(group.Owners, (sum, owner) =>
            new Sum(owner, [.. sum.Terms.Select(Describe)])
        );
        return new StoredGroup(basis.ToString(), qubits, [.. sums]);
    }

    /// <summary>A sum's terms after the circuit has turned each measured qubit to the Z basis.</summary>
    public PauliTerm[] AsMeasured(Sum sum)
    {
        PauliString TimesZ(PauliString product, int bit) => product.Times(PauliString.On(Qubits[bit], 'Z'), out _);

        return
        [
            .. sum.Terms.Select(term => new PauliTerm(
                term.Coefficient,
                term.Bits.Aggregate(PauliString.Identity, TimesZ)
            )),
        ];
    }

    /// <summary>Whether every index points at something, as it may not in a file that was edited.</summary>
    public bool IsConsistent(int observables)
    {
        bool HasMeasuredBits(Term? term) => term is not null && term.Bits.All(bit => bit >= 0 && bit < Qubits.Length);

        bool IsWhole(Sum? sum) =>
            sum is not null && sum.Observable >= 0 && sum.Observable < observables && sum.Terms.All(HasMeasuredBits);

        return Qubits.All(qubit => qubit >= 0)
            && Qubits.Distinct().Count() == Qubits.Length
            && Sums.Length > 0
            && Sums.All(IsWhole);
    }

    /// <summary>One observable's terms within the group.</summary>
    internal sealed record Sum(int Observable, Term[] Terms)
    {
        public double OneNorm() => Terms.Sum(term => Math.Abs(term.Coefficient));
    }

    /// <param name="Bits">
    /// The bits whose parity is the term's outcome, counted from the first after the ancillas'.
    /// </param>
    internal sealed record Term(string Pauli, double Coefficient, int[] Bits);
}
