using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.FullState;

public class FullStateBackendTests
{
    private const ulong Seed = 7;
    private static readonly FullStateBackend[] Backends =
    [
        .. new[] { 128, 256, 512 }.Select(width => new FullStateBackend { Kernels = Kernels.OfWidth(width) }),
    ];

    public static TheoryData<CircuitKind, bool> Circuits =>
        new()
        {
            { CircuitKind.Hadamard, true },
            { CircuitKind.Reset, true },
            { CircuitKind.AncillaFree, true },
            { CircuitKind.AncillaFree, false },
        };

    // A Hadamard circuit runs in lanes at 8 qubits and on two states at 9.
    public static TheoryData<CircuitKind, bool, int> SizedCircuits =>
        new(Circuits.Select(row => (row.Data.Item1, row.Data.Item2, 8)).Append((CircuitKind.Hadamard, true, 9)));

    [Theory]
    [MemberData(nameof(Circuits))]
    public void AmplitudesMatchTheUnmergedCircuit(CircuitKind kind, bool sampled)
    {
        foreach ((int shot, int qubits) in Enumerable.Range(0, 40).Select(k => k % 11).Append(16).Index())
        {
            CircuitFamily circuits = RandomCircuits.Family(
                shot,
                qubits,
                kind,
                sampled,
                segments: qubits < 16 ? 1 + (shot % 3) : 2
            );
            if (shot % 4 == 1 && kind != CircuitKind.Reset)
            {
                circuits = circuits.WithSchedules(schedule => schedule with { Edge = [], Last = schedule.Edge });
            }

            ProductState start = RandomCircuits.Start(shot, qubits);
            (Ket zero, Ket one, _, int[] outcomes) = Reference(
                circuits,
                start,
                shot,
                collapse: kind == CircuitKind.Reset
            );
            Ket expected =
                kind == CircuitKind.Hadamard ? Ket.Build.DenseOfEnumerable(zero.Concat(one)) / Math.Sqrt(2) : zero;
            Assert.All(Backends, backend =>
                QubitByQubit.AssertClose(expected, backend.Amplitudes(circuits, start, Seed, shot, outcomes))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Circuits))]
    public void StepsThatMergeAcrossTheirSeamsKeepTheirAmplitudes(CircuitKind kind, bool sampled)
    {
        (string Edge, string Core, int Qubits)[] chains =
        [
            ("Z", "X odd even odd X", 5),
            ("Z", "X odd even odd X", 10),
            ("", "Y Z even odd even X", 9),
            ("X XX", "YY Z ZZ YY", 10),
            ("Z", "even odd even", kind == CircuitKind.AncillaFree && sampled ? 16 : 4),
        ];
        foreach ((int shot, (string edge, string core, int qubits)) in chains.Index())
        {
            PauliRotation[] halfSteps = edge == "" ? [] : LayeredChain.Rotations(edge, qubits, 0.3);
            PauliRotation[] steps = LayeredChain.Rotations(core, qubits, 0.3);
            long segments = qubits < 16 ? 5 : 2;
            CircuitFamily circuits = RandomCircuits
                .Family(shot, qubits, kind, sampled)
                .WithSchedules(schedule => new TrotterSchedule([], halfSteps, steps, segments)
                {
                    Last = edge == "" && kind != CircuitKind.Reset ? steps[..7] : [],
                });
            ProductState start = RandomCircuits.Start(shot, qubits);
            (Ket zero, Ket one, _, int[] outcomes) = Reference(circuits, start, shot, kind == CircuitKind.Reset);
            Ket expected =
                kind == CircuitKind.Hadamard ? Ket.Build.DenseOfEnumerable(zero.Concat(one)) / Math.Sqrt(2) : zero;
            QubitByQubit.AssertClose(expected, Backends[shot % 3].Amplitudes(circuits, start, Seed, shot, outcomes));
        }
    }

    [Theory]
    [MemberData(nameof(SizedCircuits))]
    public void SinglePrecisionGivesTheSameSamplesButForRounding(CircuitKind kind, bool sampled, int qubits)
    {
        Experiment measured = Measuring(RandomCircuits.Family(2, qubits, kind, sampled));
        foreach (
            Experiment experiment in new[] { measured, measured with { Basis = null }, measured with { Noise = 0.02 } }
        )
        {
            double[] expected = Run(Backends[0], experiment, 40);
            foreach (Kernels kernels in RandomSector.EveryWidth)
            {
                var single = new FullStateBackend { Kernels = kernels.InSinglePrecision() };
                Assert.Equal(expected, Run(single, experiment, 40), (a, b) => Math.Abs(a - b) < 1e-5);
            }
        }
    }

