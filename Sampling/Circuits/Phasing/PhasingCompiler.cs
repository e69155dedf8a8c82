using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>
/// Compiles rotations for few T gates. Commuting neighbours whose angles share a unit are phased together, in batches
/// that fit the ancillas, wherever that is cheaper. The product is the same, with its phase.
/// </summary>
/// <param name="firstAncilla">A qubit above all that the rotations act on.</param>
internal sealed class PhasingCompiler(int firstAncilla, int ancillas)
{
    // Fewer rotations leave a full adder nothing to add.
    private const int FewestToPhase = 3;

    public static double Price(IEnumerable<PhasedBatch> batches) => batches.Sum(batch => batch.Price);

    /// <summary>The batches in the order applied.</summary>
    public PhasedBatch[] Compile(PauliRotation[] rotations)
    {
        List<PhasedBatch> batches = [];
        List<PauliRotation> plain = [];
        void EndPlain()
        {
            if (plain.Count > 0)
            {
                batches.Add(Plain(plain));
                plain.Clear();
            }
        }

        IEnumerable<PauliRotation> acting = rotations.Where(rotation => !rotation.Pauli.IsIdentity);
        foreach (PhasedBatch batch in CommutingRuns.Of([.. acting], rotation => rotation.Pauli).SelectMany(Commuting))
        {
            if (batch.Carries.Length == 0 && batch.Phase == 0)
            {
                plain.AddRange(batch.Rotations);
                continue;
            }

            EndPlain();
            batches.Add(batch);
        }

        EndPlain();
        return [.. batches];
    }

    /// <summary>The batches of rotations that commute, which may be applied in any order.</summary>
    public IEnumerable<PhasedBatch> Commuting(PauliRotation[] rotations)
    {
        if (rotations.Length < FewestToPhase || ancillas <= PhasedBatch.ScratchQubits)
        {
            return [Plain(rotations)];
        }

        // A Clifford or T rotation is cheaper as it is.
        ILookup<bool, PauliRotation> isGeneral = rotations.ToLookup(gate =>
            GateCount.OfAngle(gate.Angle).GeneralRotations > 0
        );
        return SharedAngle.Find(isGeneral[true]).SelectMany(Cheapest).Prepend(Plain(isGeneral[false]));
    }

    private static PhasedBatch Plain(IEnumerable<PauliRotation> rotations) => new([], [.. rotations]);

    private static long OddPart(long number) => Math.Abs(number) >> BitOperations.TrailingZeroCount(number);

    private static List<PhasedBatch> Cheaper(List<PhasedBatch> first, List<PhasedBatch> second) =>
        Price(second) < Price(first) ? second : first;

    // Angles that differ only by powers of two take one digit each in a sum of their own. In a sum of all they take
    // more digits, but share the rotations.
    private List<PhasedBatch> Cheapest(SharedAngle set)
    {
        IGrouping<long, PauliRotation>[] groups = [.. set.Rotations.GroupBy(gate => OddPart(set.UnitsOf(gate)))];
        List<PhasedBatch> apart =
        [
            .. groups.SelectMany(group => Cheaper([Plain(group)], Phased([.. group], group.Key * set.Unit))),
        ];
        return groups.Length == 1 ? apart : Cheaper(apart, Phased([.. set.Rotations], set.Unit));
    }

    private List<PhasedBatch> Phased(PauliRotation[] rotations, double unit)
    {
        if (rotations.Length < FewestToPhase)
        {
            return [Plain(rotations)];
        }

        List<PauliRotation> plain = [];
        List<(int Power, SignedPauli Bit)> digits = [];
        foreach (PauliRotation rotation in rotations)
        {
            (int Power, bool IsNegative)[] own = [.. SharedAngle.Digits((long)Math.Round(rotation.Angle / unit))];
            if (own.Length * TPrices.Toffoli >= TPrices.TypicalRotation)
            {
                plain.Add(rotation);
                continue;
            }

            digits.AddRange(own.Select(digit => (digit.Power, new SignedPauli(rotation.Pauli, digit.IsNegative))));
        }

        // A batch takes a rotation for each power in it, so it is filled with neighbouring powers.
        IEnumerable<Addend> addends = digits
            .GroupBy(digit => digit.Power, digit => digit.Bit)
            .OrderBy(column => column.Key)
            .SelectMany(column => Addend.Group(column.Key, [.. column]));
        return [Plain(plain), .. WithinAncillas(addends).Select(batch => Adder.Batch(batch, unit, firstAncilla))];
    }

    // The last bit of a sum needs no carry, so a batch has room for one Toffoli more than it has carries.
    private IEnumerable<List<Addend>> WithinAncillas(IEnumerable<Addend> addends)
    {
        int room = ancillas - PhasedBatch.ScratchQubits + 1;
        List<Addend> batch = [];
        int toffolis = 0;
        foreach (Addend addend in addends)
        {
            if (batch.Count > 0 && toffolis + addend.Toffolis > room)
            {
                yield return batch;
                (batch, toffolis) = ([], 0);
            }

            batch.Add(addend);
            toffolis += addend.Toffolis;
        }

        yield return batch;
    }
}
