using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Draws the nested commutators whose weights <see cref="LightCone"/> gives.</summary>
/// <param name="x">The length of a step.</param>
internal sealed class LightConeDraws(BondFormula formula, double x, LightCone.Part[] parts) : ControlledCompensation
{
    // A bond has up to 12 Paulis that act on its first qubit, and one more choice for its padding.
    private const int MostChoices = 13;

    private readonly AliasTable choice = new(parts.Select(part => part.Weight));
    private readonly double theta = Math.Atan(parts.Sum(part => part.Weight));
    private readonly double[] lengths = [.. formula.Stages.Select(stage => Math.Abs(stage.Length))];

    public override Gate DrawGate<TChooser>(ref TChooser chooser)
    {
        if (theta == 0)
        {
            return default;
        }

        Gate product = DrawCommutator(ref chooser, parts[chooser.Choose(choice)]);
        if (!product.Pauli.IsIdentity)
        {
            return product.Paired(theta);
        }

        // Padding, and a commutator that vanishes, cancel against their mirror draw. A phase on the ancilla is the
        // cheapest such pair.
        return Gate.Rotation(PauliString.Identity, chooser.NextIndex(2) == 0 ? theta : -theta);
    }

    public override Action<Complex[]> Mean(IStateSpace space)
    {
        IEnumerable<PauliTerm> TermsOf(IEnumerable<int> bonds) => bonds.SelectMany(j => formula.Chain[j]);

        var evolution = (TermsOf(Enumerable.Range(0, formula.Chain.Bonds)), -x);
        var inverseStages = formula.Stages.Select(stage => (TermsOf(formula.Layer(stage.Layer)), x * stage.Length));
        return new TaylorSeries([evolution, .. inverseStages]).Orders(space, 0, (2 * formula.Order) + 1);
    }

    // A term of i∫G = −i r x (−i x b ad) ⋯ (−i x b ad) h, or the identity if the draw comes to nothing.
    private Gate DrawCommutator<TChooser>(ref TChooser chooser, LightCone.Part part)
        where TChooser : struct, IChooser
    {
        Span<int> stages = stackalloc int[part.Commutators];
        DrawStages(ref chooser, part.FirstStage, stages);
        int startLayer = 1 - formula.Stages[part.FirstStage].Layer;
        int lowestBond = startLayer + (2 * chooser.NextIndex(formula.BondsIn(startLayer)));
        Gate product = Factor(DrawTerm(ref chooser, lowestBond), part.RemainingSign);
        for (int i = 0; i < stages.Length && !product.Pauli.IsIdentity; i++)
        {
            (int layer, double length) = formula.Stages[stages[i]];
            int firstInCone = lowestBond - ((lowestBond + layer) & 1);
            int bond = firstInCone + (2 * chooser.NextIndex(LightCone.BondsInCone(i + 1)));
            PauliTerm term = DrawTerm(ref chooser, bond);
            if (term.Pauli.CommutesWith(product.Pauli))
            {
                return default;
            }

            // The commutator of two anticommuting Paulis is twice their product.
            product = Factor(term, Math.Sign(length)).Times(product);
            lowestBond = Math.Min(lowestBond, bond);
        }

        return product;
    }

    // −i times the term's Pauli, with the signs of its coefficient, of the step and of its stage.
    private Gate Factor(PauliTerm term, int stageSign) =>
        Gate.PhasedPauli(term.Pauli, -stageSign * Math.Sign(x) * Math.Sign(term.Coefficient));

    // Independent stages from the first on, in proportion to |b|, given that the first is among them. They
    // come out sorted.
    private void DrawStages<TChooser>(ref TChooser chooser, int first, scoped Span<int> drawn)
        where TChooser : struct, IChooser
    {
        double later = 0;
        foreach (double length in lengths.AsSpan(first + 1))
        {
            later += length;
        }

        // The odds that draw i is the earliest to hit the first stage.
        Span<double> firstSeenAt = stackalloc double[drawn.Length];
        firstSeenAt[0] = 1;
        for (int i = 1; i < drawn.Length; i++)
        {
            firstSeenAt[i] = firstSeenAt[i - 1] * later / (later + lengths[first]);
        }

        int seen = chooser.Choose(firstSeenAt);
        for (int i = 0; i < drawn.Length; i++)
        {
            int from = i < seen ? first + 1 : first;
            drawn[i] = i == seen ? first : from + chooser.Choose(lengths.AsSpan(from));
        }

        drawn.Sort();
    }

    // The identity stands for padding, and for a virtual bond beyond either end.
    private PauliTerm DrawTerm<TChooser>(ref TChooser chooser, int bond)
        where TChooser : struct, IChooser
    {
        ReadOnlySpan<double> terms = formula.Chain.Coefficients(bond);
        Span<double> weights = stackalloc double[MostChoices];
        double padding = formula.OneNorm;
        for (int k = 0; k < terms.Length; k++)
        {
            weights[k] = Math.Abs(terms[k]);
            padding -= weights[k];
        }

        weights[terms.Length] = Math.Max(0, padding);
        int chosen = chooser.Choose(weights[..(terms.Length + 1)]);
        return chosen < terms.Length ? formula.Chain.Term(bond, chosen) : default;
    }
}
