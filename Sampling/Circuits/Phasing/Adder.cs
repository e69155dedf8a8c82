using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Phasing;

/// <summary>
/// Shortens a sum of commuting Paulis, weighted by powers of two, to about one term for each power. It rests on
/// A + B + C = ABC + 2M, where M is their majority. The product ABC is a Pauli again and needs no gate, so only the
/// carries take ancillas.
/// </summary>
internal sealed class Adder
{
    private readonly int firstCarry;
    private readonly List<Queue<SignedPauli>> columns = [];
    private readonly List<Carry> carries = [];
    private double constant;

    private Adder(int firstAncilla) => firstCarry = firstAncilla + PhasedBatch.ScratchQubits;

    /// <summary>The batch that applies exp(−i · unit · sum of the addends).</summary>
    public static PhasedBatch Batch(IEnumerable<Addend> addends, double unit, int firstAncilla)
    {
        var adder = new Adder(firstAncilla);
        foreach (Addend addend in addends)
        {
            adder.Enter(addend);
        }

        for (int power = 0; power < adder.columns.Count; power++)
        {
            adder.Shorten(power);
        }

        return new PhasedBatch([.. adder.carries], adder.Rotations(unit), adder.constant * unit);
    }

    private void Enter(Addend addend)
    {
        (int power, SignedPauli[] bits) = addend;
        SignedPauli sum = bits.Length == 1 ? bits[0] : Add(power, bits[0], bits[1], bits[2]);
        if (bits.Length < 4)
        {
            Put(power, sum);
        }
        else if (sum == bits[3])
        {
            // Otherwise the sum is minus the fourth bit, and the two cancel.
            Put(power + 1, sum);
        }
    }

    private void Shorten(int power)
    {
        // A sum goes to the back of the queue, so the adders form a tree and the strings stay short.
        Queue<SignedPauli> column = columns[power];
        while (column.Count >= 3)
        {
            Put(power, Add(power, column.Dequeue(), column.Dequeue(), column.Dequeue()));
        }

        if (column.Count == 2 && HalfAdderPays(power))
        {
            // The third input is +I, which is taken off again.
            Put(power, Add(power, default, column.Dequeue(), column.Dequeue()));
            constant -= Math.ScaleB(1, power);
        }
    }

    private SignedPauli Add(int power, SignedPauli a, SignedPauli b, SignedPauli c)
    {
        // The first input is read most often, so it is the shortest.
        SignedPauli[] inputs = [.. new[] { a, b, c }.OrderBy(bit => bit.Pauli.Weight)];
        Put(power + 1, new SignedPauli(PauliString.On(firstCarry + carries.Count, 'Z'), IsNegative: false));
        carries.Add(new Carry(inputs[0], inputs[1], inputs[2]));
        return a.Times(b).Times(c);
    }

    private void Put(int power, SignedPauli bit)
    {
        if (bit.Pauli.IsIdentity)
        {
            constant += Math.ScaleB(bit.Sign, power);
            return;
        }

        while (columns.Count <= power)
        {
            columns.Add([]);
        }

        columns[power].Enqueue(bit);
    }

    // A half adder only moves a bit up a column. That pays if it leads to a full adder there or further up.
    private bool HalfAdderPays(int power)
    {
        Dictionary<(int, int), double> known = [];
        double PriceFrom(int column, int carried)
        {
            if (column >= columns.Count && carried == 0)
            {
                return 0;
            }

            if (!known.TryGetValue((column, carried), out double price))
            {
                int bits = carried + (column < columns.Count ? columns[column].Count : 0);
                int adders = Math.Max(0, bits - 1) / 2;
                int left = bits - (2 * adders);
                price = TPrices.Of(left, adders) + PriceFrom(column + 1, adders);
                if (left == 2)
                {
                    price = Math.Min(price, TPrices.Of(1, adders + 1) + PriceFrom(column + 1, adders + 1));
                }

                known[(column, carried)] = price;
            }

            return price;
        }

        return TPrices.Of(1, 1) + PriceFrom(power + 1, 1) < TPrices.Of(2, 0) + PriceFrom(power + 1, 0);
    }

    // A Pauli that is left in several columns takes one rotation.
    private PauliRotation[] Rotations(double unit)
    {
        IEnumerable<PauliRotation> rotations = columns
            .SelectMany((column, power) => column.Select(bit => (bit.Pauli, Multiple: Math.ScaleB(bit.Sign, power))))
            .GroupBy(term => term.Pauli, term => term.Multiple)
            .Select(same => new PauliRotation(same.Key, same.Sum() * unit));
        return [.. rotations.Where(rotation => rotation.Angle != 0)];
    }
}
