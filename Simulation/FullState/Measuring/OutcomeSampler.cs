using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Measuring;

/// <summary>Draws the outcomes of a measurement from a state by the Born rule, as often as wanted.</summary>
/// <remarks>
/// One uniform number u picks the outcome at which the cumulative probability exceeds u, with outcomes ordered as
/// binary numbers. So a seed gives the same outcomes whatever sector holds the state.
/// </remarks>
internal sealed unsafe class OutcomeSampler
{
    // One running total per 64 amplitudes adds under 2% to the state's memory.
    private const int MostRunBits = 6;

    // Totals are added up in parts of this many, so that a cancellation need not wait for the whole state.
    private const int TotalsPerPart = 1 << 16;

    // Each coin uses up a bit of u. A register larger than this takes its coins from random bits of their own.
    private const int MostQubitsFromOneNumber = 30;

    private readonly StateVector state;
    private readonly SectorMeasurement measurement;
    private readonly int runBits;

    // Element k is the probability of the runs before run k, and of the amplitudes before amplitude k of one run.
    private readonly double[] beforeRun;
    private readonly double[] withinRun;

    public OutcomeSampler(StateVector state, SectorMeasurement measurement)
    {
        this.state = state;
        this.measurement = measurement;
        runBits = Math.Min(state.Rank, MostRunBits);
        beforeRun = new double[(1L << (state.Rank - runBits)) + 1];
        withinRun = new double[(1 << runBits) + 1];
    }

    /// <summary>
    /// Turns the state into the measured basis, in place, and reads its probabilities. Call it once for each state.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Refresh()
    {
        measurement.BasisChange.Apply(state);
        int blocksPerRun = (int)state.Kernels.Blocks(runBits);
        for (int first = 0; first < beforeRun.Length - 1; first += TotalsPerPart)
        {
            state.Cancellation.ThrowIfCancellationRequested();
            Span<double> totals = beforeRun.AsSpan(first + 1, Math.Min(TotalsPerPart, beforeRun.Length - 1));
            state.Kernels.Accumulate(state.BlockOf((long)first << runBits), blocksPerRun, beforeRun[first], totals);
        }
    }

    /// <summary>Bit q is set where qubit q gave −1.</summary>
    [MethodImpl(Jit.Hot)]
    public ulong Sample(ref RandomStream random)
    {
        QubitRule[] rules = measurement.Rules;
        double mass = beforeRun[^1];
        double target = random.NextDouble() * mass;
        bool hasOwnCoins = rules.Length > MostQubitsFromOneNumber;
        ulong coins = hasOwnCoins ? random.NextBits() : 0;
        ulong outcomes = 0;
        ulong index = 0;
        int bit = state.Rank;
        for (int qubit = rules.Length - 1; qubit >= 0; qubit--)
        {
            ref readonly QubitRule rule = ref rules[qubit];
            int outcome = Bits.Parity((outcomes & rule.Outcomes) ^ (index & rule.IndexBits)) ^ rule.Constant;
            if (rule.Source == OutcomeSource.NextIndexBit)
            {
                bit--;
                (double ifZero, double ifOne) = Halves(index, bit, lowerHalfGives: outcome);

                // Rounding must not lead to an outcome that cannot occur.
                int drawn = target >= ifZero & ifOne > 0 ? 1 : 0;
                target -= drawn * ifZero;
                mass = (drawn * ifOne) + ((1 - drawn) * ifZero);
                index |= (ulong)(drawn ^ outcome) << bit;
                outcome = drawn;
            }
            else if (rule.Source == OutcomeSource.Coin)
            {
                outcome = hasOwnCoins ? (int)((coins >> qubit) & 1) : Toss(ref target, mass);
            }

            outcomes |= (ulong)outcome << qubit;
        }

        return outcomes;
    }

    /// <summary>Says in which half of the mass the target lies, and stretches that half over the whole.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Toss(ref double target, double mass)
    {
        int half = 2 * target >= mass ? 1 : 0;
        target = (2 * target) - (half * mass);
        return half;
    }

    /// <summary>
    /// The probabilities of the two outcomes that an index bit decides, given the index's higher bits.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private (double IfZero, double IfOne) Halves(ulong index, int bit, int lowerHalfGives)
    {
        if (bit == runBits - 1)
        {
            ReadRun((long)index);
        }

        bool inRun = bit < runBits;
        double[] before = inRun ? withinRun : beforeRun;
        int first = (int)(inRun ? index & ((1UL << runBits) - 1) : index >> runBits);
        int half = 1 << (inRun ? bit : bit - runBits);
        int zero = first + (lowerHalfGives * half);
        int one = zero ^ half;
        return (before[zero + half] - before[zero], before[one + half] - before[one]);
    }

    [MethodImpl(Jit.Hot)]
    private void ReadRun(long first)
    {
        double total = 0;
        for (int k = 1; k < withinRun.Length; k++)
        {
            Complex amplitude = state[first + k - 1];
            total += (amplitude.Real * amplitude.Real) + (amplitude.Imaginary * amplitude.Imaginary);
            withinRun[k] = total;
        }
    }
}
