using System.Runtime.CompilerServices;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>One complex number in each lane, as amplitudes lie in memory. All arithmetic is lane by lane.</summary>
[method: MethodImpl(Jit.Inline)]
internal unsafe struct Block<TSimd, TVector>(TVector re, TVector im)
    where TSimd : struct, ISimd<TVector>
    where TVector : unmanaged
{
    public TVector Re = re;
    public TVector Im = im;

    public static int Lanes
    {
        [MethodImpl(Jit.Inline)]
        get => TSimd.Lanes;
    }

    [MethodImpl(Jit.Inline)]
    public static Block<TSimd, TVector> operator +(Block<TSimd, TVector> left, Block<TSimd, TVector> right) =>
        new(TSimd.Add(left.Re, right.Re), TSimd.Add(left.Im, right.Im));

    [MethodImpl(Jit.Inline)]
    public static Block<TSimd, TVector> operator -(Block<TSimd, TVector> left, Block<TSimd, TVector> right) =>
        new(TSimd.Subtract(left.Re, right.Re), TSimd.Subtract(left.Im, right.Im));

    [MethodImpl(Jit.Inline)]
    public static Block<TSimd, TVector> operator *(Block<TSimd, TVector> left, Block<TSimd, TVector> right) =>
        new(
            TSimd.SubtractProduct(TSimd.Multiply(left.Re, right.Re), left.Im, right.Im),
            TSimd.AddProduct(TSimd.Multiply(left.Re, right.Im), left.Im, right.Re)
        );

    /// <summary>The bits of a mask that choose the lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static int LaneBitsOf(ulong mask) => (int)mask & (Lanes - 1);

    /// <summary>
    /// What to XOR into a block's offset in bytes to flip the bits of the mask that choose the block.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static ulong ByteFlip(ulong mask) => mask / (ulong)Lanes * 2 * (ulong)sizeof(TVector);

    /// <summary>The control with which <see cref="Shuffle"/> flips the bits of the mask that choose the lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector ShuffleControl(ulong mask) => TSimd.ShuffleControl(LaneBitsOf(mask));

    [MethodImpl(Jit.Inline)]
    public static Block<TSimd, TVector> Read(void* source) => new(((TVector*)source)[0], ((TVector*)source)[1]);

    /// <summary>
    /// Each lane from <paramref name="positive"/> or <paramref name="negative"/>, by its sign in
    /// <paramref name="signs"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Block<TSimd, TVector> Select(
        TVector signs,
        Block<TSimd, TVector> positive,
        Block<TSimd, TVector> negative
    ) => new(TSimd.Select(signs, positive.Re, negative.Re), TSimd.Select(signs, positive.Im, negative.Im));

    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> Shuffle(TVector control) =>
        new(TSimd.Shuffle(Re, control), TSimd.Shuffle(Im, control));

    /// <summary>The same, but at no cost for a flip that is known to keep the lane.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> Align<TReach>(TVector control)
        where TReach : struct, IReach => TReach.ChangesLane ? Shuffle(control) : this;

    /// <summary>factor · this.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> Scale(TVector factor) =>
        new(TSimd.Multiply(factor, Re), TSimd.Multiply(factor, Im));

    /// <summary>this + factor · other.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> AddReal(TVector factor, Block<TSimd, TVector> other) =>
        new(TSimd.AddProduct(Re, factor, other.Re), TSimd.AddProduct(Im, factor, other.Im));

    /// <summary>this − factor · other.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> SubtractReal(TVector factor, Block<TSimd, TVector> other) =>
        new(TSimd.SubtractProduct(Re, factor, other.Re), TSimd.SubtractProduct(Im, factor, other.Im));

    /// <summary>this + i · factor · other.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> AddImaginary(TVector factor, Block<TSimd, TVector> other) =>
        new(TSimd.SubtractProduct(Re, factor, other.Im), TSimd.AddProduct(Im, factor, other.Re));

    /// <summary>this + factor · other.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Block<TSimd, TVector> AddProduct(Block<TSimd, TVector> factor, Block<TSimd, TVector> other) =>
        AddReal(factor.Re, other).AddImaginary(factor.Im, other);

    /// <summary>Unlike an assignment, this leaves the block in registers.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Store(void* target)
    {
        ((TVector*)target)[0] = Re;
        ((TVector*)target)[1] = Im;
    }
}
