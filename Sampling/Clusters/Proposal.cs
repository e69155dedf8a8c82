using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Sizes by which a segment's clusters draw their members under schedules. Any positive sizes give the right mean. But
/// the weights are even only if a later member goes by how far its gates turn, and a first member by its coefficient.
/// Under a fast drive those differ widely. Safe to share between threads.
/// </summary>
internal sealed class Proposal
{
    /// <param name="halvings">
    /// For each part, how often its turns are halved beside those of the part that turns most. Then the same for its
    /// coefficients.
    /// </param>
    public Proposal(DrivenTerms terms, Layout layout, string halvings)
    {
        int parts = terms.Parts.Length;
        double Factor(int part, int offset) => Math.ScaleB(1 / terms.Largest[part], -halvings[offset + part]);
        double SizeOf(PauliTerm term, int offset) =>
            terms.SharesOf(term.Pauli).Sum(share => Math.Abs(share.Coefficient) * Factor(share.Part, offset));
        PauliTerm[] ByTurns(PauliTerm[] layer) =>
            Array.ConvertAll(layer, term => term with { Coefficient = SizeOf(term, 0) });
        DrivenTerms.Share[] Relative(PauliTerm sized) =>
            [
                .. terms
                    .SharesOf(sized.Pauli)
                    .Select(share => share with { Coefficient = share.Coefficient / sized.Coefficient }),
            ];

        double[] rootSizes = [.. layout.FormulaTerms.Select(term => SizeOf(term, parts))];
        Terms = new ClusterTerms(layout with { Layers = Array.ConvertAll(layout.Layers, ByTurns) }, rootSizes);
        Shares = Array.ConvertAll(Terms.Terms, Relative);
        Factors = [.. Enumerable.Range(0, parts).Select(part => Factor(part, 0))];
    }

    /// <summary>Each term's size is the sum over the parts of its coefficient's size times the part's factor.</summary>
    public ClusterTerms Terms { get; }

    public double[] Factors { get; }

    /// <summary>For each term, its coefficient in each part over its size.</summary>
    public DrivenTerms.Share[][] Shares { get; }

    /// <summary>The key of the proposal for a segment.</summary>
    /// <param name="turns">For each part, the most that its largest term turns.</param>
    /// <param name="sizes">For each part, its largest coefficient.</param>
    public static string HalvingsOf(double[] turns, double[] sizes)
    {
        static IEnumerable<char> Halvings(double[] numbers)
        {
            const int Most = 6;
            double largest = numbers.Max();
            return numbers.Select(number =>
                (char)(number > 0 ? Math.Min(Most, Math.Round(Math.Log2(largest / number))) : Most)
            );
        }

        return new string([.. Halvings(turns), .. Halvings(sizes)]);
    }
}
