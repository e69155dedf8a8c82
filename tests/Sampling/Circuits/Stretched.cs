using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Circuits;

/// <summary>
/// Seeded circuits of five stretches with large angles. The first three merge their half-steps, of which the opening
/// and the closing ones differ. The second draws nothing, the fourth has another edge, and the last draws mid-step.
/// </summary>
internal static class Stretched
{
    public const int Qubits = 3;

    public static CircuitFamily Family(int seed, CircuitKind kind, long repeats = 2)
    {
        var random = new Random(seed);
        PauliRotation[] Turns(string labels) =>
            [
                .. labels
                    .Split(' ')
                    .Select(label => new PauliRotation(PauliString.FromLabel(label), random.NextDouble() - 0.3)),
            ];

        Stretch Next(string edge, long segments, bool isSampled = true)
        {
            PauliRotation[] core = Turns("IYY IXX XZY YZY ZXI IIY");
            var schedule = new TrotterSchedule([], Turns(edge), core, segments) { ClosingEdge = Turns(edge) };
            return kind == CircuitKind.Coherent
                ? new Stretch(schedule, null) { Block = Encoding(random) }
                : new Stretch(schedule, isSampled ? new FewDraws(random, kind != CircuitKind.AncillaFree) : null);
        }

        const string Edge = "XXI YYI ZZI IIZ";
        Stretch first = Next(Edge, repeats);
        Stretch last = Next(Edge, 2);
        Stretch[] stretches =
        [
            first with
            {
                Schedule = first.Schedule with { Once = Turns("ZZZ") },
            },
            Next(Edge, 1, isSampled: false),
            Next(Edge, repeats),
            Next("XII IZY", 1),
            last with
            {
                Schedule = new TrotterSchedule(Turns("XYI"), [], last.Schedule.Core, 2) { Last = Turns("IZX") },
            },
        ];
        return new CircuitFamily(Qubits, kind, stretches);
    }

    /// <summary>
    /// The two operators of one shot, where the ancilla is 0 and where it is 1, and its weight. They are worked out
    /// from the stretches, with no block and no merging.
    /// </summary>
    public static (Operator Zero, Operator One, double Weight) Shot(CircuitFamily circuits, ulong seed, long shot)
    {
        var random = new RandomStream(seed, shot);
        Operator[] branches = [Dense.Identity(Qubits), Dense.Identity(Qubits)];
        double weight = 1;
        void Apply(Operator both) => branches = [both * branches[0], both * branches[1]];

        foreach ((TrotterSchedule schedule, ICompensation? compensation) in circuits.Stretches)
        {
            Apply(Dense.Product(schedule.Once, Qubits));
            for (int segment = 0; segment < schedule.Segments; segment++)
            {
                Apply(segment == 0 && schedule.DrawsMidStep ? Dense.Identity(Qubits) : Dense.Segment(schedule, Qubits));
                var draw = new SegmentDraw();
                compensation?.Draw(ref random, draw);
                weight *= draw.Weight;
                foreach ((int place, Gate gate) in draw.Gates.Index())
                {
                    if (circuits.Kind == CircuitKind.AncillaFree)
                    {
                        Apply(Dense.Gate(gate, Qubits));
                    }
                    else
                    {
                        branches[1 - (place % 2)] = Dense.Gate(gate, Qubits) * branches[1 - (place % 2)];
                    }
                }
            }

            Apply(Dense.Product(schedule.Last, Qubits));
        }

        return (branches[0], branches[1], weight);
    }

    private static PauliString AnyPauli(Random random) => PauliString.FromLabel(random.GetItems<char>("IIXYZ", Qubits));

    private static BlockEncoding Encoding(Random random)
    {
        Complex Small() => new(0.2 * (random.NextDouble() - 0.5), 0.2 * (random.NextDouble() - 0.5));
        return new BlockEncoding([
            (1, PauliString.Identity),
            .. Enumerable.Range(0, random.Next(3)).Select(_ => (Small(), AnyPauli(random))),
        ]);
    }

    /// <summary>Four equally likely draws of two gates each, with weights of their own.</summary>
    private sealed class FewDraws : ICompensation
    {
        private readonly (Gate[] Gates, double Weight)[] draws;

        public FewDraws(Random random, bool isControlled)
        {
            Gate AnyGate()
            {
                PauliString pauli = AnyPauli(random);
                bool isPauli = random.Next(4) == 0 || (pauli.IsIdentity && !isControlled);
                return isPauli
                    ? Gate.PhasedPauli(pauli, random.Next(4))
                    : Gate.Rotation(pauli, random.NextDouble() / 2);
            }

            draws = [.. new[] { 1, 1.1, 0.9, -1 }.Select(weight => (new[] { AnyGate(), AnyGate() }, weight))];
        }

        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            (Gate[] gates, double weight) = draws[random.NextIndex(draws.Length)];
            draw.Clear();
            draw.Gates.AddRange(gates);
            draw.Weight = weight;
        }

        public Action<Complex[]> Mean(IStateSpace space) =>
            state =>
            {
                Operator mean = draws
                    .Select(draw => Dense.Gate(draw.Gates[1], Qubits) * Dense.Gate(draw.Gates[0], Qubits) * draw.Weight)
                    .Aggregate((sum, next) => sum + next);
                (mean / draws.Length * Ket.Build.DenseOfArray(state)).ToArray().CopyTo(state, 0);
            };
    }
}