    [Fact]
    public void SinglePrecisionHasRoomForOneQubitMore()
    {
        static void RequireRoom(FullStateBackend backend, int qubits)
        {
            var fields = new PauliSum(
                Enumerable.Range(0, qubits).Select(q => new PauliTerm(1, PauliString.On(q, 'X')))
            );
            backend.RequireRoom(fields, start: null, needsAncilla: false);
        }

        var inDouble = new FullStateBackend { Memory = 16 << 20 };
        var inSingle = new FullStateBackend { Memory = 16 << 20, Kernels = Kernels.Best.InSinglePrecision() };
        RequireRoom(inDouble, 20);
        RequireRoom(inSingle, 21);
        Assert.Contains("SinglePrecision", Assert.Throws<InputException>(() => RequireRoom(inDouble, 21)).Message);
        Assert.Contains("at most 21 qubits", Assert.Throws<InputException>(() => RequireRoom(inSingle, 22)).Message);
    }

    [Theory]
    [InlineData(CircuitKind.Hadamard, true)]
    [InlineData(CircuitKind.AncillaFree, true)]
    [InlineData(CircuitKind.AncillaFree, false)]
    public void ExpectationsMatchTheDenseValueOfEachShot(CircuitKind kind, bool sampled)
    {
        foreach (int qubits in Enumerable.Range(1, 6).Append(9))
        {
            PauliSum[] sums = [RandomHamiltonian.Create(1, qubits, 3), RandomHamiltonian.Create(2, qubits, 2)];
            var experiment = new Experiment(
                RandomCircuits.Family(qubits, qubits, kind, sampled),
                RandomCircuits.Start(3, qubits),
                null,
                sums,
                Seed
            );
            double[] expected =
            [
                .. Enumerable.Range(0, 6).SelectMany(shot => sums.Select(sum => Expectation(experiment, shot, sum))),
            ];
            Assert.All(Backends, backend =>
                Assert.Equal(expected, Run(backend, experiment, 6), (a, b) => Math.Abs(a - b) < 1e-12)
            );
        }
    }

    [Theory]
    [InlineData(CircuitKind.Hadamard, true, true)]
    [InlineData(CircuitKind.Reset, true, true)]
    [InlineData(CircuitKind.Reset, true, false)]
    [InlineData(CircuitKind.AncillaFree, true, true)]
    [InlineData(CircuitKind.AncillaFree, false, true)]
    public void RandomOutcomesFollowEachCircuitsExpectation(CircuitKind kind, bool sampled, bool measured)
    {
        const int Shots = 4000;
        PauliSum[] sums =
        [
            .. new[] { "XII", "IYI", "IIZ", "XYZ" }.Select(label => new PauliSum([
                new PauliTerm(1, PauliString.FromLabel(label)),
            ])),
        ];
        CircuitFamily circuits = RandomCircuits.Family(1, 3, kind, sampled, segments: 2);
        circuits = circuits.WithSchedules(schedule =>
            schedule with
            {
                Once = [],
                Core = [new PauliRotation(PauliString.FromLabel("YIY"), 0.2)],
            }
        );
        var experiment = new Experiment(
            circuits,
            ProductState.Parse("+r1", 3),
            measured ? PauliString.FromLabel("XYZ") : null,
            sums,
            Seed
        );
        double[] values = Run(new FullStateBackend(), experiment, Shots);
        Assert.All(values, value => Assert.InRange(Math.Abs(value), measured ? 1 : 0, 1 + 1e-12));
        foreach ((int k, PauliSum sum) in sums.Index())
        {
            // Weighting by the expectation keeps the random phases from averaging a mistake away. A value's variance is
            // at most 1.
            double[] exact = [.. Enumerable.Range(0, Shots).Select(shot => Expectation(experiment, shot, sum))];
            double signal = exact.Sum(e => e * e),
                tolerance = 4 * Math.Sqrt(signal);
            Assert.True(signal > 2 * tolerance, $"Sum {k} is too close to zero to test.");
            Assert.InRange(
                exact.Select((e, shot) => e * values[(shot * sums.Length) + k]).Sum(),
                signal - tolerance,
                signal + tolerance
            );
        }
    }

    [Fact]
    public void MeasuresEachQubitOfALongProductStateInItsOwnBasis()
    {
        const string Basis = "XYZZXYZXYZ";
        PauliSum[] sums =
        [
            .. Basis.Select((letter, qubit) => new PauliSum([new PauliTerm(0.5, PauliString.On(qubit, letter))])),
        ];
        var circuits = new CircuitFamily(10, CircuitKind.AncillaFree, new TrotterSchedule([], [], [], 1), null);
        var experiment = new Experiment(
            circuits,
            ProductState.Parse("+l10-r1-l1", 10),
            PauliString.FromLabel(Basis),
            sums,
            Seed
        );
        double[] expected = [0.5, -0.5, -0.5, 0.5, -0.5, 0.5, -0.5, -0.5, -0.5, -0.5];
        Assert.All(Backends, backend =>
            Assert.All(Run(backend, experiment, 50).Chunk(10), shot => Assert.Equal(expected, shot))
        );
    }

