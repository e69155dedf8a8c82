using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Sampling.Circuits.Phasing;

/// <summary>Seeded rotations that share angles, with every case that the adder has.</summary>
internal static class Phased
{
    public const int Qubits = 4;

    private static readonly string[] Layers =
    [
        "XXII YYII ZZII IIXX IIYY IIZZ",
        "ZZII IZZI IIZZ ZIIZ",
        "XXYY YYXX XYYX YXXY XXXX YYYY XYXY YXYX",
        "YIII IYII IIYI IIIY YYII YIYY IYYY YYYY IYIY YIIY",
        "XIII IZII IIYI IIIX",
    ];

    /// <summary>A layer's angles are one unit up to sign, or for an odd seed small multiples of it.</summary>
    public static PauliRotation[] Rotations(int seed)
    {
        var random = new Random(seed);
        int[] multiples = seed % 2 == 0 ? [1, -1] : [1, -1, 1, -1, 2, -3, 4, 7];
        IEnumerable<PauliRotation> Layer(string labels)
        {
            double unit = 0.1 + random.NextDouble();
            return labels
                .Split(' ')
                .Select(label => new PauliRotation(
                    PauliString.FromLabel(label),
                    unit * random.GetItems(multiples, 1)[0]
                ))
                .ToArray();
        }

        return [.. Layers.SelectMany(Layer)];
    }

    public static CircuitFamily Family(
        PauliRotation[] rotations,
        int qubits,
        int ancillas,
        CircuitKind kind = CircuitKind.AncillaFree,
        long segments = 1
    ) => new(qubits, kind, new TrotterSchedule([], [], rotations, segments), null) { Cost = new TCost(ancillas) };
}
