namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// The orbitals of (ij|kl) in chemists' order, counted from 0. A one-body integral h_ij has K = L = −1.
/// </summary>
internal readonly record struct IntegralIndex(int I, int J, int K = -1, int L = -1) : IComparable<IntegralIndex>
{
    public bool IsOneBody => K < 0;

    public int Highest => Math.Max(Math.Max(I, J), Math.Max(K, L));

    /// <summary>The same integral with its two electrons exchanged: (kl|ij).</summary>
    public IntegralIndex ElectronsSwapped => new(K, L, I, J);

    /// <summary>The integral of the Hermitian conjugate term: (ji|lk).</summary>
    public IntegralIndex Conjugate => new(J, I, L, K);

    /// <summary>The exchange integral that goes with this one: (il|kj).</summary>
    public IntegralIndex Exchanged => new(I, L, K, J);

    /// <summary>Without the spins, where an index of <paramref name="orbitals"/> or more is spin down.</summary>
    public IntegralIndex Spatial(int orbitals) => Map(index => index % orbitals);

    public IntegralIndex Shifted(int by) => Map(index => index + by);

    public IntegralIndex Map(Func<int, int> change) =>
        IsOneBody ? new(change(I), change(J)) : new(change(I), change(J), change(K), change(L));

    /// <summary>The integrals that equal this one, itself included. Some may occur twice.</summary>
    public IntegralIndex[] Partners(bool eightfold)
    {
        if (IsOneBody)
        {
            return [this, Conjugate];
        }

        if (!eightfold)
        {
            return [this, Conjugate, ElectronsSwapped, ElectronsSwapped.Conjugate];
        }

        return
        [
            this,
            new(J, I, K, L),
            new(I, J, L, K),
            Conjugate,
            ElectronsSwapped,
            new(L, K, I, J),
            new(K, L, J, I),
            ElectronsSwapped.Conjugate,
        ];
    }

    public int CompareTo(IntegralIndex other) => (I, J, K, L).CompareTo((other.I, other.J, other.K, other.L));
}
