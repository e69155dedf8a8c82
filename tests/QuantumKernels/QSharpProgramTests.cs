using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.QuantumKernels;

public class QSharpProgramTests
{
    private static readonly ProductState Start = ProductState.Parse("+r1-l0", 6);

    // So few segments that products of Paulis, with all four phases, are common.
    public static TheoryData<string, int, CircuitKind> Families { get; } =
    [
        ("ptsc", 0, CircuitKind.Hadamard),
        ("ptsc", 2, CircuitKind.Reset),
        ("dyson", 2, CircuitKind.Hadamard),
        ("dyson", 1, CircuitKind.Reset),
        ("dyson", 2, CircuitKind.AncillaFree),
        ("trotter", 4, CircuitKind.AncillaFree),
        ("hybrid", 1, CircuitKind.Hadamard),
        ("ncc-lattice", 2, CircuitKind.Reset),
        ("split", 2, CircuitKind.Hadamard),
        ("split", 2, CircuitKind.Reset),
    ];

    [Theory]
    [MemberData(nameof(Families))]
    public void FullStateAgreesInEveryAmplitudeAtEveryWidth(string method, int order, CircuitKind kind)
    {
        CircuitFamily circuits = Coarse(method, order, kind);
        for (int shot = 0; shot < 4; shot++)
        {
            QSharpShot qsharp = QSharpShot
                .RunAll(new QSharpProgram(circuits, Start, 5, shot, 1), null, (ulong)shot)
                .Single();
            foreach (Kernels kernels in new[] { 128, 256, 512 }.Select(Kernels.OfWidth))
            {
                Complex[] expected = new FullStateBackend { Kernels = kernels }.Amplitudes(
                    circuits,
                    Start,
                    5,
                    shot,
                    qsharp.Outcomes
                );
                Assert.Equal(kind == CircuitKind.Hadamard ? 128 : 64, expected.Length);
                Assert.InRange(expected.Zip(qsharp.Amplitudes, (a, b) => (a - b).Magnitude).Max(), 0, 1e-10);
            }
        }
    }

    // The third has nothing to compensate, so its index is one qubit.
    [Theory]
    [InlineData("ncc", 1, 6)]
    [InlineData("ptsc", 2, 4)]
    [InlineData("ncc", 2, 1)]
    public void TheCoherentRoundsGiveTheAmplitudesAndTheSuccessRateOfFullState(string method, int order, int terms)
    {
        const int Shots = 30;
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            Circuit = CircuitKind.Coherent,
            Segments = 2,
            TargetError = 0.5,
        };
        Plan plan = new Planner(RandomHamiltonian.Create(3, 2, terms), options).Plan(0.65);
        var start = ProductState.Parse("r+", 2);
        Ket branch = Dense.Whole(plan.Circuits) * Dense.State("r+");
        double chance = Math.Pow(branch.L2Norm(), 2);
        QSharpShot[] passed =
        [
            .. QSharpShot
                .RunAll(new QSharpProgram(plan.Circuits, start, 1, 0, Shots), null, 1)
                .Where(shot => !shot.Outcomes.Contains(-1)),
        ];
        Assert.InRange(plan.Summary.SuccessProbability, 0, chance + 1e-12);
        Assert.Equal(
            chance,
            (double)passed.Length / Shots,
            1e-9 + (4 * Math.Sqrt(Math.Abs(chance * (1 - chance)) / Shots))
        );
        Assert.InRange((Ket.Build.Dense(passed[0].Amplitudes) - branch.Normalize(2)).L2Norm(), 0, 1e-10);
        Assert.InRange(
            (
                Ket.Build.Dense(new FullStateBackend().Amplitudes(plan.Circuits, start, 1, 0)) - branch.Normalize(2)
            ).L2Norm(),
            0,
            1e-10
        );
        AssertCounted(plan.Circuits, start, 1);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void TheCountedGatesAreThoseInTheQir(string method, int order, CircuitKind kind) =>
        AssertCounted(Coarse(method, order, kind), Start, 3);

