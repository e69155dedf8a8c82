using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>
/// A circuit's blocks as steps on a state, with each block of fixed gates fused once however often it runs. Immutable,
/// so threads may share it.
/// </summary>
internal sealed class CompiledCircuit
{
    private readonly Action<IShotState>[] steps;

    public CompiledCircuit(CircuitFamily circuits, GateCompiler gates)
    {
        var seams = new Seams();
        var compiler = new Compiler(gates, seams);
        steps = compiler.Compile(gates.IsForLanes ? circuits.Evolution() : seams.Cut(circuits.Evolution()));
        Opening = compiler.Opening;
    }

    /// <summary>
    /// The fixed gates with which every shot begins. They are not among the steps of <see cref="Run(IShotState)"/>.
    /// </summary>
    public FusedCircuit Opening { get; }

    public void Run(IShotState state) => Run(steps, state);

    [MethodImpl(Jit.Hot)]
    private static void Run(Action<IShotState>[] steps, IShotState state)
    {
        foreach (Action<IShotState> step in steps)
        {
            step(state);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Repeat(long count, Action<IShotState>[] body, IShotState state)
    {
        for (long time = 0; time < count; time++)
        {
            state.Cancellation.ThrowIfCancellationRequested();
            Run(body, state);
        }
    }

    private sealed class Compiler(GateCompiler gateCompiler, Seams seams) : IBlockReader
    {
        private static readonly FixedGates None = new([]);

        private readonly Dictionary<FixedGates, FusedCircuit> fused = [];
        private List<Action<IShotState>> steps = [];
        private FixedGates? opening;

        // Fixed gates wait here, because sampled gates that follow them fuse their half-steps with them.
        private FixedGates? waiting;

        public FusedCircuit Opening => Fuse(opening ?? None);

        public Action<IShotState>[] Compile(CircuitBlock[] blocks)
        {
            List<Action<IShotState>> outer = steps;
            steps = [];
            this.ReadAll(blocks);
            Flush();
            Action<IShotState>[] compiled = [.. steps];
            steps = outer;
            return compiled;
        }

        public void Read(FixedGates block)
        {
            if (opening is null)
            {
                opening = block;
                return;
            }

            Flush();
            waiting = block;
        }

        public void Read(SampledGates block)
        {
            opening ??= None;
            FixedGates core = waiting ?? None;
            waiting = null;
            var segment = new CompiledSegment(core.Rotations, Fuse(core), block, seams.Around(block), gateCompiler);
            steps.Add(state => state.Apply(segment, block));
        }

        // The ancilla's two branches are made when it first controls a draw.
        public void Read(AncillaPreparation block) { }

        public void Read(AncillaMeasurement block) => Add(state => state.MeasureAncilla());

        public void Read(AmplifiedRound block) => Add(state => state.Amplify(block.Encoding));

        public void Read(Repetition block)
        {
            opening ??= None;
            Flush();
            if (block.Count > 0)
            {
                Action<IShotState>[] body = Compile(block.Body);
                steps.Add(state => Repeat(block.Count, body, state));
            }
        }

        // The start state and the basis change from one experiment to the next, so they are compiled apart.
        public void Read(Preparation block) => throw new ArgumentException("An evolution has no preparation.");

        public void Read(Measurement block) => throw new ArgumentException("An evolution has no final measurement.");

        private void Add(Action<IShotState> step)
        {
            opening ??= None;
            Flush();
            steps.Add(step);
        }

        private void Flush()
        {
            if (waiting is { Rotations.Length: > 0 })
            {
                FusedCircuit gates = Fuse(waiting);
                steps.Add(state => state.Apply(gates));
            }

            waiting = null;
        }

        private FusedCircuit Fuse(FixedGates block)
        {
            if (!fused.TryGetValue(block, out FusedCircuit? gates))
            {
                gates = gateCompiler.Compile(block.Rotations);
                fused.Add(block, gates);
            }

            return gates;
        }
    }
}
