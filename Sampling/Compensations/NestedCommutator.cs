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
    /// <summary>An estimate of the rotations that two controlled draws per segment add, unmerged edge gates included.</summary>
    public static double ExtraRotations(GeneratorTable table, Step step) =>
        step.Segments
        * (ControlledCompensation.RotationsPerSegment + Math.Min(table.Formula.EdgeGates, 2 * table.EdgeGatesPerEvent));

    public IFormula Formula => table.Formula;

    public MethodFigures At(Step step) =>
        new(
            step.Segments * Step.LogOnePlus(Math.Pow(table.IntegralWeight(step.Length), 2)) / 2,
            step.Compound(SegmentError(step)),
            ExtraRotations(table, step),
            table.Degree
        );

    public ListedSeries Listed(Step step) =>
        new(1 + table.IntegralWeight(step.Length), SegmentError(step), table.Degree, table.Paulis.Length + 2);

    public IEnumerable<(Complex Coefficient, PauliString Pauli)> List(Step step) =>
        table
            .Integrals(step.Length)
            .Zip(table.Paulis, (f, pauli) => (new Complex(0, f), pauli))
            .Prepend((1, PauliString.Identity));

    public ICompensation Sampler(Step step) => new Draws(table, step.Length);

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
