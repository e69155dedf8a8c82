using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Realises the generator's evolution as a signed mixture of channels, with rotations by a fixed angle Δ at Poisson
/// times. This is the quasi-probability of TE-PAI (Kiumi and Koczor, arXiv:2410.16850) applied to G̃. See
/// docs/maths.md.
/// </summary>
/// <param name="fixedTangent">tan(Δ/2). When null, it is the best for the goal.</param>
internal sealed class AncillaFreeDyson(GeneratorTable table, Goal goal, double? fixedTangent = null) : IMethod
{
    // Keeps μ below its cap in spite of rounding.
    private const double JustBelow = 1 - 1e-12;

    public IFormula Formula => table.Formula;

    public MethodFigures At(Step step)
    {
        double eta = table.EventWeight(step.Length);
        double tangent = HalfAngleTangent(step);
        double rotations = eta * RotationRate(tangent);
        double events = rotations + (eta * tangent);
        double unmerged = table.Formula.UnmergedGates(events * table.EdgeGatesPerEvent);
        return new MethodFigures(
            LogLcuOneNorm: events <= SegmentDraw.MostEvents ? step.Segments * eta * tangent : double.PositiveInfinity,
            ErrorBound: step.Compound(table.Remainder(step.Length)),
            ExtraRotations: step.Segments * (rotations + unmerged),
            table.Degree
        )
        {
            ExtraCnots = step.Segments * 2 * ((rotations * (table.LettersPerEvent - 1)) + unmerged),
        };
    }

    public ICompensation Sampler(Step step) =>
        new Draws(new GeneratorEvents(table, step.Length), HalfAngleTangent(step));

    // The rotations per unit of η are 2/sin Δ, here from tan(Δ/2).
    private static double RotationRate(double tangent) => tangent + (1 / tangent);

    /// <summary>A wider angle needs fewer rotations, up to Δ = π/2, and has ln μ = νη·tan(Δ/2).</summary>
    public double HalfAngleTangent(Step step)
    {
        if (fixedTangent is double tangent)
        {
            return tangent;
        }

        double totalWeight = step.Segments * table.EventWeight(step.Length);
        double widest = Math.Min(1, goal.LogLcuOneNorm / totalWeight * JustBelow);
        if (!goal.MinimizeTotal || totalWeight == 0)
        {
            return widest;
        }

        // The positive root of the derivative of (fixed + sampled/tan) · exp(4νη·tan).
        double fixedGates = goal.FixedGates(table.Formula, step.Segments);
        double sampled =
            goal.GatesPerEvent(table.LettersPerEvent, table.EdgeGatesPerEvent, controlled: false) * totalWeight;
        double cheapest = 1 / (2 * totalWeight * (1 + Math.Sqrt(1 + (fixedGates / (totalWeight * sampled)))));
        return Math.Min(widest, cheapest);
    }

    private sealed class Draws(GeneratorEvents events, double tangent) : ICompensation
    {
        private readonly double halfAngle = Math.Atan(tangent);
        private readonly double flipChance = tangent / (RotationRate(tangent) + tangent);
        private readonly Poisson counts = new(events.Weight * (RotationRate(tangent) + tangent));

        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            Span<(int Index, double Key)> drawn = draw.Scratch(counts.Draw(ref random));
            events.Draw(ref random, drawn);
            draw.Clear();

            // The latest event acts first. Each is a rotation, or else its Pauli with a change of the shot's sign.
            for (int i = drawn.Length - 1; i >= 0; i--)
            {
                (PauliString pauli, int sign) = events.Term(drawn[i].Index);
                bool flip = random.NextDouble() < flipChance;
                draw.Gates.Add(flip ? Gate.PhasedPauli(pauli, 0) : Gate.Rotation(pauli, -sign * halfAngle));
                draw.Weight *= flip ? -1 : 1;
                draw.Reliefs.Add((flip ? -1 : 1) * (1 - (2 * flipChance)));
            }
        }

        public Action<Complex[]> Mean(IStateSpace space) => events.Series(space);
    }
}
