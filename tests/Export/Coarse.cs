using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Export;

/// <summary>
/// A problem with steps so long that plain Trotter is far off, and with few distinct circuits to compile.
/// </summary>
internal static class Coarse
{
    public const string Options =
        "--terms \"X0 X1 + Z0\" --state ++ --time 0.35 --observable \"Z0 X1\" "
        + "--order 1 --segments 1 --term-order given";
    public const double Time = 0.35;

    public static PauliSum Hamiltonian { get; } = HamiltonianFile.Parse("X0 X1 + Z0", null).Sum;

    public static Operator Observable { get; } = Dense.Pauli(PauliString.FromLabel("ZX"), 2);

    public static double Truth { get; } = Value(Dense.Evolution(Hamiltonian, Time));

    public static double PlainTrotter { get; } = Value(Dense.Segment(new Planner(
                    Hamiltonian,
                    new PlanOptions
                    {
                        Method = "trotter",
                        Order = 1,
                        Segments = 1,
                        KeepTermOrder = true,
                    }
                ).Plan(Time).Circuits.Stretches.Single().Schedule, 2));

    public static JsonNode Result(JsonNode json) => json["points"]![0]!["observables"]![0]!;

    /// <summary>
    /// The estimate is right within its own error bars, and those are narrow enough to tell it from plain Trotter.
    /// </summary>
    public static void AssertTrue(JsonNode json)
    {
        JsonNode result = Result(json);
        double tolerance = (3.5 * (double)result["standardError"]!) + (double)result["biasBound"]!;
        Assert.Equal(Truth, (double)result["estimate"]!, tolerance);
        Assert.InRange(Math.Abs(Truth - PlainTrotter), 1.5 * tolerance, 2);
    }

    private static double Value(Operator evolution) => Dense.Expectation(Observable, evolution * Dense.State("++"));
}
