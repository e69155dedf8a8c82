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
        var groups = new List<(ulong X, ulong Z, List<(int Owner, PauliTerm Term)> Terms)>();
        var terms = observables.SelectMany((observable, owner) => observable.Operator.Terms.Select(term => (Owner: owner, Term: term)));
        foreach ((int owner, PauliTerm term) in terms.OrderByDescending(entry => Math.Abs(entry.Term.Coefficient)))
        {
            (ulong x, ulong z) = readout == Readout.Shots ? (term.Pauli.XMask, term.Pauli.ZMask) : (0, 0);
            int place = groups.FindIndex(group => (((group.X ^ x) | (group.Z ^ z)) & (group.X | group.Z) & (x | z)) == 0);
            if (place < 0)
            {
                place = groups.Count;
                groups.Add((0, 0, []));
            }

            groups[place] = (groups[place].X | x, groups[place].Z | z, groups[place].Terms);
            groups[place].Terms.Add((owner, term));
        }

        return
        [
            .. from g in groups
               let sums = g.Terms.ToLookup(entry => entry.Owner, entry => entry.Term)
               select new MeasurementGroup(
                   readout == Readout.Shots ? PauliString.FromMasks(g.X, g.Z) : null,
                   [.. sums.Select(sum => new PauliSum(sum))],
                   [.. sums.Select(sum => sum.Key)]),
        ];
    }
}
