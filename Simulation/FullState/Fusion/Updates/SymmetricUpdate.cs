using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies to four blocks a 4×4 matrix that equals its transpose, as those of a symmetric formula on real terms do. It
/// takes one real matrix for each part of a <see cref="Triple{TSimd, TVector}"/> in turn.
/// </summary>
/// <remarks>
/// Rows 0 and 1 share the product of their common element with x0 + x1, and rows 2 and 3 do likewise. That leaves 14
/// multiplications of 16, and the additions run beside them. The factors are those two elements, the diagonal less
/// them, and the four elements that join the two pairs of rows.
/// </remarks>
internal unsafe struct SymmetricUpdate<TSimd, TVector> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private const int Parts = 3;

    private ulong flip1;
    private ulong flip2;
    private TVector* factors;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip1 = Block<TSimd, TVector>.ByteFlip(flips[0]);
        flip2 = Block<TSimd, TVector>.ByteFlip(flips[1]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry) =>
        factors = (TVector*)table + (entry * Parts * MatrixGate.SymmetricFactors);

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        var p0 = (TVector*)(state + offset);
        var p1 = (TVector*)(state + (offset ^ flip1));
        var p2 = (TVector*)(state + (offset ^ flip2));
        var p3 = (TVector*)(state + (offset ^ flip1 ^ flip2));
        var im = new Column(p0[1], p1[1], p2[1], p3[1]);
        Column toRe = Product(factors + 1, im);
        var re = new Column(p0[0], p1[0], p2[0], p3[0]);
        Column sums = re.Plus(im);
        Column toIm = Product(factors + 2, re);
        Column shared = Product(factors, sums);
        toRe.Plus(shared).Store(p0, p1, p2, p3);
        toIm.Plus(shared).Store(p0 + 1, p1 + 1, p2 + 1, p3 + 1);
    }

    [MethodImpl(Jit.Inline)]
    private static Column Product(TVector* matrix, Column x)
    {
        TVector lower = TSimd.Multiply(TSimd.Add(x.V0, x.V1), matrix[0]);
        TVector upper = TSimd.Multiply(TSimd.Add(x.V2, x.V3), matrix[Parts]);
        var y = new Column(
            TSimd.AddProduct(lower, x.V0, matrix[2 * Parts]),
            TSimd.AddProduct(lower, x.V1, matrix[3 * Parts]),
            TSimd.AddProduct(upper, x.V2, matrix[4 * Parts]),
            TSimd.AddProduct(upper, x.V3, matrix[5 * Parts])
        );
        AddCrossed(ref y.V0, ref y.V2, matrix[6 * Parts], x.V0, x.V2);
        AddCrossed(ref y.V1, ref y.V3, matrix[7 * Parts], x.V1, x.V3);
        AddCrossed(ref y.V0, ref y.V3, matrix[8 * Parts], x.V0, x.V3);
        AddCrossed(ref y.V1, ref y.V2, matrix[9 * Parts], x.V1, x.V2);
        return y;
    }

    /// <summary>Adds what the elements (i, j) and (j, i) contribute.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddCrossed(ref TVector yi, ref TVector yj, TVector element, TVector xi, TVector xj)
    {
        yi = TSimd.AddProduct(yi, xj, element);
        yj = TSimd.AddProduct(yj, xi, element);
    }

    /// <summary>One vector for each of the four blocks.</summary>
    [method: MethodImpl(Jit.Inline)]
    private struct Column(TVector v0, TVector v1, TVector v2, TVector v3)
    {
        public TVector V0 = v0;
        public TVector V1 = v1;
        public TVector V2 = v2;
        public TVector V3 = v3;

        [MethodImpl(Jit.Inline)]
        public readonly Column Plus(Column other) =>
            new(TSimd.Add(V0, other.V0), TSimd.Add(V1, other.V1), TSimd.Add(V2, other.V2), TSimd.Add(V3, other.V3));

        [MethodImpl(Jit.Inline)]
        public readonly void Store(TVector* p0, TVector* p1, TVector* p2, TVector* p3)
        {
            *p0 = V0;
            *p1 = V1;
            *p2 = V2;
            *p3 = V3;
        }
    }
}