    [Fact]
    public void ACircuitWithNoDrawsGivesTheSameSamplesAfterAnotherBasisWasMeasured()
    {
        Experiment experiment = Measuring(RandomCircuits.Family(2, 5, CircuitKind.AncillaFree, sampled: false));
        var backend = new FullStateBackend();
        Run(backend, experiment with { Basis = PauliString.FromLabel("XYYXX") }, 1);
        Assert.Equal(Run(new FullStateBackend(), experiment, 100), Run(backend, experiment, 100));
    }

    [Theory]
    [MemberData(nameof(SizedCircuits))]
    public void SamplesDependOnNeitherThreadsNorWidthNorBatches(CircuitKind kind, bool sampled, int qubits)
    {
        Experiment experiment = Measuring(RandomCircuits.Family(2, qubits, kind, sampled));
        double[] expected = Run(Backends[0], experiment, 300);
        Assert.Equal([-1, 1], expected.Distinct().Order());
        Assert.All(Backends, backend => Assert.Equal(expected, Run(backend, experiment, 300, threads: 3)));
        Assert.Equal(expected[100..], Run(Backends[0], experiment, 200, threads: 2, firstShot: 100));
        Assert.Equal(expected[101..106], Run(Backends[^1], experiment, 5, firstShot: 101));
    }

    [Fact]
    public void AStateSplitOverThreadsHasTheRightExpectation()
    {
        const int Qubits = 19;
        CircuitFamily circuits = RandomCircuits
            .Family(4, Qubits, CircuitKind.Hadamard, segments: 1)
            .WithSchedules(schedule => new([], [], [], 1));
        ProductState start = RandomCircuits.Start(5, Qubits);
        SegmentDraw draw = Draws(circuits, 0).Single();
        Ket zero = QubitByQubit.Apply(draw.Gates[1], Dense.State(start.Letters)),
            one = QubitByQubit.Apply(draw.Gates[0], Dense.State(start.Letters));
        PauliString[] paulis =
        [
            draw.Gates[1].Pauli,
            draw.Gates[0].Pauli,
            draw.Gates[1].Pauli.Times(draw.Gates[0].Pauli, out _),
        ];
        double[] expected =
        [
            .. paulis.Select(pauli =>
                zero.ConjugateDotProduct(QubitByQubit.Apply(Gate.PhasedPauli(pauli, 0), one)).Real
            ),
        ];
        Assert.Contains(expected, value => Math.Abs(value) > 0.01);
        var experiment = new Experiment(
            circuits,
            start,
            null,
            [.. paulis.Select(pauli => new PauliSum([new PauliTerm(1, pauli)]))],
            Seed
        );
        Assert.All(Backends, backend =>
            Assert.Equal(expected, Run(backend, experiment, 1, threads: 2), (a, b) => Math.Abs(a - b) < 1e-10)
        );
    }

    [Fact]
    public void ThreadsWithinOneStateChangeNothing()
    {
        Experiment experiment = Measuring(RandomCircuits.Family(2, 18, CircuitKind.Hadamard)) with { Basis = null };
        var tight = new FullStateBackend { Memory = 32 << 18 };
        Assert.Equal(Run(new FullStateBackend(), experiment, 4), Run(tight, experiment, 4, threads: 3));
    }

