using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Applies the remainder V = U S† of any segment to rounding. For one caller at a time.</summary>
/// <param name="terms">Those that have gates in S.</param>
/// <param name="parts">The Hamiltonian of U.</param>
internal sealed class ExactRemainder(IEnumerable<PauliTerm> terms, Timeline.Part[] parts, IStateSpace space)
{
    private readonly Dictionary<PauliString, AddImage> actions = terms.ToDictionary(
        term => term.Pauli,
        term => space.Action([term with { Coefficient = 1 }])
    );

    private readonly Propagator propagator = new(parts, space);
    private readonly Complex[] copy = new Complex[space.Length];

    /// <summary>The remainder of one step of a constant H.</summary>
    public static Action<Complex[]> Of(ProductFormula formula, double stepLength, IStateSpace space)
    {
        var exponent = new Timeline.Part(stepLength * new PauliSum(formula.Terms), Waveform.Constant(1, 0, 1));
        var remainder = new ExactRemainder(formula.Layout.FormulaTerms, [exponent], space);
        return remainder.Of(ProductFormula.Scale(formula.Gates, stepLength), from: 0, to: 1);
    }

    /// <param name="gates">Those of S, in the order applied.</param>
    public Action<Complex[]> Of(IEnumerable<PauliRotation> gates, double from, double to)
    {
        (AddImage AddPauli, double Angle)[] reversed =
        [
            .. gates.Reverse().Select(gate => (actions[gate.Pauli], gate.Angle)),
        ];
        return state =>
        {
            // A gate's inverse is cos θ + i sin θ P.
            foreach ((AddImage addPauli, double angle) in reversed)
            {
                state.CopyTo(copy, 0);
                ComplexVectors.AddScaled(state, Math.Cos(angle) - 1, copy);
                addPauli(state, new Complex(0, Math.Sin(angle)), copy);
            }

            propagator.Evolve(state, from, to);
        };
    }
}
