namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>Rotations whose angles are small whole multiples of one unit, to within rounding.</summary>
internal sealed class SharedAngle
{
    /// <summary>The largest angle is at most this many units.</summary>
    public const long MostUnits = 1 << 14;

    // The relative error that a few multiplications leave in the ratio of two angles.
    private const double Rounding = 1e-14;

    // An angle is tried with the set that was begun last and with this many of the first, which keeps the time linear.
    private const int FirstSetsTried = 4;

    private readonly double largest;
    private long unitsInLargest = 1;

    private SharedAngle(double largest) => this.largest = largest;

    public List<PauliRotation> Rotations { get; } = [];

    public double Unit => largest / unitsInLargest;

    /// <summary>Sorts rotations, none of them by zero, into sets. An angle that fits no other has its own.</summary>
    public static List<SharedAngle> Find(IEnumerable<PauliRotation> rotations)
    {
        List<SharedAngle> sets = [];
        foreach (var alike in rotations.GroupBy(gate => Math.Abs(gate.Angle)).OrderByDescending(alike => alike.Key))
        {
            SharedAngle? set = sets.Take(FirstSetsTried).Concat(sets.TakeLast(1)).FirstOrDefault(Admits);
            if (set is null)
            {
                set = new SharedAngle(alike.Key);
                sets.Add(set);
            }

            set.unitsInLargest *= set.Subdivision(alike.Key)!.Value;
            set.Rotations.AddRange(alike);

            bool Admits(SharedAngle known) => known.Subdivision(alike.Key) is not null;
        }

        return sets;
    }

    /// <summary>The fewest signed powers of two that add up to a number: its non-adjacent form.</summary>
    public static IEnumerable<(int Power, bool IsNegative)> Digits(long number)
    {
        for (int power = 0; number != 0; power++, number >>= 1)
        {
            if (long.IsOddInteger(number))
            {
                long digit = 2 - (number & 3);
                number -= digit;
                yield return (power, digit < 0);
            }
        }
    }

    public long UnitsOf(PauliRotation rotation) => (long)Math.Round(rotation.Angle / Unit);

    // Into how many parts the unit must be cut to measure this angle too. The candidates are the denominators of the
    // ratio's continued fraction.
    private long? Subdivision(double angle)
    {
        double ratio = angle / Unit;
        long most = MostUnits / unitsInLargest;
        (long before, long parts) = (0, 1);
        for (double rest = ratio; parts <= most; (before, parts) = (parts, ((long)rest * parts) + before))
        {
            double units = ratio * parts;
            if (Math.Abs(units - Math.Round(units)) < Rounding * units)
            {
                return parts;
            }

            rest = 1 / (rest - Math.Floor(rest));
            if (!(rest <= most + 1))
            {
                break;
            }
        }

        return null;
    }
}
