using System.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Operators;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// The factor on x⁵ in the error of one fourth-order step of a chain, by Proposition M.1 of Childs, Su, Tran, Wiebe and
/// Zhu (arXiv:1912.08854). A holds the even bonds and B the odd ones. The innermost B is split into its bonds, and the
/// spectral norm of each local commutator is estimated.
/// </summary>
internal static class CommutatorBound
{
    // Four nested commutators reach this many bonds to either side.
    private const int Radius = 4;
    private const double NormTolerance = 1e-4;

    /// <summary>
    /// The weight of ‖[W, [X, [Y, [B, A]]]]‖ for each WXY. The proposition prints four decimals; these are rounded up.
    /// </summary>
    public static IReadOnlyList<(string Outer, double Weight)> Weights { get; } =
    [
        ("AAA", 0.0047014),
        ("AAB", 0.0057039),
        ("ABA", 0.0046390),
        ("ABB", 0.0073722),
        ("BAA", 0.0096898),
        ("BAB", 0.0097263),
        ("BBA", 0.0173283),
        ("BBB", 0.0283735),
    ];

    public static double Factor(BondFormula formula, CancellationToken cancellation)
    {
        // A uniform chain repeats one neighbourhood, whose share is then found only once.
        var shares = new Dictionary<string, double>();
        double factor = 0;
        foreach (int centre in formula.Layer(1))
        {
            cancellation.ThrowIfCancellationRequested();
            PauliTerm[][] bonds = Neighbourhood(formula.Chain, centre);
            string key = string.Join(' ', bonds.SelectMany(bond => bond));
            if (!shares.TryGetValue(key, out double share))
            {
                share = ShareOfCentre(bonds);
                shares[key] = share;
            }

            factor += share;
        }

        return factor;
    }

    // The bonds around the centre, moved so that the first starts at qubit 0.
    private static PauliTerm[][] Neighbourhood(Chain chain, int centre)
    {
        int first = centre - Radius;
        return [.. Enumerable.Range(first, (2 * Radius) + 1).Select(bond => Moved(chain[bond], -first))];
    }

    private static double ShareOfCentre(PauliTerm[][] bonds)
    {
        // The centre belongs to B and has an even place.
        PauliTerm[] a = [.. bonds.Where((_, place) => place % 2 == 1).SelectMany(bond => bond)];
        PauliTerm[] b = [.. bonds.Where((_, place) => place % 2 == 0).SelectMany(bond => bond)];
        PauliTerm[] innermost = Commutator(a, bonds[Radius]);

        double share = 0;
        foreach ((string outer, double weight) in Weights)
        {
            PauliTerm[] nested = innermost;
            foreach (char layer in outer.Reverse())
            {
                nested = Commutator(layer == 'A' ? a : b, nested);
            }

            share += weight * SpectralNorm(nested);
        }

        return share;
    }

    private static PauliTerm[] Moved(PauliTerm[] terms, int shift) =>
        [.. terms.Select(term => term with { Pauli = Moved(term.Pauli, shift) })];

    private static PauliString Moved(PauliString pauli, int shift)
    {
        PauliString moved = PauliString.Identity;
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            moved = moved.Times(PauliString.On(qubit + shift, letter), out _);
        }

        return moved;
    }

    private static PauliTerm[] Commutator(PauliTerm[] left, PauliTerm[] right) =>
        [.. PauliSum.Commutator(new PauliSum(left), new PauliSum(right)).Terms];

    private static double SpectralNorm(PauliTerm[] terms)
    {
        if (terms.Length == 0)
        {
            return 0;
        }

        int firstQubit = terms.Min(term => term.Pauli.Factors().First().Qubit);
        PauliTerm[] moved = Moved(terms, -firstQubit);
        int qubits = moved.Max(term => term.Pauli.MinimumQubits);
        var action = new PauliOperator(moved, 1 << qubits);
        return new Lanczos(qubits).Norm(vector => Apply(action, Apply(action, vector)), NormTolerance);
    }

    private static Complex[] Apply(PauliOperator action, Complex[] source)
    {
        var image = new Complex[source.Length];
        action.AddTo(image, 1, source);
        return image;
    }
}