    [Theory]
    [InlineData(CircuitKind.Hadamard, Readout.Shots)]
    [InlineData(CircuitKind.Reset, Readout.Shots)]
    [InlineData(CircuitKind.AncillaFree, Readout.Shots)]
    [InlineData(CircuitKind.Hadamard, Readout.Expectation)]
    [InlineData(CircuitKind.Reset, Readout.Expectation)]
    public void TheBackendFindsTheTrueValueWherePlainTrotterFails(CircuitKind kind, Readout readout)
    {
        var h = new PauliSum([new(1, PauliString.FromLabel("XX")), new(1, PauliString.FromLabel("ZI"))]);
        var observable = new PauliSum([new(1, PauliString.FromLabel("XY"))]);
        var options = new PlanOptions
        {
            Method = "dyson",
            Order = 1,
            Circuit = kind,
            Segments = 2,
            KeepTermOrder = true,
            MaxLcuOneNorm = 1.2,
        };
        var run = new RunOptions
        {
            Backend = "qsharp",
            Readout = readout,
            Shots = 1800,
            Seed = 3,
        };
        ObservableEstimate result = new Estimator(h, options, run)
            .Run(ProductState.Parse("00", 2), [0.95], [new("O", observable)])
            .Points[0]
            .Observables[0];
        double Value(Operator evolution) => Dense.Expectation(Dense.Sum(observable, 2), evolution * Dense.State("00"));
        double truth = Value(Dense.Evolution(h, 0.95)),
            tolerance = (3.5 * result.StandardError) + result.BiasBound;
        Assert.Equal(truth, result.Estimate, tolerance);
        Assert.InRange(
            Math.Abs(
                truth
                    - Value(
                        Dense
                            .Segment(new Planner(h, options).Plan(0.95).Circuits.Stretches.Single().Schedule, 2)
                            .Power(2)
                    )
            ),
            2 * tolerance,
            2
        );
    }

    [Theory]
    [InlineData("trotter", CircuitKind.AncillaFree, Readout.Shots)]
    [InlineData("ncc", CircuitKind.Coherent, Readout.Shots)]
    [InlineData("dyson", CircuitKind.AncillaFree, Readout.Expectation)]
    public void HundredsOfShotsWithFewOrNoSampledGatesRun(string method, CircuitKind kind, Readout readout)
    {
        var h = new PauliSum([new(1, PauliString.On(0, 'X')), new(0.5, PauliString.On(0, 'Z'))]);
        var run = new RunOptions
        {
            Backend = "qsharp",
            Readout = readout,
            Shots = 300,
            Seed = 1,
        };
        ObservableEstimate result = new Estimator(
            h,
            new PlanOptions
            {
                Method = method,
                Order = 2,
                Circuit = kind,
                TargetError = 0.01,
            },
            run
        ).Run(ProductState.Parse("0", 1), [0.5], [new("H", h)]).Points[0].Observables[0];
        Assert.Equal(0.5, result.Estimate, (4 * result.StandardError) + result.BiasBound);
    }

    [Fact]
    public void ASeedRepeatsTheOutcomesAtAnyThreadCount()
    {
        double Estimate(ulong seed, int threads) => new Estimator(
                Models.Heisenberg(6),
                new PlanOptions
                {
                    Method = "ncc",
                    Order = 2,
                    Segments = 20,
                },
                new RunOptions
                {
                    Backend = "qsharp",
                    Shots = 60,
                    Seed = seed,
                    Threads = threads,
                }
            ).Run(Start, [0.5], [new("O", RandomHamiltonian.Create(1, 1, 1))]).Points[0].Observables[0].Estimate;
        double first = Estimate(1, 1);
        Assert.Equal(first, Estimate(1, 2));
        Assert.NotEqual(first, Estimate(2, 2));
    }

    private static void AssertCounted(CircuitFamily circuits, ProductState start, int shots)
    {
        using var engine = new QdkEngine(1);
        for (int shot = 0; shot < shots; shot++)
        {
            JsonArray sources = QdkEngine.Library();
            sources.Add(
                new JsonArray(
                    "Main.qs",
                    new QSharpProgram(circuits, start, 5, shot, 1).EntryPoint(PauliString.FromLabel("XY"))
                )
            );
            string qir = (string)
                engine.Call(
                    "([sources, profile]) => qdk.get_qir(program(sources, profile))",
                    new JsonArray(sources, circuits.Kind.MeasuresMidway() ? "adaptive_ri" : "base")
                )!;
            double Calls(string gates) => Regex.Count(qir, $"call void @__quantum__qis__({gates})__body");

            // A two-qubit rotation is one Rz between two CNOTs.
            Assert.Equal(
                GateCounter.Count(circuits, 5, shot) with
                {
                    CliffordRotations = 0,
                    TRotations = 0,
                    BondRotations = 0,
                },
                new GateCount(
                    Calls("rx|ry|rz|rxx|ryy|rzz"),
                    Calls("cx|cy|cz") + (2 * Calls("rxx|ryy|rzz")),
                    Calls("ccx")
                )
            );
        }
    }

    private static CircuitFamily Coarse(string method, int order, CircuitKind kind)
    {
        var h = new PauliSum([
            .. Models.Heisenberg(4).Terms,
            new(0.8, PauliString.FromLabel("IIIIXY")),
            new(-0.6, PauliString.FromLabel("ZZZZYI")),
        ]);
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            Circuit = kind,
            Segments = 3,
            MaxLcuOneNorm = 50,
        };
        return new Planner(
            method == "ncc-lattice" ? Sampling.Chains.Disordered(6, "XX ZY Z") : h,
            method == "split" ? options with { Method = "ptsc", TrotterTerms = 7 } : options
        )
            .Plan(order == 2 && method == "dyson" ? 1.2 : 0.6)
            .Circuits;
    }
}
