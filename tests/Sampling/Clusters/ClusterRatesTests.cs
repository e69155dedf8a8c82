using System.Text.Json;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Clusters;

/// <summary>The shot overhead that rates state against the one that they give, and rates as a stored value.</summary>
public class ClusterRatesTests
{
    public static TheoryData<string, int, int> RandomPlans { get; } =
    [
        .. from order in new[] { 1, 2, 4, 6 }
        from scheme in SchemeList.OfOrder(order)
        from index in Enumerable.Range(0, 2)
        select (scheme.Name, order, index),
    ];

    // In the three that are singled out, large terms clash only with tiny ones, and paths hold much of the weight.
    [Theory]
    [MemberData(nameof(RandomPlans))]
    [InlineData("suzuki", 1, 4)]
    [InlineData("suzuki", 2, 8)]
    [InlineData("suzuki", 6, 8)]
    public void TheTrueOverheadOfARandomPlanIsNearTheStatedOne(string name, int order, int index)
    {
        (ClusterDyson method, Step step, bool controlled) = RandomPlan(name, order, index);
        double squares = SquaredStrengths(method.Generator, step, method.RatesAt(step)!);

        // An event multiplies the squared weight by 1 + 4θ², or by 1 + θ² in each of two branches.
        double logTruth = step.Segments * (controlled ? 2 : 4) * squares;
        double logStated = 4 * method.At(step).LogLcuOneNorm;
        Assert.InRange(Math.Exp(logTruth - logStated), 0.85, 1.15);
    }

    // In each, the weight jumps by orders of magnitude at the first degree that is drawn as paths.
    [Theory]
    [InlineData("X0 + Z0 + 0.01 Y0 + 0.01 Z0 X1", 10, "cluster", 4, false)]
    [InlineData("X0 + Z0 + 1e-5 Y0 + 1e-5 Z0 X1", 100, "cluster", 4, true)]
    [InlineData("X0 + Z0", 1000, "cluster-table", null, true)]
    public void LongStepsOfAHighOrderGiveTheRightValueWithinTheStatedErrorBar(
        string terms,
        double time,
        string method,
        int? order,
        bool minimizeTotal
    )
    {
        const int Shots = 1000;
        PauliSum h = PauliSum.Parse(terms);
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            MinimizeTotal = minimizeTotal,
        };
        Plan plan = new Planner(h, options).Plan(time);
        var run = new RunOptions { Shots = Shots, Seed = 1 };
        ObservableEstimate found = new EstimationRun(
            plan,
            ProductState.Parse("zero", h.Qubits),
            [new("Z0", PauliSum.Parse("Z0"))],
            run
        )
            .Execute()
            .Points[0]
            .Observables[0];

        Operator z = Dense.Pauli(PauliString.On(0, 'Z'), h.Qubits);
        double truth = Dense.Expectation(z, Dense.Evolution(h, time) * Dense.State(new string('0', h.Qubits)));
        double statedError = Math.Sqrt(plan.Summary.ShotOverhead / Shots);
        Assert.Equal(truth, found.Estimate, 4 * statedError);
        Assert.InRange(found.StandardError, 0, 1.2 * statedError);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void RatesReadBackFromJsonGiveTheSameFiguresAndDraws(int index)
    {
        (ClusterDyson method, Step step, bool controlled) = RandomPlan("omelyan", 2, index);
        ClusterRates rates = JsonSerializer.Deserialize<ClusterRates>(JsonSerializer.Serialize(method.RatesAt(step)))!;
        ProductFormula formula = method.Generator.Formula;
        var fresh = new SampledGenerator(new ClusterTerms(formula.Layout), formula.Scheme);
        if (method.Generator.Table is { } table)
        {
            fresh = fresh.With(ClusterSamplerTests.Table(formula, table.Degree));
        }

        var rebuilt = new ClusterDyson(fresh, goal: default, controlled, rates);
        Assert.Equal(method.RatesAt(step), rates);
        Assert.Equal(method.At(step), rebuilt.At(step));
        Assert.Equal(FirstGates(method.Sampler(step)), FirstGates(rebuilt.Sampler(step)));

        var cutShort = new ClusterDyson(fresh, goal: default, controlled, rates with { Cutoff = 3 });
        Assert.InRange(cutShort.At(step).ErrorBound, 1e-4, double.PositiveInfinity);
        Assert.False((rates with { LeastTries = 0 }).IsValid());
    }

