using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Tests.Simulation.FullState;

/// <summary>Seeded circuits with large angles and every kind of gate, so that no mistake is small.</summary>
internal static class RandomCircuits
{
    /// <summary>Runs of rotations on a pair, with one flip mask, diagonal, or arbitrary.</summary>
    public static PauliRotation[] Rotations(Random random, int qubits, int runs)
    {
        List<PauliRotation> rotations = [];
        for (int run = 0; run < runs; run++)
        {
            ulong all = (1UL << qubits) - 1,
                pair = all & ((1UL << random.Next(qubits)) | (1UL << random.Next(qubits))),
                flip = Mask(all);
            int kind = random.Next(5);
            double angle = random.NextDouble();
            if (kind == 4)
            {
                rotations.AddRange(
                    new[] { (pair, 0UL), (pair, pair), (0UL, pair) }.Select(m => new PauliRotation(
                        FromMasks(m.Item1, m.Item2),
                        angle
                    ))
                );
                continue;
            }

            for (int k = random.Next(1, 7); k > 0; k--)
            {
                ulong x = kind switch
                {
                    0 => Mask(pair),
                    1 => flip,
                    2 => 0,
                    _ => Mask(all),
                };
                rotations.Add(
                    new PauliRotation(FromMasks(x, Mask(kind == 0 ? pair : all)), (4 * random.NextDouble()) - 2)
                );
            }
        }

        return [.. rotations];

        ulong Mask(ulong within) => (ulong)random.NextInt64() & within;
    }

    /// <summary>Bonds between any two qubits, and fields. Some angles are quarter turns, with no tangent.</summary>
    /// <param name="flipsAlone">Whether a field may flip its qubit. Otherwise the parity is conserved.</param>
    public static PauliRotation[] BondsAndFields(Random random, int qubits, bool flipsAlone)
    {
        string[] kinds = ["XX YY ZZ", "XX YY ZZ", "XX ZZ", "XX YY", "YY", "ZZ", "XY", "ZI"];
        if (flipsAlone)
        {
            kinds = [.. kinds, "XI", "XI ZI", "ZI II XI", "YI XI ZI", "XI IX XX ZZ IX XI"];
        }

        List<PauliRotation> rotations = [];
        for (int run = 0; run < 40; run++)
        {
            int first = random.Next(qubits);
            int second = (first + random.Next(1, qubits)) % qubits;
            Dictionary<string, double> angles = [];
            foreach (string letters in kinds[random.Next(kinds.Length)].Split(' '))
            {
                char[] label = [.. new string('I', qubits)];
                label[first] = letters[0];
                label[second] = letters[1];
                angles.TryAdd(letters, random.Next(8) == 0 ? random.Next(5) * Math.PI / 4 : random.NextDouble() - 0.5);
                rotations.Add(new PauliRotation(PauliString.FromLabel(new string(label)), angles[letters]));
            }
        }

        return [.. rotations];
    }

    public static CircuitFamily Family(int seed, int qubits, CircuitKind kind, bool sampled = true, long segments = 3)
    {
        var random = new Random(seed);
        PauliRotation[] edge =
        [
            .. Enumerable
                .Range(0, qubits / 2)
                .SelectMany(bond =>
                    "XYZ".Select(letter => new PauliRotation(
                        PauliString.FromLabel(new string('I', 2 * bond) + letter + letter),
                        random.NextDouble()
                    ))
                ),
        ];
        var schedule = new TrotterSchedule(Rotations(random, qubits, 1), edge, Rotations(random, qubits, 4), segments);
        return new CircuitFamily(qubits, kind, schedule, sampled ? new Compensation(qubits, kind) : null);
    }

    public static ProductState Start(int seed, int qubits) =>
        ProductState.Parse(new string(new Random(seed).GetItems<char>("01+-rl", qubits)), qubits);

    private static PauliString FromMasks(ulong x, ulong z) => PauliString.FromWords([new PauliWord(0, x, z)]);

    private sealed class Compensation(int qubits, CircuitKind kind) : ICompensation
    {
        public void Draw(ref RandomStream random, SegmentDraw draw)
        {
            if (kind != CircuitKind.AncillaFree)
            {
                draw.Clear();
                draw.Gates.Add(NextGate(ref random));
                draw.Gates.Add(NextGate(ref random));
                return;
            }

            draw.Weight = (2 * random.NextIndex(2)) - 1;
            draw.Gates.Clear();
            for (int k = random.NextIndex(3); k > 0; k--)
            {
                draw.Gates.Add(NextGate(ref random));
            }
        }

        public Action<Complex[]> Mean(IStateSpace space) => throw new NotSupportedException("Backends only draw.");

        private Gate NextGate(ref RandomStream random)
        {
            ulong support = random.NextIndex(5) == 0 ? 0 : random.NextBits() & ((1UL << qubits) - 1);
            PauliString pauli = FromMasks(random.NextBits() & support, random.NextBits() & support);
            return random.NextIndex(3) == 0
                ? Gate.PhasedPauli(pauli, random.NextIndex(4))
                : Gate.Rotation(pauli, random.NextDouble());
        }
    }
}
