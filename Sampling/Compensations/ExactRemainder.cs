using System.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Applies a segment's remainder V = U S† to rounding.</summary>
internal sealed class ExactRemainder
{
    // U is applied in pieces whose exponent has a one-norm of at most 2. This many Taylor terms then leave
    // less than 1e-17.
    private const double LongestPiece = 2;
    private const int TaylorTerms = 25;

    private readonly (AddImage AddPauli, double Angle)[] gates;
    private readonly AddImage addHamiltonian;
    private readonly double pieceLength;
    private readonly int pieces;
    private Complex[] term;
    private Complex[] next;

    public ExactRemainder(ProductFormula formula, double stepLength, IStateSpace space)
    {
        Dictionary<PauliString, AddImage> actions = ActionsOf(formula.Layout.FormulaTerms, space);
        gates =
        [
            .. Enumerable.Reverse(formula.Gates).Select(gate => (actions[gate.Pauli], gate.Coefficient * stepLength)),
        ];
        addHamiltonian = space.Action(formula.Terms);
        pieces = (int)Math.Ceiling(formula.Terms.Sum(term => Math.Abs(term.Coefficient * stepLength)) / LongestPiece);
        pieceLength = stepLength / Math.Max(1, pieces);
        term = new Complex[space.Length];
        next = new Complex[space.Length];
    }

    /// <summary>Each term's Pauli as a map.</summary>
    public static Dictionary<PauliString, AddImage> ActionsOf(IEnumerable<PauliTerm> terms, IStateSpace space) =>
        terms.ToDictionary(term => term.Pauli, term => space.Action([term with { Coefficient = 1 }]));

    /// <summary>Applies the inverse of each gate in turn.</summary>
    /// <param name="copy">A vector to work in.</param>
    public static void Undo((AddImage AddPauli, double Angle)[] gates, Complex[] state, Complex[] copy)
    {
        // A gate's inverse is cos θ + i sin θ P.
        foreach ((AddImage addPauli, double angle) in gates)
        {
            state.CopyTo(copy, 0);
            ComplexVectors.AddScaled(state, Math.Cos(angle) - 1, copy);
            addPauli(state, new Complex(0, Math.Sin(angle)), copy);
        }
    }

    public void Apply(Complex[] state)
    {
        Undo(gates, state, term);
        for (int piece = 0; piece < pieces; piece++)
        {
            state.CopyTo(term, 0);
            for (int order = 1; order <= TaylorTerms; order++)
            {
                Array.Clear(next);
                addHamiltonian(next, new Complex(0, -pieceLength / order), term);
                ComplexVectors.AddScaled(state, 1, next);
                (term, next) = (next, term);
            }
        }
    }
}
