using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Clusters;

namespace TrotterLcu.Tests.Sampling.Compensations;

/// <summary>
/// The weighted mean of whole segments' draws against the dense remainder, and estimated costs against real ones.
/// </summary>
public class ClusterDysonTests
{
    private static readonly PauliSum OneQubit = PauliSum.Parse("0.9 X0 - 0.7 Z0 + 0.3 Y0");

    // The steps are so coarse that the events' order in time matters. A table, where there is one, holds
    // the low degrees.
    public static TheoryData<string, int, int, int, double> Steps { get; } =
    [
        ("suzuki", 1, 3, 0, 0.5),
        ("suzuki", 2, 3, 0, -0.9),
        ("suzuki", 2, 2, 0, 0.6),
        ("suzuki", 2, 1, 0, -0.4),
        ("suzuki", 2, 0, 0, 0.3),
        ("omelyan", 2, 2, 0, 0.7),
        ("suzuki", 2, 3, 2, 0.9),
        ("suzuki", 2, 2, 3, -0.6),
        ("suzuki", 4, 2, 0, 0.4),
    ];

    [Theory]
    [MemberData(nameof(Steps))]
    public void AncillaFreeDrawsAverageToTheRemaindersChannel(
        string name,
        int order,
        int kept,
        int tableDegree,
        double x
    )
    {
        static Operator Channel(Operator unitary) => unitary.KroneckerProduct(unitary.Conjugate());
        AssertMean(
            Method(name, order, kept, tableDegree, controlled: false),
            x,
            draw => Channel(Product(draw.Gates)),
            Channel
        );
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void EachBranchAveragesToTheRemainder(string name, int order, int kept, int tableDegree, double x)
    {
        static Operator Branch(SegmentDraw draw, int parity) =>
            Product(draw.Gates.Where((_, place) => place % 2 == parity));
        AssertMean(
            Method(name, order, kept, tableDegree, controlled: true),
            x,
            draw => Branch(draw, 0).KroneckerProduct(Branch(draw, 1).Conjugate()),
            remainder => remainder.KroneckerProduct(remainder.Conjugate())
        );
    }

    [Theory]
    [InlineData(CircuitKind.AncillaFree, "cluster", false)]
    [InlineData(CircuitKind.Hadamard, "cluster", false)]
    [InlineData(CircuitKind.AncillaFree, "cluster", true)]
    [InlineData(CircuitKind.Reset, "cluster", true)]
    [InlineData(CircuitKind.AncillaFree, "cluster-table", false)]
    public void ThePlannedOverheadAndGatesAreWithinATenthOfTheRealOnes(CircuitKind kind, string method, bool dense)
    {
        // A squared weight varies by up to its own mean, so a tenth is four standard errors. Gates vary far less.
        const int Shots = 1600;
        const int ShotsCounted = 150;
        PauliSum h = dense
            ? new PauliSum(
                RandomHamiltonian
                    .Create(1, 6, 150)
                    .Terms.Select((term, k) => term with { Coefficient = term.Coefficient / (1 + (k * k / 100.0)) })
            )
            : Models.Heisenberg(8);
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = method,
                Circuit = kind,
                Degree = method == "cluster" ? null : 2,
            }
        ).Plan(dense ? 4 : 3);
        Assert.True(plan.Summary.OverheadIsEstimated);
        Assert.Equal(dense, plan.Summary.TrotterTerms is not null);

