using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;
using TrotterLcu.Costing.Resources;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Costing.Resources;

public class LogicalCostTests
{
    private static readonly Synthesis Paper = Synthesis.Default;

    [Fact]
    public void ARotationTakesThePapersTGates() => Assert.Equal(66.4 + 8, Paper.TGates(new GateCount(1, 100, 2)), 0.1);

    [Theory]
    [InlineData("trotter", CircuitKind.AncillaFree)]
    [InlineData("ptsc", CircuitKind.Hadamard)]
    [InlineData("dyson", CircuitKind.AncillaFree)]
    public void TheDepthIsThatOfTheQir(string method, CircuitKind kind)
    {
        var h = new PauliSum([.. Models.Heisenberg(5).Terms, .. RandomHamiltonian.Create(1, 5, 2).Terms]);
        CircuitFamily circuits = new Planner(
            h,
            new PlanOptions
            {
                Method = method,
                Order = 2,
                Circuit = kind,
                Segments = 4,
            }
        ).Plan(0.5).Circuits;
        string qir = Export.Qdk.Compile(
            new QSharpProgram(circuits, ProductState.Parse("zero", 5), 0, 1, 1).EntryPoint(default),
            QirProfile.Base
        );
        foreach (int cnot in new[] { 0, 1 })
        {
            double[] free = new double[6];
            foreach (Match call in Regex.Matches(qir, @"call void @__quantum__qis__(\w+?)__body(.*)"))
            {
                string name = call.Groups[1].Value;
                int[] qubits =
                [
                    .. Regex
                        .Matches(call.Groups[2].Value, @"%Qubit\* (?:null|inttoptr \(i64 (\d+))")
                        .Select(q => int.Parse("0" + q.Groups[1].Value, null)),
                ];
                double end =
                    qubits.Max(qubit => free[qubit])
                    + (
                        name is "rxx" or "ryy" or "rzz" ? 1 + (2 * cnot)
                        : name == "rz" ? 1
                        : name[0] == 'c' ? cnot
                        : 0
                    );
                Array.ForEach(qubits, qubit => free[qubit] = end);
            }

            Assert.Equal(
                free.Max(),
                new CircuitDepth(circuits, gates => gates.Rotations + (cnot * gates.Cnots)).Walk(1)
            );
        }
    }

    [Theory]
    [InlineData(CircuitKind.Hadamard)]
    [InlineData(CircuitKind.AncillaFree)]
    public void MeansAndSpreadsAreThoseOfWholeShots(CircuitKind kind)
    {
        const int Shots = 100;
        CircuitFamily circuits = new Planner(
            Models.Heisenberg(6),
            new PlanOptions
            {
                Method = "dyson",
                Order = 1,
                Circuit = kind,
                Segments = 1100,
            }
        ).Plan(12).Circuits;
        var cost = new LogicalCost(circuits, Paper);
        double[] cnots = [.. Enumerable.Range(0, Shots).Select(shot => GateCounter.Count(circuits, 1, shot).Cnots)];
        var depth = new CircuitDepth(circuits, gates => gates.Rotations + gates.Cnots);
        double[] depths = [.. Enumerable.Range(100, 30).Select(shot => depth.Walk(shot))];
        Assert.Equal(1, cost.Cnots.Deviation / cnots.StandardDeviation(), 4 / Math.Sqrt(2 * Shots));
        Assert.Equal(depths.Mean(), cost.Depth.Mean, 2 * depths.StandardDeviation());
        Assert.InRange(cost.Depth.Deviation / depths.StandardDeviation(), 0.5, 2);
    }

    // Short circuits are traced whole, longer ones by a repeated window, and the longest by a part that is scaled up.
    [Theory]
    [InlineData("trotter", CircuitKind.AncillaFree, 1, 0)]
    [InlineData("trotter", CircuitKind.AncillaFree, 1003, 0)]
    [InlineData("trotter", CircuitKind.AncillaFree, 300_000, 1e-9)]
    [InlineData("ncc", CircuitKind.Hadamard, 1003, 0.01)]
    [InlineData("ncc", CircuitKind.Reset, 100, 0.01)]
    [InlineData("dyson", CircuitKind.AncillaFree, 20, 0.03)]
    [InlineData("ncc", CircuitKind.Coherent, 20, 0.01)]
    public void TheQdksEstimatorCountsWhatWeCount(string method, CircuitKind kind, long segments, double tolerance)
    {
        var options = new PlanOptions
        {
            Method = method,
            Order = 2,
            Circuit = kind,
            Segments = segments,
            MaxLcuOneNorm = 1.1,
        };
        CircuitFamily circuits = new Planner(Sampling.Chains.Disordered(4, "XX YY ZZ Z X"), options)
            .Plan(segments < 10_000 ? 2 : 200)
            .Circuits;
        var ours = new LogicalCost(circuits, Paper);
        TracedCounts theirs = QdkEstimator.Estimate(circuits, default, Machine.Default, default).LogicalCounts;
        Assert.Equal((ours.Qubits, ours.Toffolis.Mean), (theirs.Qubits, theirs.Toffolis));
        Assert.Equal(1, theirs.Rotations / ours.Rotations.Mean, tolerance);
        Assert.Equal(1, theirs.RotationDepth / ours.RotationDepth.Mean, 0.1);
    }

