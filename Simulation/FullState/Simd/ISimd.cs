namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// The arithmetic of one vector width and precision. Implemented by structs, so that the JIT specialises each kernel.
/// </summary>
internal unsafe interface ISimd<TVector>
    where TVector : unmanaged
{
    static abstract int Lanes { get; }

    static abstract TVector Broadcast(double value);

    /// <summary>One value for each lane, rounded to the lane's precision.</summary>
    static abstract TVector Load(double* values);

    /// <summary>One mask of at most 32 bits for each lane, as <see cref="NegateWhere"/> takes them.</summary>
    static abstract TVector LoadMasks(ulong* masks);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Subtract(TVector left, TVector right);

    static abstract TVector Multiply(TVector left, TVector right);

    /// <summary>total + left · right.</summary>
    static abstract TVector AddProduct(TVector total, TVector left, TVector right);

    /// <summary>total − left · right.</summary>
    static abstract TVector SubtractProduct(TVector total, TVector left, TVector right);

    /// <summary>The vector, negated when <paramref name="count"/> is odd.</summary>
    static abstract TVector NegateIfOdd(TVector vector, ulong count);

    /// <summary>
    /// The vector, negated in the lanes where <paramref name="masks"/>, read as integers, have this bit.
    /// </summary>
    static abstract TVector NegateWhere(TVector vector, TVector masks, int bit);

    /// <summary>
    /// Each lane from <paramref name="positive"/> or <paramref name="negative"/>, by its sign in
    /// <paramref name="signs"/>.
    /// </summary>
    static abstract TVector Select(TVector signs, TVector positive, TVector negative);

    static abstract double Sum(TVector vector);

    /// <summary>
    /// The control with which <see cref="Shuffle"/> moves lane l to lane l ^ <paramref name="flip"/>.
    /// </summary>
    static abstract TVector ShuffleControl(int flip);

    static abstract TVector Shuffle(TVector vector, TVector control);
}
