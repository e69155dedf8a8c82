using System.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// The factor on x⁵ in the error of one fourth-order step of a chain, by Proposition M.1 of Childs, Su, Tran, Wiebe and Zhu
/// (arXiv:1912.08854). The innermost B is split into its bonds, and each local commutator's spectral norm is estimated.
/// </summary>
internal static class CommutatorBound
{
    // The weight of ‖[W, [X, [Y, [B, A]]]]‖ for each WXY.
    private static readonly (string Outer, double Weight)[] Table =
    [
        ("AAA", 0.0047),
        ("AAB", 0.0057),
        ("ABA", 0.0046),
        ("ABB", 0.0074),
        ("BAA", 0.0097),
        ("BAB", 0.0097),
        ("BBA", 0.0173),
        ("BBB", 0.0284),
    ];

    public static double Factor(BondFormula formula, CancellationToken cancellation)
    {
        // A commutator reaches four bonds to either side, and a uniform chain repeats that neighbourhood.
        const int Reach = 4;
        var known = new Dictionary<string, double>();
        return formula
            .Layer(1)
            .Sum(centre =>
            {
                cancellation.ThrowIfCancellationRequested();
                PauliTerm[][] near =
                [
                    .. Enumerable
                        .Range(centre - Reach, (2 * Reach) + 1)
                        .Select(j => Moved(formula.Chain[j], Reach - centre)),
                ];
                string key = string.Join(' ', near.SelectMany(bond => bond));
                PauliTerm[] Layer(char name) =>
                    [.. near.Where((_, place) => place % 2 == (name == 'A' ? 1 : 0)).SelectMany(bond => bond)];
                return known.TryGetValue(key, out double factor)
                    ? factor
                    : known[key] = Table.Sum(row =>
                        row.Weight
                        * SpectralNorm(
                            (row.Outer + 'A')
                                .Reverse()
                                .Aggregate(near[Reach], (inner, name) => Commutator(Layer(name), inner))
                        )
                    );
            });
    }

    private static PauliTerm[] Moved(PauliTerm[] terms, int shift) =>
        [
            .. terms.Select(term =>
                term with
                {
                    Pauli = term
                        .Pauli.Factors()
                        .Aggregate(PauliString.Identity, (moved, factor) =>
                            moved.Times(PauliString.On(factor.Qubit + shift, factor.Letter), out _)
                        ),
                }
            ),
        ];

    // [left, right]/i, which is Hermitian.
    private static PauliTerm[] Commutator(PauliTerm[] left, PauliTerm[] right) =>
        [
            .. new PauliSum(
                from a in left
                from b in right
                where !a.Pauli.CommutesWith(b.Pauli)
                let product = (Pauli: a.Pauli.Times(b.Pauli, out int phase), Sign: 2 - phase)
                select new PauliTerm(2 * product.Sign * a.Coefficient * b.Coefficient, product.Pauli)
            ).Terms,
        ];

    private static double SpectralNorm(PauliTerm[] terms)
    {
        if (terms.Length == 0)
        {
            return 0;
        }

        terms = Moved(terms, -terms.Min(term => term.Pauli.Factors().First().Qubit));
        int qubits = terms.Max(term => term.Pauli.MinimumQubits);
        var action = new PauliAction(terms, 1 << qubits);
        Complex[] Apply(Complex[] source)
        {
            var image = new Complex[source.Length];
            action.AddTo(image, 1, source);
            return image;
        }

        return new Lanczos(qubits).Norm(vector => Apply(Apply(vector)), 1e-4);
    }
}