    [Theory]
    [InlineData("X0 X1 + Y0 Y1 + 0.6 Z0 Z1 + X1 X2 + Y1 Y2 + 0.6 Z1 Z2 + 0.3 X0")]
    [InlineData("0.3 X0 Y1 Z2 X3 + 0.2 Y0 Y1 Z2 Y3 + 0.7 Z0 Z1 Z3 + 0.4 X1 Z2 X3 + 0.5 Z0")]
    public void CircuitsCompiledForCnotsTakeTheTGatesThatTheQdkCounts(string terms)
    {
        PauliSum h = PauliSum.Parse(terms);
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = "trotter",
                Order = 2,
                Cost = GateCost.Cnots,
            }
        ).Plan(0.7);
        ResourceEstimate estimate = ResourceEstimate.Of(plan, ProductState.Parse("zero", h.Qubits), shots: 1);
        TracedCounts theirs = estimate.Physical.LogicalCounts;
        Assert.Equal((Paper.TGatesPerRotation * theirs.Rotations) + theirs.TGates, estimate.Logical.TGates.Mean, 1e-6);
    }

    // Z0 and Z1 turn by Clifford angles, Z2 and Z3 by T angles, and only Z4 by a general one.
    [Theory]
    [InlineData(1)]
    [InlineData(11)]
    [InlineData(-29)]
    public void CliffordAndTAnglesAreNotSynthesised(int eighths)
    {
        PauliSum h = PauliSum.Parse("0.2 Z0 + 0.4 Z1 + 0.1 Z2 + 0.3 Z3 + 0.07 Z4");
        Plan plan = new Planner(h, new PlanOptions { Method = "trotter" }).Plan(10 * eighths * Math.PI / 8);
        ResourceEstimate estimate = ResourceEstimate.Of(plan, ProductState.Parse("zero", 5), shots: 10);
        Assert.Equal(5, estimate.Logical.Rotations.Mean);
        Assert.Equal(Paper.TGatesPerRotation + 2, estimate.Logical.TGates.Mean, 1e-9);
        Assert.Equal(10 * estimate.Logical.TGates.Mean, estimate.Totals.TGates, 1e-9);
        Assert.Equal((1, 2), (estimate.Physical.LogicalCounts.Rotations, estimate.Physical.LogicalCounts.TGates));
    }

    [Fact]
    public void ASegmentThatWouldTakeLongToTraceIsGivenAsCounts()
    {
        var wide = PauliString.FromLabel(new string('X', 500));
        PauliRotation[] core = [.. Enumerable.Repeat(new PauliRotation(wide, 0.1), 200)];
        var circuits = new CircuitFamily(500, CircuitKind.AncillaFree, new TrotterSchedule([], [], core, 7), null);
        PhysicalCost cost = QdkEstimator.Estimate(circuits, default, Machine.Default, default);
        Assert.Equal((false, 7 * 200), (cost.Traced, cost.LogicalCounts.Rotations));
    }

    [Fact]
    public void TheQdksEstimatorIsGivenTheStartStatesRotations()
    {
        CircuitFamily circuits = new Planner(PauliSum.Parse("0.3 Z0"), new PlanOptions()).Plan(1).Circuits;
        var preparation = new GateCount(12, 0) { CliffordRotations = 3, TRotations = 2 };
        TracedCounts counts = QdkEstimator.Estimate(circuits, preparation, Machine.Default, default).LogicalCounts;
        Assert.Equal((1, 1 + 7, 2), (counts.Qubits, counts.Rotations, counts.TGates));
    }

    [Fact]
    public void APartOfALongCircuitGivesTheMachineThatTheWholeWould()
    {
        const long Segments = 200_000;
        CircuitFamily circuits = new Planner(
            Models.Ising(16),
            new PlanOptions
            {
                Method = "trotter",
                Order = 2,
                Segments = Segments,
            }
        ).Plan(100).Circuits;
        PhysicalCost scaled = QdkEstimator.Estimate(circuits, default, Machine.Default, default);
        using var engine = new QdkEngine(0);
        Repetition all = circuits.Evolution().OfType<Repetition>().Single();
        Repetition once = all with { Count = 1 };
        string whole = QSharpProgram.Excerpt(
            circuits,
            [.. circuits.Evolution().Select(block => block == all ? once : block)],
            shot: 0,
            new QSharpBlocks { Estimated = new Dictionary<Repetition, long> { [once] = all.Count } }
        );
        var direct = engine.Call(
            "([sources, whole]) => JSON.parse(qdk.get_estimates(program(sources, 'unrestricted'), whole, '[{}]'))[0]",
            new JsonArray(QdkEngine.Library(), whole)
        );
        Assert.True((long)direct["logicalCounts"]!["rotationCount"]! > 6e6);
        Assert.Equal(
            ((long)direct["physicalCounts"]!["physicalQubits"]!, (int)direct["logicalQubit"]!["codeDistance"]!),
            (scaled.Qubits, scaled.CodeDistance)
        );
        Assert.Equal(1, scaled.RuntimeSeconds * 1e9 / (double)direct["physicalCounts"]!["runtime"]!, 1e-4);
    }
}
