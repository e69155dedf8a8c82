using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Samples the whole Dyson series of the generator: NCC for the terms with no event or one, and a product of Paulis
/// for each term with more. Only the generator's remainder ρ is left as error. Not in the paper; see docs/maths.md.
/// </summary>
internal sealed class DysonSeries(GeneratorTable table) : IMethod
{
    public IFormula Formula => table.Formula;

    public MethodFigures At(Step step)
    {
        double eta = table.EventWeight(step.Length);
        if (!(eta < ExponentialSeries.LargestArgument))
        {
            return MethodFigures.Unusable;
        }

        // μ_x − 1 comes from pairing the term with one event, and from the terms with two or more.
        double pairing = ControlledCompensation.PairingExcess(table.IntegralWeight(step.Length));
        double longerTerms = ExponentialSeries.Terms(eta, least: 2).Skip(2).Sum();
        return new MethodFigures(
            LogLcuOneNorm: step.Segments * Step.LogOnePlus(pairing + longerTerms),
            ErrorBound: step.Compound(table.Remainder(step.Length)),
            NestedCommutator.ExtraRotations(table, step),
            table.Degree
        );
    }

    public ICompensation Sampler(Step step) => new Draws(table, step.Length);

    private sealed class Draws : ControlledCompensation
    {
        private readonly NestedCommutator.Draws paired;
        private readonly GeneratorEvents events;

        // Choice 0 is the paired term; choice c > 0 has c + 1 events.
        private readonly AliasTable lengths;

        public Draws(GeneratorTable table, double x)
        {
            paired = new NestedCommutator.Draws(table, x);
            events = new GeneratorEvents(table, x);
            lengths = new AliasTable(ExponentialSeries.Terms(events.Weight, 2).Skip(2).Prepend(paired.Weight));
        }

        public override Gate DrawGate<TChooser>(ref TChooser chooser)
        {
            int count = chooser.Choose(lengths) + 1;
            if (count == 1)
            {
                return paired.DrawGate(ref chooser);
            }

            Span<(int Index, double Key)> drawn = stackalloc (int, double)[count];
            events.Draw(ref chooser, drawn);
            Gate product = default;
            foreach ((int next, _) in drawn)
            {
                (PauliString pauli, int sign) = events.Term(next);
                product = product.Times(pauli, sign);
            }

            return product;
        }

        public override Action<Complex[]> Mean(IStateSpace space) => events.Series(space);
    }
}
