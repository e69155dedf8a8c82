using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>A plan for T gates that phases a bond with a Toffoli, in a step so long that Trotter is far off.</summary>
internal static class PhasedProblem
{
    public const string Options =
        $"--terms \"{Bond} + {Field}\" --state +0 --time 0.25 --observable X1 --cost t "
        + "--method dyson --order 1 --segments 1 --term-order given --circuits 600 --shots-per-circuit 10";

    private const string Bond = "X0 X1 + Y0 Y1 + Z0 Z1";
    private const string Field = "1.5 Z0";

    public static void AssertTrue(JsonNode tallied)
    {
        static Operator Evolution(string terms) => Dense.Evolution(new PauliSum(PauliSum.Parse(terms).Terms, 2), 0.25);
        static double Value(Operator evolution) =>
            Dense.Expectation(Dense.Pauli(PauliString.On(1, 'X'), 2), evolution * Dense.State("+0"));

        JsonNode point = tallied["points"]![0]!;
        JsonNode found = point["observables"]![0]!;
        double truth = Value(Evolution($"{Bond} + {Field}"));
        double tolerance = (3.5 * (double)found["standardError"]!) + (double)found["biasBound"]!;
        Assert.True((double)point["plan"]!["toffolis"]! > 0);
        Assert.Equal(truth, (double)found["estimate"]!, tolerance);
        Assert.InRange(Math.Abs(truth - Value(Evolution(Field) * Evolution(Bond))), 1.5 * tolerance, 2);
    }
}