    private static List<(Gate Gate, double Weight)> FirstGates(ICompensation sampler)
    {
        List<(Gate, double)> gates = [];
        var random = new RandomStream(1);
        var draw = new SegmentDraw();
        while (gates.Count < 50)
        {
            sampler.Draw(ref random, draw);
            gates.AddRange(draw.Gates.Select(gate => (gate, draw.Weight)));
        }

        return gates;
    }

    // The coefficients span up to eight orders of magnitude. Some formulas omit terms, and some have a table.
    private static (ClusterDyson Method, Step Step, bool Controlled) RandomPlan(string name, int order, int index)
    {
        int seed = (1000 * index) + (20 * order) + name.Length;
        var random = new Random(seed);
        int Pick(params int[] choices) => choices[random.Next(choices.Length)];

        int qubits = Pick(1, 2, 3, 4, 5);
        int terms = Math.Min(Pick(3, 4, 6, 12, 60), (1 << (2 * qubits)) - 1);
        int decades = Pick(0, 2, 4, 8);
        var h = new PauliSum(
            RandomHamiltonian
                .Create(seed, qubits, terms)
                .Terms.Select(term => term with { Coefficient = term.Coefficient / Shrinking(decades, random) })
        );
        ProductFormula formula = ClusterSamplerTests.Formula(h, name, order, Pick(terms, terms, terms - 1, terms / 2));
        SampledGenerator generator = new SampledGenerator(new ClusterTerms(formula.Layout), formula.Scheme);
        if (random.Next(3) == 0)
        {
            generator = generator.With(ClusterSamplerTests.Table(formula, order + Pick(0, 2, 10)));
        }

        bool controlled = random.Next(2) == 0;
        bool minimizeTotal = random.Next(3) == 0;
        var goal = new Goal(1e-3, minimizeTotal ? double.PositiveInfinity : Math.Log(2), minimizeTotal);
        double time = Pick(3, 30, 1000, -100_000);
        Step step = CheapestStep(new ClusterDyson(generator, goal, controlled), time, goal);
        return (new ClusterDyson(generator.FullySurveyed(), goal, controlled), step, controlled);
    }

    private static double Shrinking(int decades, Random random) =>
        random.Next(2) == 0 ? 1 : Math.Pow(10, decades * random.NextDouble());

    private static Step CheapestStep(ClusterDyson method, double time, Goal goal)
    {
        var best = new Step(time, (long)(100 * Math.Abs(time)));
        while (best.Segments > 1)
        {
            Step longer = best with { Segments = (long)(0.85 * best.Segments) };
            if (!(LogCost(longer) < LogCost(best)))
            {
                break;
            }

            best = longer;
        }

        return best;

        double LogCost(Step step)
        {
            MethodFigures figures = method.At(step);
            double rotations = method.Formula.Rotations(step.Segments) + figures.ExtraRotations;
            return double.IsFinite(figures.LogLcuOneNorm)
                ? goal.LogCost(rotations, figures.LogLcuOneNorm)
                : double.PositiveInfinity;
        }
    }

    // The mean of Σθ² in a segment, from fresh draws of every degree, however rarely a run would draw it.
    private static double SquaredStrengths(SampledGenerator generator, Step step, ClusterRates rates)
    {
        var random = new RandomStream(77);
        double total = 0;
        foreach (ITermSource source in Enumerable.Range(0, rates.Cutoff + 1).SelectMany(generator.SourcesOf))
        {
            int size = source.Kind.Degree + 1;
            double tries = rates.TriesOf(source.Kind);
            double scale = Math.Pow(Math.Abs(step.Length) * generator.Unit, size) / size / tries;
            double share = source.Survey(0).SecondMoment * scale * tries * rates.Strength / rates.SquaredStrengths;
            int draws = 2 + (int)((20_000 / (1 + (size * size * size / 8))) + (10_000 * Math.Min(1, share)));
            for (int k = 0; k < draws; k++)
            {
                double theta = scale * Math.Abs(source.Draw(random.NextDouble(), 0, ref random).Coefficient);
                total += tries / draws * theta * Math.Max(theta, rates.Strength);
            }
        }

        return total;
    }
}
