using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Fusion;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Measuring;

/// <summary>
/// A measurement of every qubit in a letter of its own, carried out without leaving the sector. Immutable, so threads
/// may share it.
/// </summary>
/// <remarks>
/// The qubits are taken from the highest down. If some product of a qubit's letter with letters above it stays in the
/// sector, measuring that product gives the qubit's outcome. Otherwise every such product has the expectation zero, so
/// the outcome is a fair coin. The products commute, so quarter turns can make each of them a parity of index bits.
/// </remarks>
internal sealed class SectorMeasurement
{
    private const int PowerOfMinusI = 3;

    private readonly Sector sector;
    private readonly PauliString basis;

    // The products of letters that leave the sector, reduced so that each excess lacks the highest bit of those before.
    private readonly List<(ulong Excess, ulong Qubits)> leaving = [];

    // Each stands for exp(−iπP/4), in the order applied.
    private readonly List<MaskedPauli> turns = [];

    // The index bits below this one are not yet tied to an outcome.
    private int unusedBits;

    /// <param name="basis">The letters. A qubit that has none is measured in Z.</param>
    public SectorMeasurement(Sector sector, PauliString basis, Kernels kernels)
    {
        this.sector = sector;
        this.basis = basis;
        unusedBits = sector.Rank;
        Rules = new QubitRule[sector.Qubits];
        for (int qubit = sector.Qubits - 1; qubit >= 0; qubit--)
        {
            Rules[qubit] = FindRule(qubit);
        }

        IEnumerable<PauliRotation> rotations = turns.Select(turn => new PauliRotation(
            PauliString.FromMasks(turn.X, turn.Z),
            Math.PI / 4
        ));
        BasisChange = new FusedCircuit(rotations, sector.Rank, kernels);
    }

    /// <summary>
    /// The gates on the index bits that must come before an index is drawn. There are none for Z alone.
    /// </summary>
    public FusedCircuit BasisChange { get; }

    /// <summary>One for each qubit of the register.</summary>
    public QubitRule[] Rules { get; }

    /// <summary>exp(−iπK/4) · P · exp(iπK/4).</summary>
    private static MaskedPauli Turned(MaskedPauli pauli, MaskedPauli turn)
    {
        if (pauli.CommutesWith(turn))
        {
            return pauli;
        }

        MaskedPauli product = turn.Times(pauli);
        return product with { Power = (product.Power + PowerOfMinusI) & 3 };
    }

    private QubitRule FindRule(int qubit)
    {
        ulong qubits = 1UL << qubit;
        ulong excess = sector.Excess(basis.XMask & qubits);
        foreach ((ulong otherExcess, ulong otherQubits) in leaving)
        {
            if ((excess ^ otherExcess) < excess)
            {
                excess ^= otherExcess;
                qubits ^= otherQubits;
            }
        }

        if (excess != 0)
        {
            leaving.Add((excess, qubits));
            return new QubitRule(OutcomeSource.Coin, 0, 0, 0);
        }

        ulong signs = basis.ZMask | ~basis.XMask;
        MaskedPauli product = sector.Restrict(PauliString.FromMasks(basis.XMask & qubits, signs & qubits));
        product = turns.Aggregate(product, Turned);

        // The product commutes with the Z of each index bit in use, so it flips none of those.
        ulong unused = (1UL << unusedBits) - 1;
        bool needsBit = ((product.X | product.Z) & unused) != 0;
        if (needsBit)
        {
            unusedBits--;
            product = TurnOntoBit(product, 1UL << unusedBits);
        }

        OutcomeSource source = needsBit ? OutcomeSource.NextIndexBit : OutcomeSource.EarlierOutcomes;
        return new QubitRule(source, qubits, product.Z, product.Sign < 0 ? 1 : 0);
    }

    /// <summary>
    /// Adds the turns after which the product is Z on this bit, and the identity on the bits below it.
    /// </summary>
    private MaskedPauli TurnOntoBit(MaskedPauli product, ulong bit)
    {
        ulong reach = (2 * bit) - 1;
        if (product.X == 0 && (product.Z & reach) == bit)
        {
            return product;
        }

        if ((product.X & bit) == 0)
        {
            product = TurnToFlip(product, bit);
        }

        return AddTurn(product, product.X, (product.Z & reach) ^ bit);
    }

    /// <summary>
    /// Turns about a Pauli that flips the bit and anticommutes with the product, which then flips the bit too.
    /// </summary>
    private MaskedPauli TurnToFlip(MaskedPauli product, ulong bit)
    {
        if ((product.Z & bit) != 0)
        {
            return AddTurn(product, bit, 0);
        }

        ulong lower = 1UL << BitOperations.TrailingZeroCount(product.X | product.Z);
        return (product.X & lower) != 0 ? AddTurn(product, bit, lower) : AddTurn(product, bit | lower, 0);
    }

    private MaskedPauli AddTurn(MaskedPauli product, ulong x, ulong z)
    {
        var turn = new MaskedPauli(x, z, BitOperations.PopCount(x & z) & 3);
        turns.Add(turn);
        return Turned(product, turn);
    }
}
