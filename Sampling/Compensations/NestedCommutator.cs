using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// NCC (arXiv:2212.04566v2, Eq. (110)): V ≈ I + i Σ f_Q Q, with the identity paired into one rotation.
/// The commutators come from the generator, like terms collected, so it serves any Hamiltonian.
/// </summary>
internal sealed class NestedCommutator(GeneratorTable table) : IMethod, IListableMethod
{
    // The listed sum also holds +I and −I.
    private const int IdentityTerms = 2;

    public IFormula Formula => table.Formula;

    /// <summary>
    /// An estimate of the rotations that two controlled draws per segment add, unmerged half-steps included.
    /// </summary>
    public static double ExtraRotations(GeneratorTable table, Step step)
    {
        double unmerged = Math.Min(table.Formula.EdgeGates, 2 * table.EdgeGatesPerEvent);
        return step.Segments * (ControlledCompensation.RotationsPerSegment + unmerged);
    }

    public MethodFigures At(Step step)
    {
        // μ_x is √(1 + φ²).
        double phi = table.IntegralWeight(step.Length);
        return new MethodFigures(
            LogLcuOneNorm: step.Segments * Step.LogOnePlus(Math.Pow(phi, 2)) / 2,
            ErrorBound: step.Compound(SegmentError(step)),
            ExtraRotations(table, step),
            table.Degree
        );
    }

    public ListedSeries Listed(Step step) =>
        new(
            OneNorm: 1 + table.IntegralWeight(step.Length),
            SegmentError(step),
            table.Degree,
            Terms: table.Paulis.Length + IdentityTerms
        );

    public IEnumerable<(Complex Coefficient, PauliString Pauli)> List(Step step)
    {
        var commutators = table.Integrals(step.Length).Zip(table.Paulis, (f, pauli) => (new Complex(0, f), pauli));
        return commutators.Prepend((Complex.One, PauliString.Identity));
    }

    public ICompensation Sampler(Step step) => new Draws(table, step.Length);

    // The second Dyson term, which NCC leaves out, and what the table leaves out.
    private double SegmentError(Step step) =>
        (Math.Pow(table.EventWeight(step.Length), 2) / 2) + table.Remainder(step.Length);

    internal sealed class Draws : ControlledCompensation
    {
        private readonly PauliString[] paulis;
        private readonly double[] integrals;
        private readonly AliasTable choice;
        private readonly double theta;

        public Draws(GeneratorTable table, double x)
        {
            paulis = table.Paulis;
            integrals = table.Integrals(x);
            choice = new AliasTable(integrals);
            theta = Math.Atan(choice.Total);
        }

        /// <summary>μ_x = √(1 + φ²).</summary>
        public double Weight => 1 + PairingExcess(choice.Total);

        public override Gate DrawGate<TChooser>(ref TChooser chooser)
        {
            if (choice.Total == 0)
            {
                return default;
            }

            int entry = chooser.Choose(choice);
            return Gate.Rotation(paulis[entry], -Math.CopySign(theta, integrals[entry]));
        }

        public override Action<Complex[]> Mean(IStateSpace space)
        {
            AddImage addIntegral = space.Action(integrals.Zip(paulis, (f, pauli) => new PauliTerm(f, pauli)));
            return state => addIntegral(state, Complex.ImaginaryOne, [.. state]);
        }
    }
}
