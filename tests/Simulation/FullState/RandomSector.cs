using System.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Tests.Simulation.FullState;

/// <summary>A seeded sector, with Paulis and states that lie in it.</summary>
internal sealed class RandomSector
{
    private readonly ulong[] flips;
    private readonly ulong member;

    /// <param name="flipCount">The sector's rank is at most this.</param>
    public RandomSector(int seed, int qubits, int flipCount)
    {
        Random = new Random(seed);
        Qubits = qubits;

        // Half the sectors have flips of few qubits, as lattices do.
        flips = [.. Enumerable.Range(0, flipCount).Select(_ => seed % 2 == 0 ? Mask() : Mask() & Mask())];
        member = Mask();
        Sector = new Sector(qubits, flips, member);
    }

    public static Kernels[] EveryWidth { get; } = [Kernels.OfWidth(128), Kernels.OfWidth(256), Kernels.OfWidth(512)];

    public static Kernels[] EveryWidthAndPrecision { get; } =
    [.. EveryWidth, .. EveryWidth.Select(kernels => kernels.InSinglePrecision())];

    public Random Random { get; }

    public int Qubits { get; }

    public Sector Sector { get; }

    /// <summary>One of the sector's basis states, as a letter for each qubit.</summary>
    public string Letters => string.Concat(Enumerable.Range(0, Qubits).Select(qubit => (member >> qubit) & 1));

    public ulong Mask() => (ulong)Random.NextInt64() & ((1UL << Qubits) - 1);

    public ulong Flip() => flips.Aggregate(0UL, (sum, flip) => Random.Next(2) == 0 ? sum : sum ^ flip);

    public PauliString Pauli() => PauliString.FromMasks(Flip(), Mask());

    public PauliString AnyPauli() => PauliString.FromMasks(Mask(), Mask());

    /// <summary>Some of the terms share a flip.</summary>
    public PauliSum Sum(int terms) =>
        new(Enumerable.Range(0, terms).Select(_ => new PauliTerm(Random.NextDouble() - 0.5, Pauli())), Qubits);

    /// <summary>The sector's basis states in rising order, found without the product's arithmetic.</summary>
    public int[] BasisStates()
    {
        SortedSet<int> reached = [(int)member];
        foreach (ulong flip in flips)
        {
            reached.UnionWith([.. reached.Select(state => state ^ (int)flip)]);
        }

        return [.. reached];
    }

    /// <summary>A state of the sector, as its own amplitudes and as those of the whole register.</summary>
    public (Complex[] Stored, Ket Whole) State()
    {
        Complex[] stored = Ket.Build.Random(BasisStates().Length, Random.Next()).Normalize(2).ToArray();
        return (stored, Whole(stored));
    }

    public Ket Whole(Complex[] stored) => Ket.Build.DenseOfIndexed(1 << Qubits, BasisStates().Zip(stored));
}
