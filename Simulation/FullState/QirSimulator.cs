using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState;

/// <summary>Runs QIR circuits on one state vector, which it reuses. One caller at a time.</summary>
internal sealed unsafe class QirSimulator : IDisposable
{
    // A collapse with an outcome less likely than this is rounding error.
    private const double Never = 1e-13;

    private readonly OutcomeSampler sampler;
    private readonly ProductState zero;

    // The path that led to the state: for each collapse, the chance of One and whether it came.
    private readonly List<(double Chance, bool One)> path = [];
    private CompiledQir? evolved;

    public QirSimulator(int qubits)
    {
        State = new StateVector(qubits, Kernels.Best);
        sampler = new OutcomeSampler(State);
        zero = ProductState.Parse("zero", qubits);
    }

    /// <summary>The state before the last measurements.</summary>
    public StateVector State { get; }

    /// <summary>Runs one shot and returns its outputs: +1 for Zero and −1 for One.</summary>
    public int[] Sample(CompiledQir circuit, ref RandomStream random)
    {
        int[] results = Evolve(circuit, ref random);
        ulong bits = sampler.Sample(random.NextDouble());
        foreach (QirInstruction measurement in circuit.Last)
        {
            results[measurement.Result] = 1 - (2 * (int)((bits >> measurement.Qubits[0]) & 1));
        }

        return [.. circuit.Circuit.Outputs.Select(result => results[result])];
    }

    /// <summary>Runs one shot up to its last measurements, and returns each result: ±1, or +1 while it is not measured.</summary>
    public int[] Evolve(CompiledQir circuit, ref RandomStream random)
    {
        // A shot whose outcomes repeat the previous shot's ends in the same state.
        RandomStream replay = random;
        bool same = circuit == evolved;
        for (int k = 0; same && k < path.Count; k++)
        {
            same = replay.NextDouble() < path[k].Chance == path[k].One;
        }

        if (same)
        {
            random = replay;
        }
        else
        {
            Run(circuit, ref random, forceZero: false);
            sampler.Refresh();
            evolved = circuit;
        }

        int[] results = [.. Enumerable.Repeat(1, circuit.Circuit.Results)];
        for (int k = 0; k < path.Count; k++)
        {
            if (path[k].One && circuit.Steps[k].Collapse is { Name: QirInstruction.Measure } measurement)
            {
                results[measurement.Result] = -1;
            }
        }

        return results;
    }

    /// <summary>Leaves the part of the state in which every measurement gives Zero. Its squared norm is the chance of that.</summary>
    public void Postselect(CompiledQir circuit)
    {
        RandomStream unused = default;
        Run(circuit, ref unused, forceZero: true);
        circuit.Last.ForEach(measurement => Project(measurement.Qubits[0], one: false, 1));
    }

    public void Dispose() => State.Dispose();

    private void Run(CompiledQir circuit, ref RandomStream random, bool forceZero)
    {
        evolved = null;
        path.Clear();
        State.Prepare(zero);
        foreach ((Fusion.FusedCircuit gates, QirInstruction? collapse) in circuit.Steps)
        {
            State.Cancellation.ThrowIfCancellationRequested();
            gates.Apply(State);
            if (collapse is not { Qubits: [int qubit], Name: string name })
            {
                continue;
            }

            if (forceZero)
            {
                Project(qubit, one: false, 1);
                continue;
            }

            // The norm is measured, not assumed: each collapse would otherwise magnify the rounding error in it.
            double squaredNorm = State.RealOverlap(PauliString.Identity, State),
                chance = (1 - (State.RealOverlap(PauliString.On(qubit, 'Z'), State) / squaredNorm)) / 2;
            chance = Math.Min(chance, 1 - chance) < Never ? Math.Round(chance) : chance;
            bool one = random.NextDouble() < chance;
            path.Add((chance, one));
            Project(qubit, one, 1 / Math.Sqrt(squaredNorm * (one ? chance : 1 - chance)));
            if (one && name == QirInstruction.Reset)
            {
                State.Apply(Gate.PhasedPauli(PauliString.On(qubit, 'X'), 0));
            }
        }
    }

    // (1 ± Z)/2, times the scale.
    private void Project(int qubit, bool one, double scale) =>
        State.Kernels.MixWithPauli(
            State.Data,
            State.Blocks,
            0,
            1UL << qubit,
            scale / 2,
            one ? -scale / 2 : scale / 2,
            0,
            1
        );
}
