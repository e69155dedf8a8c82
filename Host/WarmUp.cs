using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Backends;

namespace TrotterLcu.Host;

/// <summary>A short run is mostly the runtime compiling code. Another core can compile the simulator while this one reads and plans.</summary>
internal static class WarmUp
{
    private const int Qubits = 5;

    public static void Simulator()
    {
        PauliRotation[] bonds =
        [
            .. Enumerable
                .Range(0, Qubits - 1)
                .Select(qubit => new PauliRotation(PauliString.FromLabel(new string('I', qubit) + "XX"), 0.1)),
        ];
        var circuits = new CircuitFamily(
            Qubits,
            CircuitKind.Hadamard,
            new TrotterSchedule([], bonds[..1], bonds[1..], 2),
            null
        );
        PauliString z = PauliString.On(0, 'Z');
        using IShotRunner runner = new FullStateBackend().Prepare(
            new Experiment(circuits, ProductState.Parse("zero", Qubits), z, [new PauliSum([new(1, z)])], 0),
            1
        );
        runner.Run(0, 1, new double[1], default);
    }
}