    [Theory]
    [MemberData(nameof(SizedCircuits))]
    public void AShotAllocatesNothing(CircuitKind kind, bool sampled, int qubits)
    {
        using IShotRunner runner = new FullStateBackend().Prepare(
            Measuring(RandomCircuits.Family(2, qubits, kind, sampled)),
            1
        );
        double[] values = new double[2000];
        runner.Run(0, values.Length, values, default);
        long before = GC.GetAllocatedBytesForCurrentThread();
        runner.Run(0, values.Length, values, default);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, values.Length - 1);
    }

    [Theory]
    [InlineData(29, "16 GiB", "ancilla-free")]
    [InlineData(40, "32768 GiB", "at most 28 qubits")]
    [InlineData(2000, "at most 64 qubits", "has 2000")]
    public void RefusesAStateBeyondMemory(int qubits, string size, string fix)
    {
        CircuitFamily circuits = RandomCircuits.Family(1, 2, CircuitKind.Hadamard) with { Qubits = qubits };
        string message = Assert
            .Throws<InputException>(() => new FullStateBackend { Memory = 12e9 }.Prepare(Measuring(circuits), 1))
            .Message;
        Assert.Contains(size, message);
        Assert.Contains(fix, message);
    }

    [Theory]
    [InlineData(CircuitKind.Reset, 1)]
    [InlineData(CircuitKind.Reset, 2)]
    [InlineData(CircuitKind.Hadamard, 1)]
    public void CancelsWithinAnEndlessShot(CircuitKind kind, int threads)
    {
        using IShotRunner runner = new FullStateBackend().Prepare(
            Measuring(RandomCircuits.Family(1, 4, kind, segments: long.MaxValue)),
            threads
        );
        using var cancellation = new CancellationTokenSource(50);
        Assert.ThrowsAny<OperationCanceledException>(() => runner.Run(0, 2, new double[2], cancellation.Token));
    }

    private static Experiment Measuring(CircuitFamily circuits)
    {
        PauliString pauli = PauliString.FromLabel("XY");
        return new Experiment(
            circuits,
            RandomCircuits.Start(1, circuits.Qubits),
            pauli,
            [new PauliSum([new PauliTerm(1, pauli)])],
            Seed
        );
    }

    private static double[] Run(
        FullStateBackend backend,
        Experiment experiment,
        int shots,
        int threads = 1,
        long firstShot = 0
    )
    {
        using IShotRunner runner = backend.Prepare(experiment, threads);
        double[] values = new double[shots * experiment.Sums.Count];
        runner.Run(firstShot, shots, values, default);
        return values;
    }

    /// <summary>A shot's value averaged over its measurement outcomes.</summary>
    private static double Expectation(Experiment experiment, long shot, PauliSum sum)
    {
        Operator observable = Dense.Sum(sum, experiment.Circuits.Qubits);
        if (experiment.Circuits.Kind != CircuitKind.Reset)
        {
            (Ket zero, Ket one, int sign, _) = Reference(
                experiment.Circuits,
                experiment.State.Product,
                shot,
                collapse: false
            );
            return sign * zero.ConjugateDotProduct(observable * one).Real;
        }

        // Summed over a segment's two outcomes with their signs, ρ becomes (A ρ B† + B ρ A†)/2.
        int qubits = experiment.Circuits.Qubits;
        Ket start =
            Dense.Product(experiment.Circuits.Stretches.Single().Schedule.Once, qubits)
            * Dense.State(experiment.State.Product.Letters);
        Operator rho = start.OuterProduct(start.Conjugate()),
            segment = Dense.Segment(experiment.Circuits.Stretches.Single().Schedule, qubits);
        foreach (SegmentDraw draw in Draws(experiment.Circuits, shot))
        {
            rho =
                Dense.Gate(draw.Gates[1], qubits)
                * segment
                * rho
                * (Dense.Gate(draw.Gates[0], qubits) * segment).ConjugateTranspose();
            rho = (rho + rho.ConjugateTranspose()) / 2;
        }

        return (observable * rho).Trace().Real;
    }

    private static IEnumerable<SegmentDraw> Draws(CircuitFamily circuits, long shot)
    {
        var random = new RandomStream(Seed, shot);
        for (int segment = 0; segment < circuits.Stretches.Single().Schedule.Segments; segment++)
        {
            var draw = new SegmentDraw();
            circuits.Stretches.Single().Compensation?.Draw(ref random, draw);
            yield return draw;
        }
    }

    /// <summary>Both branches, gate by gate. A collapse takes the outcome −1 unless that is unlikely.</summary>
    private static (Ket Zero, Ket One, int Sign, int[] Outcomes) Reference(
        CircuitFamily circuits,
        ProductState start,
        long shot,
        bool collapse
    )
    {
        TrotterSchedule schedule = circuits.Stretches.Single().Schedule;
        Ket zero = QubitByQubit.Apply(schedule.Once, Dense.State(start.Letters)),
            one = zero;
        int sign = 1;
        List<int> outcomes = [];
        foreach ((int segment, SegmentDraw draw) in Draws(circuits, shot).Index())
        {
            PauliRotation[] formula =
                segment == 0 && schedule.Last.Length > 0 ? [] : [.. schedule.Edge, .. schedule.Core, .. schedule.Edge];
            bool controlled = circuits.Kind != CircuitKind.AncillaFree;
            zero = Segment(zero, formula, [.. draw.Gates.Where((_, place) => !controlled || place % 2 == 1)]);
            one = Segment(one, formula, [.. draw.Gates.Where((_, place) => !controlled || place % 2 == 0)]);
            sign *= (int)draw.Weight;
            if (collapse)
            {
                outcomes.Add((zero - one).L2Norm() > 0.5 ? -1 : 1);
                zero = one = (zero + (one * new Complex(outcomes[^1], 0))).Normalize(2);
            }
        }

        return (QubitByQubit.Apply(schedule.Last, zero), QubitByQubit.Apply(schedule.Last, one), sign, [.. outcomes]);

        static Ket Segment(Ket state, PauliRotation[] formula, Gate[] gates) =>
            gates.Aggregate(QubitByQubit.Apply(formula, state), (earlier, gate) => QubitByQubit.Apply(gate, earlier));
    }
}
