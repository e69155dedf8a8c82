using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Terms that share shots. An observable's terms in a group are added up within each shot, so their covariance is part
/// of that sum's spread.
/// </summary>
/// <param name="Basis">The letter measured on each qubit; null for exact expectations.</param>
/// <param name="Sums">That of a driven observable is driven too, so that the groups are the same at all times.</param>
/// <param name="Owners">For each sum, the index of its observable.</param>
internal sealed record MeasurementGroup(PauliString? Basis, PauliSum[] Sums, int[] Owners)
{
    /// <summary>Places each term, largest first, in the first group whose letters it does not contradict.</summary>
    /// <remarks>Stored tallies are matched to groups by position, so this rule must never change.</remarks>
    public static List<MeasurementGroup> Of(IReadOnlyList<Observable> observables, Readout readout)
    {
        bool isMeasured = readout == Readout.Shots;
        var bases = new List<PauliString>();
        var members = new List<List<OwnedTerm>>();
        IEnumerable<OwnedTerm> terms = observables.SelectMany(
            (observable, owner) => observable.Operator.Outline.Terms.Select(term => new OwnedTerm(owner, term))
        );
        foreach (OwnedTerm owned in terms.OrderByDescending(owned => Math.Abs(owned.Term.Coefficient)))
        {
            PauliString letters = isMeasured ? owned.Term.Pauli : PauliString.Identity;
            int place = bases.FindIndex(basis => basis.AgreesWith(letters));
            if (place < 0)
            {
                place = bases.Count;
                bases.Add(letters);
                members.Add([]);
            }

            bases[place] = Widened(bases[place], letters);
            members[place].Add(owned);
        }

        return [.. bases.Zip(members, (basis, group) => Collect(isMeasured ? basis : null, group, observables))];
    }

    /// <summary>The group with its sums as they are at one time. A sum may then have no terms.</summary>
    public MeasurementGroup At(double time) => this with { Sums = Array.ConvertAll(Sums, sum => sum.At(time)) };

    private static PauliString Widened(PauliString basis, PauliString letters)
    {
        foreach ((int qubit, char letter) in letters.Factors())
        {
            if (basis[qubit] == 'I')
            {
                basis = basis.Times(PauliString.On(qubit, letter), out _);
            }
        }

        return basis;
    }

    private static MeasurementGroup Collect(
        PauliString? basis,
        List<OwnedTerm> members,
        IReadOnlyList<Observable> observables
    )
    {
        ILookup<int, PauliTerm> byOwner = members.ToLookup(member => member.Owner, member => member.Term);
        PauliSum ShareOf(IGrouping<int, PauliTerm> terms)
        {
            PauliSum whole = observables[terms.Key].Operator;
            if (!whole.IsDriven)
            {
                return new PauliSum(terms);
            }

            HashSet<PauliString> own = [.. terms.Select(term => term.Pauli)];
            return whole.MapParts(part => new PauliSum(
                part.Terms.Where(term => own.Contains(term.Pauli)),
                part.Qubits
            ));
        }

        PauliSum[] sums = [.. byOwner.Select(ShareOf)];
        return new MeasurementGroup(basis, sums, [.. byOwner.Select(terms => terms.Key)]);
    }

    private sealed record OwnedTerm(int Owner, PauliTerm Term);
}
