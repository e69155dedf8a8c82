using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Applies the remainder V = U S† of any segment of one driven plan.</summary>
internal sealed class DrivenRemainder(DrivenFormula formula)
{
    // The segments follow each other on one state, and share its operators and vectors.
    private readonly ConditionalWeakTable<IStateSpace, Tools> tools = [];

    /// <summary>A map for one caller at a time on each space.</summary>
    public Action<Complex[]> Of(Segment segment, IStateSpace space)
    {
        Tools shared = tools.GetValue(space, _ => new Tools(formula.Terms, space));
        (AddImage, double)[] reversed =
        [
            .. formula.Gates(segment).Reverse().Select(gate => (shared.Actions[gate.Pauli], gate.Angle)),
        ];
        return state =>
        {
            ExactRemainder.Undo(reversed, state, shared.Copy);
            shared.Propagator.Evolve(state, segment.Start, segment.End);
        };
    }

    private sealed class Tools(DrivenTerms terms, IStateSpace space)
    {
        public Dictionary<PauliString, AddImage> Actions { get; } =
            ExactRemainder.ActionsOf(terms.Unarranged.FormulaTerms, space);

        public Propagator Propagator { get; } = new(terms.Parts, space);

        public Complex[] Copy { get; } = new Complex[space.Length];
    }
}