        SampledCircuit[] circuits =
        [
            .. Enumerable
                .Range(0, Shots)
                .Select(shot => plan.Draw(ProductState.Parse("zero", h.Qubits), default, 7, shot)),
        ];
        IEnumerable<int> counted = Enumerable.Range(0, ShotsCounted);
        GateCount gates =
            1.0 / ShotsCounted * GateCount.Sum(counted.Select(shot => GateCounter.Count(plan.Circuits, 7, shot)));
        Assert.InRange(
            circuits.Average(circuit => circuit.Weight * circuit.Weight) / plan.Summary.ShotOverhead,
            0.9,
            1.1
        );
        Assert.InRange(gates.Rotations / plan.Summary.Rotations, 0.9, 1.1);
        Assert.InRange(gates.Cnots / plan.Summary.Cnots, 0.9, 1.1);
        Assert.InRange(circuits.DistinctBy(circuit => circuit.Weight).Count(), 15, Shots);
    }

    // The large term commutes with the rest, so only the second qubit moves. Plain Trotter misses by many error bars.
    [Theory]
    [InlineData("1000 Z0 + X1 + Z1", "cluster", null)]
    [InlineData("2e9 Z0 + X1 + Z1", "cluster-table", null)]
    [InlineData("1e7 Z0 + X1 + Z1", "cluster", 60L)]
    public void AHugeTermBesideTheOthersDoesNotSilenceTheirClusters(string terms, string method, long? segments)
    {
        var options = new PlanOptions
        {
            Method = method,
            Circuit = CircuitKind.AncillaFree,
            Order = 1,
            Segments = segments,
            KeepTermOrder = true,
            MaxLcuOneNorm = 1.05,
        };
        Plan plan = new Planner(PauliSum.Parse(terms), options).Plan(3);
        var run = new RunOptions
        {
            Readout = Readout.Expectation,
            Shots = 40_000,
            Seed = 1,
        };
        ObservableEstimate found = new EstimationRun(
            plan,
            ProductState.Parse("00", 2),
            [new("X1", PauliSum.Parse("X1"))],
            run
        )
            .Execute()
            .Points[0]
            .Observables[0];

        Operator x = Dense.Pauli(PauliString.On(1, 'X'), 2);
        double truth = Dense.Expectation(x, Dense.Evolution(PauliSum.Parse("X1 + Z1"), 3) * Dense.State("00"));
        double plain = Dense.Expectation(x, Dense.Whole(plan.Circuits.Uncompensated()) * Dense.State("00"));
        Assert.Equal(truth, found.Estimate, 4 * found.StandardError);
        Assert.InRange(Math.Abs(plain - truth), 5 * found.StandardError, 2);
    }

    private static ClusterDyson Method(string name, int order, int kept, int tableDegree, bool controlled)
    {
        ProductFormula formula = ClusterSamplerTests.Formula(OneQubit, name, order, kept);
        var generator = new SampledGenerator(new ClusterTerms(formula.Layout), formula.Scheme);
        generator = tableDegree == 0 ? generator : generator.With(ClusterSamplerTests.Table(formula, tableDegree));
        return new ClusterDyson(generator, new Goal(1e-3, Math.Log(1.15), MinimizeTotal: false), controlled);
    }

    private static Operator Product(IEnumerable<Gate> gates) =>
        gates.Aggregate(Dense.Identity(1), (earlier, gate) => Dense.Gate(gate, 1) * earlier);

    private static void AssertMean(
        ClusterDyson method,
        double x,
        Func<SegmentDraw, Operator> valueOf,
        Func<Operator, Operator> expectedOf
    )
    {
        const int Draws = 40_000;
        var step = new Step(x, 1);
        ICompensation sampler = method.Sampler(step);
        double shotWeight = Math.Exp(2 * method.At(step).LogLcuOneNorm);
        var draw = new SegmentDraw();
        var random = new RandomStream(5);
        Operator total = Dense.Identity(2) * 0;
        double squares = 0;
        for (int i = 0; i < Draws; i++)
        {
            sampler.Draw(ref random, draw);
            total += valueOf(draw) * (shotWeight * draw.Weight);
            squares += Math.Pow(shotWeight * draw.Weight, 2);
        }

        // A draw is its weight times a unitary and the mean is a unitary, so the variances in a column add
        // up to E[w²] − 1.
        double tolerance = 4 * Math.Sqrt(((squares / Draws) - 1) / Draws);
        Operator remainder = CompensationTests.Remainder(OneQubit, method.Formula, step);
        static double Largest(Operator difference) => difference.Enumerate().Max(entry => entry.Magnitude);
        Assert.InRange(Largest((total / Draws) - expectedOf(remainder)), 0, tolerance);
        Assert.InRange(Largest(expectedOf(remainder) - Dense.Identity(2)), 5 * tolerance, 2);
        Assert.InRange((Dense.Mean(sampler, 1) - remainder).L2Norm(), 0, 1e-13);
    }
}
