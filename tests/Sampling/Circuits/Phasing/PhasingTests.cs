using System.Text.Json.Nodes;
using TrotterLcu.Costing.Resources;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Circuits.Phasing;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Circuits.Phasing;

public class PhasingTests
{
    private const string Start = "r+0l";

    // The QDK refuses to release a qubit that is not |0⟩, so a state of the system alone shows clean ancillas.
    [Theory]
    [InlineData(0, 12)]
    [InlineData(1, 20)]
    [InlineData(2, 3)]
    [InlineData(3, 6)]
    public void OnTheQdkItIsTheRotationsThatItReplacesWithTheirPhase(int seed, int ancillas)
    {
        PauliRotation[] rotations = Phased.Rotations(seed);
        CircuitFamily circuits = Phased.Family(rotations, Phased.Qubits, ancillas);
        Assert.InRange(circuits.Ancillas, 3, ancillas);

        var program = new QSharpProgram(circuits, ProductState.Parse(Start, Phased.Qubits), 0, 0, count: 1);
        Ket expected = Dense.Product(rotations, Phased.Qubits) * Dense.State(Start);
        QSharpShot shot = QSharpShot.RunAll(program, basis: null, seed: (ulong)seed).Single();
        Assert.Equal(0, (Ket.Build.DenseOfArray(shot.Amplitudes) - expected).L2Norm(), 1e-10);
    }

    [Fact]
    public void UnderAControlItsPhaseIsRightToo()
    {
        PauliRotation[] rotations = [.. Phased.Rotations(0).Take(3)];
        var block = (PhasedGates)Phased.Family(rotations, Phased.Qubits, 8).Evolution().Single(b => b is PhasedGates);
        Assert.Contains(block.Batches, batch => batch.Phase != 0);

        var writer = new QSharpBlocks();
        writer.Read(block);
        string program = $$"""
            {
                {{writer.Constants}}
                let plain = {{QSharpLiteral.List(rotations, QSharpLiteral.Of)}};
                let same = Std.Diagnostics.CheckOperationsAreEqual(5,
                    qs => Controlled Phasing.ApplyPhasedBatches([qs[4]], (phased0, qs[0..3])),
                    qs => Controlled Trotter.ApplyRotations([qs[4]], (plain, qs[0..3])));
                Message($"{same}");
            }
            """;
        using var engine = new QdkEngine(1);
        JsonNode? reported = engine.Run(program, QdkEngine.Library(), CancellationToken.None).Single();
        Assert.Equal("true", (string?)reported!["message"]);
    }

    [Fact]
    public void TheHardwareGatesAreThoseRotationsAndLeaveTheAncillasClean()
    {
        for (int seed = 0; seed < 24; seed++)
        {
            int ancillas = 3 + (seed % 6);
            PauliRotation[] rotations = Phased.Rotations(seed);
            CircuitFamily circuits = Phased.Family(rotations, Phased.Qubits, ancillas);
            Assert.InRange(circuits.Ancillas, 3, ancillas);

            using var state = new StateVector(Phased.Qubits + circuits.Ancillas, Kernels.Best);
            Ket start = Dense.State(Start);
            state.CopyFrom([
                .. start,
                .. new System.Numerics.Complex[(start.Count << circuits.Ancillas) - start.Count],
            ]);
            void Apply(HardwareGate gate)
            {
                foreach (PauliRotation rotation in gate.AsGates().SelectMany(part => part.AsRotations()))
                {
                    state.Apply(rotation.AsGate());
                }
            }

            new DrawnCircuit(circuits, circuits.Evolution(), new RandomStream(0)).Decompose(BondGates.All, Apply);
            Ket withCleanAncillas = Ket.Build.DenseOfArray(state.ToRegister()[..start.Count]);
            Ket expected = Dense.Product(rotations, Phased.Qubits) * start;
            Assert.Equal(1, expected.ConjugateDotProduct(withCleanAncillas).Magnitude, 1e-10);
        }
    }

    // Gidney's counts are m − popcount(m) Toffolis and ⌊log₂ m⌋ + 1 rotations.
    [Theory]
    [InlineData(3, 1, 2)]
    [InlineData(50, 47, 6)]
    [InlineData(100, 97, 7)]
    [InlineData(255, 247, 8)]
    public void IndependentRotationsTakeThePublishedCounts(int count, int toffolis, int rotations)
    {
        CircuitFamily circuits = Phased.Family(Fields(count, _ => 0.1), count, 2 * count);
        GateCount gates = GateCounter.Mean(circuits);
        Assert.Equal((toffolis, rotations, toffolis + 2), (gates.Toffolis, gates.Rotations, circuits.Ancillas));
    }

    [Fact]
    public void AHeisenbergBondIsOneToffoliAndOneRotation()
    {
        PauliRotation[] bond =
        [
            .. new[] { "XX", "YY", "ZZ" }.Select(x => new PauliRotation(PauliString.FromLabel(x), 0.3)),
        ];
        GateCount gates = GateCounter.Mean(Phased.Family(bond, 2, 4));
        Assert.Equal((1, 1), (gates.Toffolis, gates.Rotations));
    }

    [Fact]
    public void MoreAncillasCostNoMoreAndAreNeverExceeded()
    {
        double before = double.PositiveInfinity;
        foreach (int ancillas in new[] { 0, 2, 3, 8, 16, 32, 64 })
        {
            CircuitFamily circuits = Phased.Family(Fields(60, _ => 0.1), 60, ancillas);
            GateCount gates = GateCounter.Mean(circuits);
            Assert.InRange(circuits.Ancillas, 0, ancillas);
            Assert.InRange(TPrices.Of(gates.Rotations, gates.Toffolis), 0, before);
            before = TPrices.Of(gates.Rotations, gates.Toffolis);
        }

        Assert.True(before < 6 * 60);
    }

    [Theory]
    [InlineData(Math.PI / 4, 0)]
    [InlineData(Math.PI / 8, 0)]
    [InlineData(0.1, 1e-12)]
    public void CheapAnglesAndOnesThatDifferAreLeftAlone(double angle, double difference) =>
        Assert.False(Phased.Family(Fields(20, qubit => angle + (qubit * difference)), 20, 40).HasPhasing);

    [Theory]
    [InlineData(CircuitKind.AncillaFree)]
    [InlineData(CircuitKind.Hadamard)]
    public void TheQdksEstimatorTracesItAndCountsWhatWeCount(CircuitKind kind)
    {
        CircuitFamily circuits = Phased.Family(Phased.Rotations(1), Phased.Qubits, 12, kind, segments: 500);
        GateCount gates = GateCounter.Mean(circuits);
        PhysicalCost traced = QdkEstimator.Estimate(circuits, default, Machine.Default);
        Assert.True(traced.Traced && gates.Toffolis > 0);
        Assert.Equal(
            (circuits.Qubits + circuits.Ancillas, gates.Toffolis, gates.GeneralRotations),
            (traced.LogicalCounts.Qubits, traced.LogicalCounts.Toffolis, traced.LogicalCounts.Rotations)
        );
    }

    private static PauliRotation[] Fields(int count, Func<int, double> angle) =>
        [.. Enumerable.Range(0, count).Select(qubit => new PauliRotation(PauliString.On(qubit, 'X'), angle(qubit)))];
}
