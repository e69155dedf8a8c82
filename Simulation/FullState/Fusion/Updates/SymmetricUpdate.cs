using System.Runtime.CompilerServices;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion.Updates;

/// <summary>
/// Applies to four blocks a 4×4 matrix that equals its transpose, as those of a symmetric formula on real terms do. It
/// takes one real matrix for each part of a <see cref="Triple{TSimd, TVector}"/> in turn. Most factors then serve twice
/// for one load, where a general matrix waits for its loads.
/// </summary>
internal unsafe struct SymmetricUpdate<TSimd, TVector> : IBlockUpdate
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    private const int Parts = 3;
    private const int RowLength = 4;

    private ulong flip1;
    private ulong flip2;
    private TVector* factors;

    [MethodImpl(Jit.Inline)]
    public void Begin(ulong[] flips)
    {
        flip1 = Block<TSimd, TVector>.ByteFlip(flips[1]);
        flip2 = Block<TSimd, TVector>.ByteFlip(flips[2]);
    }

    [MethodImpl(Jit.Inline)]
    public void Load(void* table, ulong entry) => factors = (TVector*)table + (entry * Parts * RowLength * RowLength);

    [MethodImpl(Jit.Inline)]
    public readonly void Apply(byte* state, ulong offset)
    {
        var p0 = (TVector*)(state + offset);
        var p1 = (TVector*)(state + (offset ^ flip1));
        var p2 = (TVector*)(state + (offset ^ flip2));
        var p3 = (TVector*)(state + (offset ^ flip1 ^ flip2));
        var im = new Column(p0[1], p1[1], p2[1], p3[1]);
        var sums = new Column(
            TSimd.Add(im.V0, p0[0]),
            TSimd.Add(im.V1, p1[0]),
            TSimd.Add(im.V2, p2[0]),
            TSimd.Add(im.V3, p3[0])
        );
        Column shared = Product(factors, sums);
        Column newRe = AddProduct(shared, factors + 1, im);
        var re = new Column(p0[0], p1[0], p2[0], p3[0]);
        newRe.Store(p0, p1, p2, p3);
        AddProduct(shared, factors + 2, re).Store(p0 + 1, p1 + 1, p2 + 1, p3 + 1);
    }

    [MethodImpl(Jit.Inline)]
    private static TVector At(TVector* matrix, int row, int column) => matrix[Parts * ((RowLength * row) + column)];

    [MethodImpl(Jit.Inline)]
    private static Column Product(TVector* matrix, Column x)
    {
        var diagonal = new Column(
            TSimd.Multiply(x.V0, At(matrix, 0, 0)),
            TSimd.Multiply(x.V1, At(matrix, 1, 1)),
            TSimd.Multiply(x.V2, At(matrix, 2, 2)),
            TSimd.Multiply(x.V3, At(matrix, 3, 3))
        );
        return AddOffDiagonal(diagonal, matrix, x);
    }

    [MethodImpl(Jit.Inline)]
    private static Column AddProduct(Column total, TVector* matrix, Column x)
    {
        var withDiagonal = new Column(
            TSimd.AddProduct(total.V0, x.V0, At(matrix, 0, 0)),
            TSimd.AddProduct(total.V1, x.V1, At(matrix, 1, 1)),
            TSimd.AddProduct(total.V2, x.V2, At(matrix, 2, 2)),
            TSimd.AddProduct(total.V3, x.V3, At(matrix, 3, 3))
        );
        return AddOffDiagonal(withDiagonal, matrix, x);
    }

    [MethodImpl(Jit.Inline)]
    private static Column AddOffDiagonal(Column y, TVector* matrix, Column x)
    {
        AddCrossed(ref y.V0, ref y.V1, matrix, 0, 1, x.V0, x.V1);
        AddCrossed(ref y.V2, ref y.V3, matrix, 2, 3, x.V2, x.V3);
        AddCrossed(ref y.V0, ref y.V2, matrix, 0, 2, x.V0, x.V2);
        AddCrossed(ref y.V1, ref y.V3, matrix, 1, 3, x.V1, x.V3);
        AddCrossed(ref y.V0, ref y.V3, matrix, 0, 3, x.V0, x.V3);
        AddCrossed(ref y.V1, ref y.V2, matrix, 1, 2, x.V1, x.V2);
        return y;
    }

    /// <summary>Adds what the elements (i, j) and (j, i) contribute.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddCrossed(
        ref TVector yi,
        ref TVector yj,
        TVector* matrix,
        int i,
        int j,
        TVector xi,
        TVector xj
    )
    {
        TVector element = At(matrix, i, j);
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
        public readonly void Store(TVector* p0, TVector* p1, TVector* p2, TVector* p3)
        {
            *p0 = V0;
            *p1 = V1;
            *p2 = V2;
            *p3 = V3;
        }
    }
}
