using System.Numerics;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Circuits.Shots;

/// <summary>
/// Draws one shot, walks it backwards, and drops each gate that cannot change what is measured. The shot's outcomes
/// keep their distribution.
/// </summary>
internal sealed class Pruner
{
    private readonly CircuitFamily circuits;
    private readonly Reach reach = new();

    // The blocks that are kept, the latest first.
    private readonly List<CircuitBlock> kept = [];

    private double relief = 1;

    private Pruner(CircuitFamily circuits) => this.circuits = circuits;

    /// <returns>
    /// Blocks with no repetition, whose samplers always give this shot's gates and weights; and the factor by which the
    /// dropped events may change the shot's weight, with no change to the mean over shots.
    /// </returns>
    public static (CircuitBlock[] Blocks, double Relief) Prune(
        CircuitFamily circuits,
        IEnumerable<PauliString> measured,
        RandomStream random
    )
    {
        var pruner = new Pruner(circuits);
        foreach (PauliString pauli in measured)
        {
            pruner.reach.Add(pauli);
        }

        CircuitBlock[] blocks = circuits.Evolution();
        var draws = new Stack<KnownDraw>(blocks.Draws(random).Select(KnownDraw.Of));
        pruner.GoBack(blocks, draws);
        return ([.. Enumerable.Reverse(pruner.kept)], pruner.relief);
    }

    private static FixedGates Block(IEnumerable<CompiledGate> gates) => new([], [.. gates]);

    private void GoBack(CircuitBlock[] blocks, Stack<KnownDraw> draws)
    {
        foreach (CircuitBlock block in Enumerable.Reverse(blocks))
        {
            switch (block)
            {
                case Repetition repeated:
                    for (long run = 0; run < repeated.Count; run++)
                    {
                        GoBack(repeated.Body, draws);
                    }

                    break;
                case FixedGates gates:
                    kept.Add(Block(Reach.Needed(gates.Gates, gate => reach.Passes(gate.Pauli))));
                    break;
                case SampledGates sampled:
                    GoBack(sampled, sampled.Compensation is null ? null : draws.Pop());
                    break;
                case AncillaPreparation or AncillaMeasurement:
                    kept.Add(block);
                    break;
                default:
                    KeepWithAllBefore(block);
                    break;
            }
        }
    }

    private void GoBack(SampledGates block, KnownDraw? draw)
    {
        // The half-steps commute with each other, so those that are needed widen the reach only together.
        bool[] opens = NeededGroups(block);
        Gate[] gates = draw?.Gates ?? [];
        if (block.Controlled)
        {
            // The ancilla is measured, so every gate that it controls counts.
            Array.ForEach(gates, gate => reach.Add(gate.Pauli));
        }
        else
        {
            gates = [.. Reach.Needed(gates.Index(), gate => Passes(gate.Index, draw!)).Select(gate => gate.Item)];
        }

        bool[] closes = NeededGroups(block);
        List<CompiledGate> before = [];
        List<CompiledGate> after = [];
        foreach ((int k, HalfSteps group) in block.Groups.Index())
        {
            bool merges = opens[k] && group.Paulis.All(pauli => gates.All(gate => gate.Pauli.CommutesWith(pauli)));
            before.AddRange(closes[k] && !merges ? group.Closing : []);
            if (opens[k])
            {
                after.AddRange(merges ? group.Merged : group.Opening);
            }
        }

        kept.Add(Block(after));
        if (draw is not null)
        {
            kept.Add(new SampledGates(draw with { Gates = gates }, [], [], block.Controlled, FusesBonds: false));
        }

        kept.Add(Block(before));
    }

    private bool Passes(int place, KnownDraw draw)
    {
        bool isNeeded = reach.Passes(draw.Gates[place]);
        relief *= isNeeded || draw.Reliefs.Length == 0 ? 1 : draw.Reliefs[place];
        return isNeeded;
    }

    private bool[] NeededGroups(SampledGates block)
    {
        bool[] needed = Array.ConvertAll(block.Groups, group => group.Paulis.Any(reach.Clashes));
        foreach (PauliString pauli in block.Groups.Where((_, k) => needed[k]).SelectMany(group => group.Paulis))
        {
            reach.Add(pauli);
        }

        return needed;
    }

    // A block with ancillas of its own may read any qubit.
    private void KeepWithAllBefore(CircuitBlock block)
    {
        kept.Add(block);
        for (int qubit = 0; qubit < circuits.Qubits; qubit++)
        {
            reach.AddAnyLetter(qubit);
        }
    }

    private sealed record KnownDraw(Gate[] Gates, double Weight, double[] Reliefs) : ICompensation
    {
        public static KnownDraw Of(SegmentDraw draw) => new([.. draw.Gates], draw.Weight, [.. draw.Reliefs]);

        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            draw.Clear();
            draw.Gates.AddRange(Gates);
            draw.Weight = Weight;
        }

        public Action<Complex[]> Mean(IStateSpace space) =>
            throw new NotSupportedException(
                "One pruned shot has no mean. Take that of the circuits it was drawn from."
            );
    }
}
