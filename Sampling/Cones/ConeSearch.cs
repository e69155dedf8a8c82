using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Cones;

/// <summary>
/// Grows a set of qubits from some observables until the terms that leave it can be dropped. An observable of one-norm
/// 1 then changes by at most the sum of their charges.
/// </summary>
internal sealed class ConeSearch(TermGraph terms, History[] histories, double allowance, CancellationToken cancellation)
{
    // About ten seconds. A search that needs more keeps every qubit, which costs no error.
    private const double MostWork = 5e9;
    private const double WorkPerComparison = 50;

    // A set beyond this size that is far from fitting grows by a share of itself, so that it takes few rounds.
    private const int LargeSet = 64;
    private const double GrowthOfLargeSet = 1.125;
    private const double FarFromFitting = 1;

    // Otherwise a round takes in at least this share of the terms that leave the set.
    private const double ShareTakenIn = 1.0 / 16;

    // What the ends of the Taylor series may add, relative to the allowance and after all their growth.
    private const double Slack = 1e-9;
    private const double SmallestTerm = 1e-300;

    private readonly HashSet<int> qubits = [];
    private double work;

    /// <returns>The qubits, and the largest charge of any observable at any time, relative to its one-norm.</returns>
    public (HashSet<int> Qubits, double Charge) Run(IReadOnlyList<PauliSum> observables)
    {
        IEnumerable<PauliTerm> measured = observables.SelectMany(observable => observable.Outline.Terms);
        qubits.UnionWith(measured.SelectMany(term => term.Pauli.Factors(), (_, factor) => factor.Qubit));

        (PauliSum Observable, History History)[] cases =
        [
            .. from history in histories
            from observable in observables.SelectMany(history.ValuesOf)
            select (observable, history),
        ];

        // A qubit that joins for one case changes the charges of the others, so the last pass must add none.
        double largest;
        int before;
        do
        {
            before = qubits.Count;
            largest = cases.Select(one => GrowToFit(one.Observable, one.History)).DefaultIfEmpty().Max();
        } while (qubits.Count > before && cases.Length > 1);

        return (qubits, largest);
    }

    private double GrowToFit(PauliSum observable, History history)
    {
        while (qubits.Count < terms.Qubits)
        {
            if (Charges(observable, history) is not { } leaving)
            {
                qubits.UnionWith(Enumerable.Range(0, terms.Qubits));
                break;
            }

            double total = leaving.Sum(term => term.Charge);
            if (total <= allowance)
            {
                return total;
            }

            int target = total > FarFromFitting && qubits.Count > LargeSet ? (int)(GrowthOfLargeSet * qubits.Count) : 0;
            IEnumerable<int> worst = leaving
                .OrderByDescending(term => term.Charge)
                .TakeWhile((term, rank) => rank < ShareTakenIn * leaving.Length || term.Charge > allowance)
                .Where(term => term.Charge > 0)
                .Select(term => term.Term);
            int[] joined = TakeIn(worst);
            while (joined.Length > 0 && qubits.Count < target)
            {
                joined = TakeIn(terms.Touching(joined));
            }
        }

        return 0;
    }

    private int[] TakeIn(IEnumerable<int> newTerms) => [.. newTerms.SelectMany(terms.QubitsOf).Where(qubits.Add)];

    /// <returns>The terms that leave the set, with their charges. Null when the work has run out.</returns>
    private (int Term, double Charge)[]? Charges(PauliSum observable, History history)
    {
        int[] touching = terms.Touching(qubits);
        Dictionary<int, int> placesOfKept = touching
            .Index()
            .Where(term => terms.QubitsOf(term.Item).All(qubits.Contains))
            .ToDictionary(term => term.Item, term => term.Index);
        if (placesOfKept.Count == touching.Length || observable.OneNorm == 0)
        {
            return [];
        }

        // The observable evolves under the kept terms alone, so only they pass a commutator on.
        int[][] partners = new int[touching.Length][];
        foreach ((int place, int term) in touching.Index())
        {
            double compared = terms.Work;
            partners[place] =
            [
                .. terms.Anticommuting(term).Where(placesOfKept.ContainsKey).Select(k => placesOfKept[k]),
            ];
            work += WorkPerComparison * (terms.Work - compared + partners[place].Length + observable.Terms.Length);
            cancellation.ThrowIfCancellationRequested();
            if (work > MostWork)
            {
                return null;
            }
        }

        var growth = new CommutatorGrowth(partners, Array.ConvertAll(touching, term => FirstBound(term, observable)));
        if (!Follow(history, growth, touching))
        {
            return null;
        }

        return [.. touching.Zip(growth.Charges).Where(term => !placesOfKept.ContainsKey(term.First))];
    }

    private double FirstBound(int term, PauliSum observable)
    {
        IEnumerable<PauliTerm> clashing = observable.Terms.Where(own => !own.Pauli.CommutesWith(terms.PauliOf(term)));
        return 2 * clashing.Sum(own => Math.Abs(own.Coefficient)) / observable.OneNorm;
    }

    private bool Follow(History history, CommutatorGrowth growth, int[] touching)
    {
        double[] Sizes(double[] strengths) => Array.ConvertAll(touching, term => terms.SizeOf(term, strengths));

        double exponent = history.Spans.Sum(span => span.Length * growth.Rate(Sizes(span.Strengths)));
        double negligible = Math.Max(SmallestTerm, Slack * allowance * Math.Exp(-exponent));
        bool isWhole = history.Spans.All(span =>
            growth.Advance(span.Length, Sizes(span.Strengths), negligible, MostWork - work, cancellation)
        );
        work += growth.Work;
        return isWhole;
    }
}
