using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Tries a sample of the terms and keeps those that anticommute. In a molecule a good share of all terms do, so this
/// costs the same for any number of terms.
/// </summary>
/// <remarks>
/// Each term fills slots in proportion to its size, and at least one. The slots are dealt out to blocks of 64 in turn,
/// so that each block spans all the terms. A block's letters are stored by qubit, with a bit for each slot. So one
/// exclusive or for each letter of a string tries it against a whole block.
/// </remarks>
internal sealed class SampledPartners : PartnerSource
{
    private const int SlotsPerBlock = 64;

    // More slots follow the terms' sizes more closely. Beyond this many, the time to fill them matters more.
    private const int MostSlotsPerTerm = 16;
    private const int FewestSlotsPerTerm = 3;
    private const int AmpleSlots = 1 << 17;

    // A search tries enough blocks to find about this many partners for each degree of the cluster.
    private const int PartnersPerDegree = 2;
    private const int MostBlocksTried = 64;

    private const int BlocksPerClashWeight = 4;
    private const int TermsInSurvey = 96;

    private readonly PauliTerm[] terms;
    private readonly int qubits;
    private readonly int blocks;
    private readonly int[] termInSlot;

    // For each block, a word for each qubit that marks the slots with X or Y, and then one for those with Z or Y.
    private readonly ulong[] letters;

    private readonly double oddsPerSlot;
    private readonly double blocksPerPartner;

    /// <param name="terms">The formula's terms, and then the omitted ones.</param>
    public SampledPartners(PauliTerm[] terms, int formulaTerms)
    {
        this.terms = terms;
        qubits = terms.Max(term => term.Pauli.MinimumQubits);
        double[] sizes = [.. terms.Take(formulaTerms).Select(term => term.Size)];
        oddsPerSlot = sizes.Average() / Math.Clamp(AmpleSlots / formulaTerms, FewestSlotsPerTerm, MostSlotsPerTerm);
        int[] slots = Array.ConvertAll(sizes, size => Math.Max(1, (int)Math.Round(size / oddsPerSlot)));
        Odds = Array.ConvertAll(slots, count => count * oddsPerSlot);

        // The slots that are left over hold no letters, and so are never found.
        blocks = (slots.Sum() + SlotsPerBlock - 1) / SlotsPerBlock;
        termInSlot = new int[blocks * SlotsPerBlock];
        letters = new ulong[blocks * 2 * qubits];
        int dealt = 0;
        for (int term = 0; term < formulaTerms; term++)
        {
            for (int copy = 0; copy < slots[term]; copy++, dealt++)
            {
                Fill(block: dealt % blocks, slot: dealt / blocks, term);
            }
        }

        blocksPerPartner = 1 / (SlotsPerBlock * TypicalShare());
    }

    public override bool IsExact => false;

    public override double[] Odds { get; }

    public override double[] ClashWeights() =>
        Array.ConvertAll(terms, term => oddsPerSlot * termInSlot.Length * AnticommutingShare(term.Pauli));

    public override IPartnerWalk NewWalk() => new Walk(this);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int block, int slot, int term)
    {
        termInSlot[(block * SlotsPerBlock) + slot] = term;
        PauliString pauli = terms[term].Pauli;
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            int first = FirstLetter(block, word);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                letters[first + (2 * bit)] |= ((word.X >> bit) & 1) << slot;
                letters[first + (2 * bit) + 1] |= ((word.Z >> bit) & 1) << slot;
            }
        }
    }

    private int FirstLetter(int block, PauliWord word) => 2 * ((block * qubits) + (64 * word.Index));

    // A bit for each slot of the block whose term anticommutes with the string.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Anticommuting(int block, in PauliString pauli)
    {
        ulong found = 0;
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            ReadOnlySpan<ulong> ofWord = letters.AsSpan(FirstLetter(block, word));
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                // The negative of a bit is a mask of all ones or none.
                int bit = BitOperations.TrailingZeroCount(bits);
                found ^= ofWord[2 * bit] & (0 - ((word.Z >> bit) & 1));
                found ^= ofWord[(2 * bit) + 1] & (0 - ((word.X >> bit) & 1));
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AnticommutingShare(PauliString pauli)
    {
        int found = 0;
        for (int k = 0; k < BlocksPerClashWeight; k++)
        {
            found += BitOperations.PopCount(Anticommuting(k * blocks / BlocksPerClashWeight, pauli));
        }

        return (double)found / (BlocksPerClashWeight * SlotsPerBlock);
    }

    // The largest terms of a molecule mostly commute with each other, and clusters grow from those that do not.
    private double TypicalShare()
    {
        var random = new RandomStream(0);
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < TermsInSurvey; k++)
        {
            double share = AnticommutingShare(terms[termInSlot[random.NextIndex(termInSlot.Length)]].Pauli);
            sum += share;
            squares += share * share;
        }

        return sum > 0 ? squares / sum : 1.0 / termInSlot.Length;
    }

    private sealed class Walk(SampledPartners source) : IPartnerWalk
    {
        private readonly (int Block, ulong Slots)[] hits = new (int, ulong)[MostBlocksTried];
        private readonly List<Partner> listed = [];
        private PauliString product;

        public void Start(int term) => product = source.terms[term].Pauli;

        public void Join(int term) => product = product.Times(source.terms[term].Pauli, out _);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Partner Choose(int degree, ref RandomStream random)
        {
            (int tried, int found) = TryBlocks(PartnersPerDegree * degree, ref random);
            if (found == 0)
            {
                return default;
            }

            int skipped = random.NextIndex(found);
            int k = 0;
            for (; skipped >= BitOperations.PopCount(hits[k].Slots); k++)
            {
                skipped -= BitOperations.PopCount(hits[k].Slots);
            }

            return new Partner(FirstTerm(hits[k].Block, Skip(hits[k].Slots, skipped)), found * WeightOfSlot(tried));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<Partner> List(int wanted, ref RandomStream random)
        {
            (int tried, _) = TryBlocks(wanted, ref random);
            double weight = WeightOfSlot(tried);
            listed.Clear();
            foreach ((int block, ulong slots) in hits.AsSpan(0, tried))
            {
                for (ulong left = slots; left != 0; left &= left - 1)
                {
                    listed.Add(new Partner(FirstTerm(block, left), weight));
                }
            }

            return CollectionsMarshal.AsSpan(listed);
        }

        // The slots without the lowest few of them.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Skip(ulong slots, int count)
        {
            if (Bmi2.X64.IsSupported)
            {
                return Bmi2.X64.ParallelBitDeposit(ulong.MaxValue << count, slots);
            }

            for (int k = 0; k < count; k++)
            {
                slots &= slots - 1;
            }

            return slots;
        }

        private int FirstTerm(int block, ulong slots) =>
            source.termInSlot[(block * SlotsPerBlock) + BitOperations.TrailingZeroCount(slots)];

        private double WeightOfSlot(int tried) => source.oddsPerSlot * source.blocks / tried;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private (int Tried, int Found) TryBlocks(int wanted, ref RandomStream random)
        {
            int tried = (int)Math.Min(MostBlocksTried, 1 + (wanted * source.blocksPerPartner));
            int found = 0;
            for (int k = 0; k < tried; k++)
            {
                int block = random.NextIndex(source.blocks);
                hits[k] = (block, source.Anticommuting(block, product));
                found += BitOperations.PopCount(hits[k].Slots);
            }

            return (tried, found);
        }
    }
}
