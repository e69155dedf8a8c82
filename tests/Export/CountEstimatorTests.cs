using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Export;
using TrotterLcu.Host.Output;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Export;

/// <summary>Real draws, with shots taken from each circuit's dense matrices, so that an experiment can be repeated often.</summary>
public class CountEstimatorTests(ITestOutputHelper log)
{
    private const int Repeats = 400;

    [Theory]
    [InlineData(CircuitKind.Hadamard, 1, 100, 100)]
    [InlineData(CircuitKind.Hadamard, 1, 100, 1)]
    [InlineData(CircuitKind.Hadamard, 3, 30, 300)]
    [InlineData(CircuitKind.AncillaFree, 1, 100, 100)]
    [InlineData(CircuitKind.AncillaFree, 8, 30, 300)]
    public void TwoStandardErrorsCoverTheTruth(CircuitKind kind, int segments, int draws, int shots)
    {
        var trials = new Trials(kind, segments);
        (int covered, int naive, double errors, double misses) = (0, 0, 0, 0);
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            (Manifest manifest, ShotCounts[] counts) = trials.Run(repeat, draws, shots);
            CountedEstimate result = CountEstimator.Estimate(manifest, counts).Observables[0];
            double miss = Math.Abs(result.Estimate - Coarse.Truth),
                asIfIndependent = Math.Sqrt(
                    (Math.Pow(manifest.ShotWeight(), 2) - Math.Pow(result.Estimate, 2)) / result.Shots
                );
            covered += miss <= (2 * result.StandardError) + result.BiasBound ? 1 : 0;
            naive += miss <= (2 * asIfIndependent) + result.BiasBound ? 1 : 0;
            (errors, misses) = (errors + Math.Pow(result.StandardError, 2), misses + (miss * miss));
            Assert.InRange(result.StandardError, 0, 1.1 * CountEstimator.ErrorBounds(manifest)[0]);
        }

        log.WriteLine(
            $"{kind} {segments} {draws}x{shots}: covered {covered}, as if independent {naive}, of {Repeats}; error/spread {Math.Sqrt(errors / misses):0.00}"
        );
        Assert.InRange(covered, (0.95 * Repeats) - (3.5 * Math.Sqrt(Repeats * 0.95 * 0.05)), Repeats);
        Assert.InRange(naive, 0, kind == CircuitKind.AncillaFree ? 0.7 * Repeats : Repeats);

        // Coverage could be had by inflating the error, so it must also be near the true spread. The allowance for
        // circuits not drawn adds up to a third where the draws are few and μ is near 1.
        Assert.InRange(Math.Sqrt(errors / misses), 0.85, 1.5);
    }

    [Fact]
    public void LosingTheCommonestCircuitWidensTheBiasBoundEnough()
    {
        (Manifest manifest, ShotCounts[] counts) = new Trials(CircuitKind.AncillaFree, 1).Run(1, 5000, 10);
        Manifest.Circuit commonest = manifest.Circuits.MaxBy(circuit => circuit.Draws)!;
        CountedResult result = CountEstimator.Estimate(
            manifest,
            [.. counts.Select((c, k) => manifest.Circuits[k] == commonest ? null : c)]
        );
        CountedEstimate estimate = result.Observables[0];
        Assert.InRange(
            Math.Abs(estimate.Estimate - Coarse.Truth),
            (4 * estimate.StandardError) + manifest.Observables[0].BiasBound,
            estimate.BiasBound
        );
        Assert.Equal((1, 5000 - commonest.Draws), (result.Shots.MissingCircuits, estimate.Circuits));
    }

    [Fact]
    public void ACircuitKeepsItsWeightWhenItReturnsFewerShots()
    {
        (Manifest manifest, ShotCounts[] counts) = new Trials(CircuitKind.Hadamard, 1).Run(1, 200, 10);
        ShotCounts[] more =
        [
            new(new(counts[0].Counts.ToDictionary(row => row.Key, row => 50 * row.Value)), 0, 0),
            .. counts[1..],
        ];
        Assert.Equal(
            CountEstimator.Estimate(manifest, more).Observables[0].Estimate,
            CountEstimator.Estimate(manifest, counts).Observables[0].Estimate,
            1e-12
        );
    }

    private sealed class Trials(CircuitKind kind, int segments)
    {
        private readonly Plan plan = new Planner(
            Coarse.Hamiltonian,
            new PlanOptions
            {
                Method = "dyson",
                Order = 1,
                Circuit = kind,
                Segments = segments,
                KeepTermOrder = true,
                MaxLcuOneNorm = segments == 8 ? 1.05 : 2,
            }
        ).Plan(Coarse.Time);

        private readonly Dictionary<string, (double Mean, int Sign)> known = [];

        public (Manifest Manifest, ShotCounts[] Counts) Run(int repeat, int draws, int shots)
        {
            var noise = new Random(repeat);
            List<Manifest.Circuit> circuits = [];
            List<ShotCounts> counts = [];
            foreach (
                (string key, int times) in Enumerable
                    .Range(0, draws)
                    .Select(draw => Draw(new RandomStream((ulong)repeat, draw)))
                    .CountBy(key => key)
            )
            {
                long plus = MathNet.Numerics.Distributions.Binomial.Sample(
                    noise,
                    Math.Clamp((1 + known[key].Mean) / 2, 0, 1),
                    times * shots
                );
                circuits.Add(
                    new Manifest.Circuit(
                        key,
                        0,
                        times,
                        0,
                        known[key].Sign,
                        times * shots,
                        3,
                        1,
                        0,
                        new GateCounts(0, 0, 0, 0, 0),
                        ""
                    )
                );
                counts.Add(new ShotCounts(new() { ["0"] = plus, ["1"] = (times * shots) - plus }, 0, 0));
            }

            JsonObject summary = JsonReport.Plan(Coarse.Hamiltonian, Coarse.Time, plan)["plan"]!.AsObject();
            Manifest.Group group = new("", [0], [new(0, [new("", 1, [0])])]);
            return (
                new Manifest(
                    1,
                    "",
                    [],
                    0,
                    summary,
                    0,
                    "",
                    true,
                    "",
                    [new("O", 0, 2.01 * plan.Summary.ErrorBound)],
                    [group],
                    [.. circuits]
                ),
                [.. counts]
            );
        }

        private string Draw(RandomStream random)
        {
            var drawn = new SegmentDraw[segments];
            for (int segment = 0; segment < segments; segment++)
            {
                plan.Circuits.Compensation!.Draw(ref random, drawn[segment] = new SegmentDraw());
            }

            string key = string.Join(
                '|',
                drawn.Select(d =>
                    string.Concat(
                        d.Gates.Select(g => (g.Pauli.GetHashCode(), g.IsRotation, Math.Sign(g.Angle), g.Phase))
                    )
                )
            );
            if (!known.ContainsKey(key))
            {
                Operator step = Dense.Segment(plan.Circuits.Schedule, 2);
                Ket Branch(Func<SegmentDraw, Gate> controlled) =>
                    drawn.Aggregate(Dense.State("++"), (state, d) =>
                        (kind == CircuitKind.Hadamard ? [controlled(d)] : d.Gates).Aggregate(
                            step * state,
                            (ket, gate) => Dense.Gate(gate, 2) * ket
                        )
                    );
                Complex mean = Branch(d => d.Gates[1]).ConjugateDotProduct(Coarse.Observable * Branch(d => d.Gates[0]));
                known[key] = (mean.Real, drawn.Aggregate(1, (sign, d) => sign * (int)d.Weight));
            }

            return key;
        }
    }
}
