using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Backends;

public class SectorShotTests
{
    // The flips span two dimensions of the five.
    private static readonly PauliSum Hamiltonian = PauliSum.Parse(
        "0.8 X0 Y1 + 0.5 Y0 X1 Z4 - 0.7 X1 Z2 Y3 + 0.6 Z1 - 0.4 Z0 Z3 + 0.3 Z2 Z4"
    );

    private static readonly PauliSum[] Sums =
    [
        PauliSum.Parse("X0 Y1"),
        PauliSum.Parse("0.5 Z3 + X0"),
        PauliSum.Parse("X2 + Y1 Z3"),
    ];

    [Theory]
    [InlineData("dyson", CircuitKind.AncillaFree)]
    [InlineData("cluster", CircuitKind.Hadamard)]
    [InlineData("ptsc", CircuitKind.Reset)]
    [InlineData("ncc", CircuitKind.Coherent)]
    public void EveryReadoutGivesWhatTheWholeRegisterWould(string method, CircuitKind kind)
    {
        var options = new PlanOptions
        {
            Method = method,
            Circuit = kind,
            Order = 1,
            TargetError = 0.05,
        };
        CircuitFamily circuits = new Planner(Hamiltonian, options).Plan(0.7).Circuits;
        ProductState start = ProductState.Parse("10+01", 5);
        Assert.Equal(3, SectorStart.Before([circuits], start, Kernels.Best).Sector.Rank);
        foreach (PauliString? basis in new PauliString?[] { PauliString.FromLabel("XYXZ"), null })
        {
            var experiment = new Experiment(circuits, start, basis, Sums, 3);
            double[] whole = Run(experiment with { Circuits = circuits with { Terms = null } });
            Assert.Equal(whole, Run(experiment), (a, b) => Math.Abs(a - b) < 1e-10);
        }

        Ket mean = Dense.Whole(circuits) * Dense.State(start.Letters);
        Assert.Equal(
            Sums.Select(sum => Dense.Expectation(Dense.Sum(sum, 5), mean)),
            MeanEvolution.Expectations([circuits], 0, start, _ => Sums, 1, null, default)[0],
            (a, b) => Math.Abs(a - b) < 1e-10
        );
    }

    [Fact]
    public void ASumOfBasisStatesWidensTheSectorOnlyByTheirDifferences()
    {
        // The first two lie in one sector of H, though the gates that prepare them pass through others.
        StartState start = Superposition.Parse("0.6 |10001> - 0.48 |01001> + 0.64 |10100>", 5);
        Assert.Equal(3, SectorStart.Under(Hamiltonian, start, Kernels.Best).Sector.Rank);

        Ket state = (Dense.State("10001") * 0.6) - (Dense.State("01001") * 0.48) + (Dense.State("10100") * 0.64);
        state = Dense.Evolution(Hamiltonian, 0.9) * state;
        var evolution = new ExactEvolution(Hamiltonian, start);
        evolution.AdvanceTo(0.9);
        Assert.All(Sums.Append(PauliSum.Parse("X2 X4 + Y2 X4")), sum =>
            Assert.Equal(Dense.Expectation(Dense.Sum(sum, 5), state), evolution.Expectation(sum), 1e-12)
        );
    }

    [Fact]
    public void APreparationWithTooManyBasisStatesToListRunsAsGates()
    {
        const int Qubits = 17;
        var start = new PlusesThenCnot(Qubits);
        var evolution = new ExactEvolution(new PauliSum([], Qubits), start);
        Assert.Equal(1 << Qubits, evolution.Amplitudes.Length);
        Assert.Equal(2, evolution.Expectation(PauliSum.Parse("X0 X16 + Z0 Z16 + X0")), 1e-12);
    }

    private static double[] Run(Experiment experiment)
    {
        const int Shots = 200;
        using IShotRunner runner = new FullStateBackend().Prepare(experiment, 1);
        double[] values = new double[Shots * experiment.ValuesPerShot];
        runner.Run(0, Shots, values, default);
        return values;
    }

    private sealed class PlusesThenCnot(int qubits) : StartState
    {
        internal override ProductState Product { get; } = ProductState.Parse(new string('+', qubits - 1) + "0", qubits);

        internal override IReadOnlyList<Gate> Gates { get; } = [Gate.Cnot(0, qubits - 1)];
    }
}
