using System.Numerics;
using MathNet.Numerics.Integration;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Generators;

/// <summary>
/// Applies the Ṽ(x) that solves Ṽ′ = Ṽ·iG̃, by Gauss-Legendre collocation. The latest time acts on the state first,
/// so the equation runs from τ = x down to 0. One caller at a time.
/// </summary>
internal sealed class GeneratedUnitary
{
    // Half the degree in nodes integrates G̃ itself exactly. Its products need more, and most for the degrees that
    // turn the state by more than a small angle.
    private const int FewestNodes = 9;
    private const int ExtraNodes = 4;
    private const int ExtraNodesForLargeTurn = 7;
    private const double SmallTurn = 1e-3;

    // A substep's length times the one-norm of G̃ stays below this.
    private const double LargestTurn = 2;

    // Each sweep gains at least one order of the Dyson series, whose terms are then below 2^k/k!.
    private const int MostSweeps = 25;

    // A sweep moves the result many times further than all later sweeps do. After 10⁻¹¹, under 10⁻¹² is left.
    private const double SettledSquaredChange = 1e-22;

    // The generators at all nodes are kept from one use to the next while they have at most this many terms together.
    private const long MostKeptTerms = 1 << 23;

    private readonly GeneratorTable table;
    private readonly double x;
    private readonly IStateSpace space;
    private readonly double[] nodes;
    private readonly int substeps;

    // Row i integrates the interpolant from 0 to node i, and the last row from 0 to 1.
    private readonly double[][] integrals;

    // The derivative at each node, times the length of a substep.
    private readonly Complex[][] slopes;

    // For each substep, G̃ at its nodes; empty when they are too many to keep.
    private readonly AddImage[]?[] kept;

    public GeneratedUnitary(GeneratorTable table, double x, IStateSpace space)
    {
        this.table = table;
        this.x = x;
        this.space = space;
        double[] turns = [.. table.OneNorms.Select((oneNorm, degree) => oneNorm * Math.Pow(Math.Abs(x), degree + 1))];
        var rule = new GaussLegendreRule(0, 1, CountNodes(turns));
        nodes = rule.Abscissas;
        integrals = [.. nodes.Append(1).Select(end => IntegralsUpTo(end, rule.Weights))];
        slopes = [.. nodes.Select(_ => new Complex[space.Length])];

        substeps = (int)Math.Min(int.MaxValue, 1 + (turns.Sum() / LargestTurn));
        double terms = (double)substeps * nodes.Length * table.Paulis.Length;
        kept = new AddImage[]?[terms <= MostKeptTerms ? substeps : 0];
    }

    /// <summary>Applies Ṽ in place.</summary>
    public void Apply(Complex[] state)
    {
        for (int substep = 0; substep < substeps; substep++)
        {
            AddImage[] generators = kept.Length == 0 ? Generators(substep) : kept[substep] ??= Generators(substep);
            Advance(state, generators);
        }
    }

    /// <param name="turns">For each degree, the step's length times the one-norm of that degree at its end.</param>
    private static int CountNodes(double[] turns)
    {
        int forAll = ((turns.Length - 1) / 2) + ExtraNodes;
        int forLarge = (Array.FindLastIndex(turns, turn => turn > SmallTurn) / 2) + ExtraNodesForLargeTurn;
        return Math.Max(FewestNodes, Math.Max(forAll, forLarge));
    }

    /// <summary>The integral from 0 to <paramref name="end"/> of each node's Lagrange polynomial.</summary>
    private double[] IntegralsUpTo(double end, double[] weights)
    {
        double[] row = new double[nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            for (int k = 0; k < nodes.Length; k++)
            {
                row[j] += end * weights[k] * Lagrange(j, end * nodes[k]);
            }
        }

        return row;
    }

    private double Lagrange(int j, double u)
    {
        double product = 1;
        for (int k = 0; k < nodes.Length; k++)
        {
            if (k != j)
            {
                product *= (u - nodes[k]) / (nodes[j] - nodes[k]);
            }
        }

        return product;
    }

    private AddImage[] Generators(int substep) =>
        [.. nodes.Select(node => space.Action(table.At(x * (1 - ((substep + node) / substeps)))))];

    private void Advance(Complex[] state, AddImage[] generators)
    {
        foreach (Complex[] slope in slopes)
        {
            Array.Clear(slope);
        }

        var stage = new Complex[state.Length];
        Complex[] result = [.. state];
        double change = 1;
        for (int sweep = 0; sweep < MostSweeps && change > SettledSquaredChange; sweep++)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                Integrate(stage, state, integrals[i]);
                Array.Clear(slopes[i]);
                generators[i](slopes[i], Complex.ImaginaryOne * (x / substeps), stage);
            }

            Integrate(stage, state, integrals[^1]);
            change = ComplexVectors.SquaredDistance(stage, result);
            (stage, result) = (result, stage);
        }

        result.CopyTo(state, 0);
    }

    private void Integrate(Complex[] target, Complex[] start, double[] weights)
    {
        start.CopyTo(target, 0);
        for (int j = 0; j < weights.Length; j++)
        {
            ComplexVectors.AddScaled(target, weights[j], slopes[j]);
        }
    }
}
