using System.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

/// <summary>Ladder operators as matrices on occupation numbers, with no Pauli algebra.</summary>
internal static class DenseFermions
{
    /// <summary>The product, read as written: a mode is created where its flag is true.</summary>
    public static Operator Product(int modes, params (int Mode, bool Creates)[] ladders)
    {
        Operator product = Dense.Identity(modes) * 0;
        AddProduct(product, 1, ladders);
        return product;
    }

    public static void AddProduct(Operator sum, Complex coefficient, params (int Mode, bool Creates)[] ladders)
    {
        for (int start = 0; start < sum.ColumnCount; start++)
        {
            int state = start;
            Complex amplitude = coefficient;
            foreach ((int mode, bool creates) in ladders.Reverse())
            {
                bool occupied = ((state >> mode) & 1) == 1;
                int below = int.PopCount(state & ((1 << mode) - 1));
                amplitude *= occupied == creates ? 0 : Math.Pow(-1, below);
                state ^= 1 << mode;
            }

            sum[state, start] += amplitude;
        }
    }

    /// <summary>Σ h a†a + ½ Σ (pq|rs) a†_p a†_r a_s a_q, where mode 2k is orbital k with spin up.</summary>
    /// <param name="oneBody">Takes two modes of one spin.</param>
    /// <param name="twoBody">Takes two such pairs.</param>
    public static Operator Molecule(
        int orbitals,
        double constant,
        Func<int, int, double> oneBody,
        Func<int, int, int, int, double> twoBody
    )
    {
        int modes = 2 * orbitals;
        Operator sum = Dense.Identity(modes) * constant;
        (int, int)[] pairs =
        [
            .. from p in Enumerable.Range(0, modes)
            from q in Enumerable.Range(0, modes)
            where p % 2 == q % 2
            select (p, q),
        ];
        foreach ((int p, int q) in pairs)
        {
            AddProduct(sum, oneBody(p, q), (p, true), (q, false));
            foreach ((int r, int s) in pairs)
            {
                AddProduct(sum, twoBody(p, q, r, s) / 2, (p, true), (r, true), (s, false), (q, false));
            }
        }

        return sum;
    }

    public static void AssertIs(Operator expected, PauliSum sum)
    {
        Assert.Equal(expected.RowCount, 1 << sum.Qubits);
        Assert.InRange((expected - Dense.Sum(sum, sum.Qubits)).FrobeniusNorm(), 0, 1e-12 * expected.FrobeniusNorm());
    }
}
