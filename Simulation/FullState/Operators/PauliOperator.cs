using System.Numerics;
using System.Runtime.Intrinsics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Operators;

/// <summary>
/// A fixed Pauli sum as a map on the amplitudes of a sector. It works in double precision, and stores nothing of
/// the size of a state. Immutable, so threads may share it.
/// </summary>
internal sealed class PauliOperator
{
    // Below about 0.1 ms of work, more threads cost more than they save.
    private const long FewestParallelUpdates = 1 << 20;

    private readonly TileAction tiles;
    private readonly int length;

    /// <summary>The sum on a whole register of <paramref name="length"/> amplitudes, with qubit q at bit q.</summary>
    public PauliOperator(IEnumerable<PauliTerm> terms, int length)
        : this(terms, Sector.Whole(BitOperations.Log2((uint)length)), Kernels.Best) { }

    /// <param name="terms">None of them leaves the sector.</param>
    public PauliOperator(IEnumerable<PauliTerm> terms, Sector sector, Kernels kernels)
    {
        length = 1 << sector.Rank;
        RealTerm[] real = [.. terms.Select(term => RealTerm.Of(sector.Restrict(term.Pauli), term.Coefficient))];

        // A state that is shorter than a vector takes a narrower one. One amplitude fills the narrowest.
        tiles = Math.Min(kernels.Width / (8 * sizeof(double)), 2L * length) switch
        {
            8 => new VectorTileAction<Simd512<double>, Vector512<double>>(real, sector.Rank),
            4 => new VectorTileAction<Simd256<double>, Vector256<double>>(real, sector.Rank),
            _ => new VectorTileAction<Simd128<double>, Vector128<double>>(real, sector.Rank),
        };
    }

    /// <summary>How many amplitudes one application reads: all of them for each different flip.</summary>
    public long Work => (long)tiles.Groups * length;

    /// <summary>Adds factor · (the sum) · source to a different vector.</summary>
    public void AddTo(
        Complex[] target,
        Complex factor,
        Complex[] source,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(target.Length, length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(source.Length, length);
        Parts.Run(tiles.Count, ThreadsOf(threads), tile => tiles.AddTo(target, factor, source, tile), cancellation);
    }

    /// <summary>⟨state|sum|state⟩. The result does not depend on the threads.</summary>
    public double Expectation(Complex[] state, int threads = 1, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(state.Length, length);
        double[] sums = new double[tiles.Count];
        Parts.Run(tiles.Count, ThreadsOf(threads), tile => sums[tile] = tiles.Expectation(state, tile), cancellation);
        return sums.Sum();
    }

    private int ThreadsOf(int threads) => Work >= FewestParallelUpdates ? threads : 1;
}
