using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Estimation;

/// <summary>
/// Terms that share shots. An observable's terms in a group are added up within each shot, so their covariance is part
/// of that sum's spread.
/// </summary>
/// <param name="Basis">The letter measured on each qubit; null for exact expectations.</param>
/// <param name="Owners">For each sum, the index of its observable.</param>
internal sealed record MeasurementGroup(PauliString? Basis, PauliSum[] Sums, int[] Owners)
{
    /// <summary>Places each term, largest first, in the first group whose letters it does not contradict.</summary>
    public static List<MeasurementGroup> Of(IReadOnlyList<Observable> observables, Readout readout)
    {
        var groups = new List<(PauliString Basis, List<(int Owner, PauliTerm Term)> Terms)>();
        var terms = observables.SelectMany(
            (observable, owner) => observable.Operator.Terms.Select(term => (Owner: owner, Term: term))
        );
        foreach ((int owner, PauliTerm term) in terms.OrderByDescending(entry => Math.Abs(entry.Term.Coefficient)))
        {
            PauliString letters = readout == Readout.Shots ? term.Pauli : PauliString.Identity;
            int place = groups.FindIndex(group => group.Basis.AgreesWith(letters));
            if (place < 0)
            {
                place = groups.Count;
                groups.Add((letters, []));
            }

            groups[place] = groups[place] with
            {
                Basis = letters
                    .Factors()
                    .Aggregate(groups[place].Basis, (basis, f) =>
                        basis[f.Qubit] == 'I' ? basis.Times(PauliString.On(f.Qubit, f.Letter), out _) : basis
                    ),
            };
            groups[place].Terms.Add((owner, term));
        }

        return
        [
            .. from g in groups
            let sums = g.Terms.ToLookup(entry => entry.Owner, entry => entry.Term)
            select new MeasurementGroup(
                readout == Readout.Shots ? g.Basis : null,
                [.. sums.Select(sum => new PauliSum(sum))],
                [.. sums.Select(sum => sum.Key)]
            ),
        ];
    }
}
