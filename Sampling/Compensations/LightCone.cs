using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// NCC on a chain with no table (arXiv:2212.04566v2, Algorithm 2). Every bond and commutator is padded to the same
/// one-norm, so a draw is a short walk from a uniform bond. The cone is that of the commutator drawn so far, which lies
/// inside the paper's. See docs/maths.md.
/// </summary>
internal sealed class LightCone(BondFormula formula) : IMethod
{
    private readonly (int Layer, double Length)[] stages = formula.Stages;

    public IFormula Formula => formula;

    public MethodFigures At(Step step)
    {
        double eta = Parts(step.Length).Sum(part => part.Weight);
        double rho = stages.Select((_, first) => Weight((2 * formula.Order) + 1, first, step.Length)).Sum();
        return ControlledCompensation.Figures(step, eta, 0, (eta * eta / 2) + rho, 2 * formula.Order);
    }

    public ICompensation Sampler(Step step) => new Draws(formula, step.Length, [.. Parts(step.Length)]);

    // Before commutator i, from 1, the operator spans at most i + 1 sites, which this many bonds of a layer can meet.
    private static int BondsInCone(int i) => ((i + 1) / 2) + 1;

    // r_γ: how much of the other layer is still to be applied after a stage.
    private static double Remaining((int Layer, double Length)[] stages, int first) =>
        stages.Skip(first).Where(stage => stage.Layer != stages[first].Layer).Sum(stage => stage.Length);

    private IEnumerable<Part> Parts(double x) =>
        from commutators in Enumerable.Range(formula.Order, formula.Order + 1)
        from first in Enumerable.Range(0, stages.Length)
        select new Part(commutators, first, Math.Sign(Remaining(stages, first)), Weight(commutators, first, x));

    // The padded one-norm of ∫G's terms with s commutators, of which the innermost is with this stage.
    private double Weight(int s, int first, double x)
    {
        double later = stages.Skip(first + 1).Sum(stage => Math.Abs(stage.Length)),
            all = later + Math.Abs(stages[first].Length);
        double reach = formula.OneNorm * Math.Abs(x);
        return Enumerable
            .Range(1, s)
            .Aggregate(
                formula.BondsIn(1 - stages[first].Layer)
                    * reach
                    * Math.Abs(Remaining(stages, first))
                    * (Math.Pow(all, s) - Math.Pow(later, s)),
                (weight, i) => weight * 2 * reach * BondsInCone(i) / (i + 1)
            );
    }

    private readonly record struct Part(int Commutators, int FirstStage, int RemainingSign, double Weight);

    private sealed class Draws(BondFormula formula, double x, Part[] parts) : ControlledCompensation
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

            Part part = parts[chooser.Choose(choice)];
            Span<int> drawn = stackalloc int[part.Commutators];
            DrawStages(ref chooser, part.FirstStage, drawn);
            int startLayer = 1 - formula.Stages[part.FirstStage].Layer,
                lowest = startLayer + (2 * chooser.NextIndex(formula.BondsIn(startLayer)));
            PauliTerm term = DrawTerm(ref chooser, lowest);

            // The draw is a term of i∫G = −i r x (−i x b ad) ⋯ (−i x b ad) h, and ad P Q = 2PQ unless they commute.
            Gate product = default(Gate).Times(
                term.Pauli,
                -part.RemainingSign * Math.Sign(x) * Math.Sign(term.Coefficient)
            );
            for (int i = 0; i < drawn.Length && !product.Pauli.IsIdentity; i++)
            {
                (int layer, double length) = formula.Stages[drawn[i]];
                int bond = lowest - ((lowest + layer) & 1) + (2 * chooser.NextIndex(BondsInCone(i + 1)));
                term = DrawTerm(ref chooser, bond);
                lowest = Math.Min(lowest, bond);
                product = term.Pauli.CommutesWith(product.Pauli)
                    ? default
                    : default(Gate)
                        .Times(term.Pauli, -Math.Sign(x) * Math.Sign(length) * Math.Sign(term.Coefficient))
                        .Times(product);
            }

            // Padding, and a commutator that vanishes, cancel against their mirror draw. A phase on the ancilla is the cheapest such pair.
            return product.Pauli.IsIdentity
                ? Gate.Rotation(default, chooser.NextIndex(2) == 0 ? theta : -theta)
                : product.Paired(theta);
        }

        public override Action<Complex[]> Mean(IStateSpace space) =>
            new TaylorSeries([
                (Enumerable.Range(0, formula.Chain.Bonds).SelectMany(j => formula.Chain[j]), -x),
                .. formula.Stages.Select(stage =>
                    (formula.Layer(stage.Layer).SelectMany(j => formula.Chain[j]), x * stage.Length)
                ),
            ]).Orders(space, 0, (2 * formula.Order) + 1);

        // Independent stages from the first on, in proportion to |b|, given that the first is among them; then sorted.
        private void DrawStages<TChooser>(ref TChooser chooser, int first, scoped Span<int> drawn)
            where TChooser : struct, IChooser
        {
            double later = 0;
            foreach (double length in lengths.AsSpan(first + 1))
            {
                later += length;
            }

            Span<double> firstSeenAt = stackalloc double[drawn.Length];
            for (int i = 0; i < drawn.Length; i++)
            {
                firstSeenAt[i] = i == 0 ? 1 : firstSeenAt[i - 1] * later / (later + lengths[first]);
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
                padding -= weights[k] = Math.Abs(terms[k]);
            }

            weights[terms.Length] = Math.Max(0, padding);
            int chosen = chooser.Choose(weights[..(terms.Length + 1)]);
            return chosen < terms.Length ? formula.Chain.Term(bond, chosen) : default;
        }
    }
}
