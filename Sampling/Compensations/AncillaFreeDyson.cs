using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Realises the generator's evolution as a signed mixture of channels, with rotations by a fixed angle Δ at Poisson
/// times: the quasi-probability of TE-PAI (Kiumi and Koczor, arXiv:2410.16850) applied to G̃. See docs/maths.md.
/// </summary>
internal sealed class AncillaFreeDyson(GeneratorTable table, Goal goal) : IMethod
{
    // A step that needs more is never the cheapest, and its draws would not fit in memory.
    private const double MostEventsPerSegment = 1e6;

    public IFormula Formula => table.Formula;

    public MethodFigures At(Step step)
    {
        double eta = table.EventWeight(step.Length),
            tangent = HalfAngleTangent(step),
            rotations = eta * RotationRate(tangent);
        double edge = table.Formula.EdgeGates,
            events = rotations + (eta * tangent);
        double unmerged = edge == 0 ? 0 : edge * (1 - Math.Exp(-events * table.EdgeGatesPerEvent / edge));
        return new MethodFigures(
            events <= MostEventsPerSegment ? step.Segments * eta * tangent : double.PositiveInfinity,
            step.Compound(table.Remainder(step.Length)),
            step.Segments * (rotations + unmerged),
            table.Degree
        );
    }

    public ICompensation Sampler(Step step) =>
        new Draws(new GeneratorEvents(table, step.Length), HalfAngleTangent(step));

    // 2/sin Δ, from tan(Δ/2).
    private static double RotationRate(double tangent) => tangent + (1 / tangent);

    // A wider angle needs fewer rotations, up to Δ = π/2, and has ln μ = νη·tan(Δ/2).
    private double HalfAngleTangent(Step step)
    {
        double total = step.Segments * table.EventWeight(step.Length);
        double widest = Math.Min(1, goal.LogLcuOneNorm / total * (1 - 1e-12));
        if (!goal.MinimizeTotal || total == 0)
        {
            return widest;
        }

        // The positive root of the derivative of (F + c·νη/tan) · exp(4νη·tan), where an event costs c rotations.
        double formula = table.Formula.Rotations(step.Segments),
            sampled = (1 + table.EdgeGatesPerEvent) * total;
        return Math.Min(widest, 1 / (2 * total * (1 + Math.Sqrt(1 + (formula / (total * sampled))))));
    }

    private sealed class Draws(GeneratorEvents events, double tangent) : ICompensation
    {
        private readonly double halfAngle = Math.Atan(tangent);
        private readonly double flipChance = tangent / (RotationRate(tangent) + tangent);
        private readonly Poisson counts = new(events.Weight * (RotationRate(tangent) + tangent));

        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            int count = counts.Draw(ref random);
            Span<(int Index, double Key)> drawn = draw.Scratch(count);
            events.Draw(ref random, drawn);
            draw.Clear();
            for (int i = count - 1; i >= 0; i--)
            {
                (PauliString pauli, int sign) = events.Term(drawn[i].Index);
                bool flip = random.NextDouble() < flipChance;
                draw.Gates.Add(flip ? Gate.PhasedPauli(pauli, 0) : Gate.Rotation(pauli, -sign * halfAngle));
                draw.Weight *= flip ? -1 : 1;
            }
        }

        public Action<Complex[]> Mean(IStateSpace space) => events.Series(space);
    }
}
