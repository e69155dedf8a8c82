using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Measuring;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>Runs QIR circuits on one state vector, which it reuses. One caller at a time.</summary>
internal sealed class QirSimulator : IDisposable
{
    private readonly OutcomeSampler sampler;

    // The circuit and the collapses that led to the state.
    private readonly List<Collapse> path = [];
    private CompiledQir? evolved;

    public QirSimulator(int qubits)
    {
        State = new StateVector(qubits, Kernels.Best);
        sampler = new OutcomeSampler(State, new SectorMeasurement(State.Sector, PauliString.Identity, State.Kernels));
    }

    /// <summary>The state before the last measurements.</summary>
    public StateVector State { get; }

    /// <summary>Runs one shot and returns its outputs: +1 for Zero and −1 for One.</summary>
    public int[] Sample(CompiledQir circuit, ref RandomStream random)
    {
        int[] results = Evolve(circuit, ref random);
        ulong bits = sampler.Sample(ref random);
        foreach (QirInstruction measurement in circuit.Last)
        {
            bool isOne = ((bits >> measurement.Qubits[0]) & 1) == 1;
            results[measurement.Result] = isOne ? -1 : 1;
        }

        return [.. circuit.Circuit.Outputs.Select(result => results[result])];
    }

    /// <summary>
    /// Runs one shot up to its last measurements, and returns each result: ±1, or +1 while it is not measured.
    /// </summary>
    public int[] Evolve(CompiledQir circuit, ref RandomStream random)
    {
        if (circuit != evolved || !RepeatsPath(ref random))
        {
            Run(circuit, ref random);
        }

        int[] results = [.. Enumerable.Repeat(1, circuit.Circuit.Results)];
        for (int k = 0; k < path.Count; k++)
        {
            if (path[k].IsOne && circuit.Steps[k].Collapse is { Name: QirInstruction.Measure } measurement)
            {
                results[measurement.Result] = -1;
            }
        }

        return results;
    }

    /// <summary>
    /// Leaves the part of the state in which every measurement gives Zero. Its squared norm is the chance of that.
    /// </summary>
    public void Postselect(CompiledQir circuit)
    {
        Restart();
        foreach ((FusedCircuit gates, QirInstruction? collapse) in circuit.Steps)
        {
            gates.Apply(State);
            if (collapse is QirInstruction instruction)
            {
                Collapse.Project(State, instruction.Qubits[0], onOne: false, scale: 1);
            }
        }

        foreach (QirInstruction measurement in circuit.Last)
        {
            Collapse.Project(State, measurement.Qubits[0], onOne: false, scale: 1);
        }
    }

    public void Dispose() => State.Dispose();

    /// <summary>
    /// Whether this shot's outcomes are those of the previous one, so that it ends in the same state. Only then does
    /// the stream advance.
    /// </summary>
    private bool RepeatsPath(ref RandomStream random)
    {
        RandomStream replay = random;
        foreach (Collapse collapse in path)
        {
            bool isOne = replay.NextDouble() < collapse.Chance;
            if (isOne != collapse.IsOne)
            {
                return false;
            }
        }

        random = replay;
        return true;
    }

    private void Restart()
    {
        evolved = null;
        path.Clear();
        State.Clear();
        State[0] = 1;
    }

    private void Run(CompiledQir circuit, ref RandomStream random)
    {
        Restart();
        foreach ((FusedCircuit gates, QirInstruction? collapse) in circuit.Steps)
        {
            gates.Apply(State);
            if (collapse is QirInstruction instruction)
            {
                bool resets = instruction.Name == QirInstruction.Reset;
                path.Add(Collapse.Measure(State, instruction.Qubits[0], random.NextDouble(), resets));
            }
        }

        sampler.Refresh();
        evolved = circuit;
    }
}
