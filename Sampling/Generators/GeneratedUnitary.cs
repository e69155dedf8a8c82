using System.Numerics;
using MathNet.Numerics.Integration;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// Applies the Ṽ(x) that solves Ṽ′ = Ṽ·iG̃, by Gauss-Legendre collocation. The latest time acts on the state first,
/// so the equation runs from τ = x down to 0.
/// </summary>
internal sealed class GeneratedUnitary
{
    private readonly GeneratorTable table;
    private readonly double x;
    private readonly double[] nodes;
    private readonly int substeps;

    // Row i integrates the interpolant from 0 to node i, and the last row from 0 to 1.
    private readonly double[][] integrals;
    private PauliAction[]? cached;

    public GeneratedUnitary(GeneratorTable table, double x)
    {
        this.table = table;
        this.x = x;
        var rule = new GaussLegendreRule(0, 1, (table.Degree / 2) + 10);
        nodes = rule.Abscissas;
        double[] weights = rule.Weights;
        double Basis(int j, double u) =>
            nodes.Where((_, k) => k != j).Aggregate(1.0, (product, node) => product * (u - node) / (nodes[j] - node));
        integrals =
        [
            .. nodes
                .Append(1)
                .Select(end =>
                    nodes.Select((_, j) => end * nodes.Select((u, k) => weights[k] * Basis(j, u * end)).Sum()).ToArray()
                ),
        ];

        // Keeps ‖G̃‖ times a substep below 1/2, so that the iteration contracts.
        substeps = (int)
            Math.Min(
                int.MaxValue,
                1 + (2 * table.OneNorms.Select((oneNorm, d) => oneNorm * Math.Pow(Math.Abs(x), d + 1)).Sum())
            );
    }

    public void Apply(Complex[] state)
    {
        for (int substep = 0; substep < substeps; substep++)
        {
            Advance(state, substeps == 1 ? cached ??= Generators(0, state.Length) : Generators(substep, state.Length));
        }
    }

    private static void Combine(Complex[] target, Complex[] start, double[] weights, Complex[][] slopes)
    {
        for (int i = 0; i < target.Length; i++)
        {
            Complex value = start[i];
            for (int j = 0; j < weights.Length; j++)
            {
                value += weights[j] * slopes[j][i];
            }

            target[i] = value;
        }
    }

    private PauliAction[] Generators(int substep, int length) =>
        [.. nodes.Select(node => new PauliAction(table.At(x * (1 - ((substep + node) / substeps))), length))];

    private void Advance(Complex[] state, PauliAction[] generators)
    {
        Complex[][] slopes = [.. nodes.Select(_ => new Complex[state.Length])];
        Complex[] stage = new Complex[state.Length],
            result = [.. state];

        // Each sweep gains at least one order of the Dyson series, whose terms are below 2^−k/k!.
        double change = 1;
        for (int sweep = 0; sweep < 20 && change > 1e-30; sweep++)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                Combine(stage, state, integrals[i], slopes);
                Array.Clear(slopes[i]);
                generators[i].AddTo(slopes[i], Complex.ImaginaryOne * (x / substeps), stage);
            }

            Combine(stage, state, integrals[^1], slopes);
            change = stage.Zip(result, (a, b) => Math.Pow((a - b).Magnitude, 2)).Sum();
            (stage, result) = (result, stage);
        }

        result.CopyTo(state, 0);
    }
}
