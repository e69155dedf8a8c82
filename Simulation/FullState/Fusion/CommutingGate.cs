using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TrotterLcu.Simulation.FullState.Fusion.Updates;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Rotations that commute, and are diagonal or make one and the same flip. Their angles add up, for each amplitude, to
/// a phase angle g and an angle f by which it mixes with its partner.
/// </summary>
internal sealed unsafe class CommutingGate : FusedGate
{
    private readonly Form form;

    public CommutingGate(IReadOnlyList<MaskedRotation> rotations, Kernels kernels)
        : base(rotations, kernels)
    {
        double[] phases = Angles(rotations.Where(rotation => rotation.Pauli.X == 0));
        double[] mixing = Angles(rotations.Where(rotation => rotation.Pauli.X != 0));
        form = FormOf(rotations, phases, mixing);
        double common = form == Form.Exchange ? phases[0] + mixing[0] : phases[0];
        Phase = Complex.FromPolarCoordinates(1, -common);
        Tabulate(form == Form.SumAndDifference ? 4 : 2, [MethodImpl(Jit.Hot)] (index, values) =>
        {
            ulong place = (Signs.Coordinates(index >> LaneBits) << LaneBits) | (index & (ulong)(Lanes - 1));
            return WriteLane(MemoryMarshal.Cast<double, Complex>(values), phases[place] - common, mixing[place]);
        });
    }

    /// <summary>What the gate does to an amplitude and its partner.</summary>
    private enum Form
    {
        /// <summary>exp(−ig), with no partner.</summary>
        Phase,

        /// <summary>exp(−ifX).</summary>
        AboutX,

        /// <summary>exp(−ifY).</summary>
        AboutY,

        /// <summary>exp(−i(g + fX)).</summary>
        SumAndDifference,

        /// <summary>The same, where g + f is equal for all amplitudes.</summary>
        Exchange,
    }

    /// <summary>
    /// Whether a <see cref="MatrixGate"/> is faster: a sum and a difference save nothing within one block.
    /// </summary>
    public bool IsSlowerThanMatrix => form == Form.SumAndDifference && BlockFlips.Rank == 0;

    /// <summary>
    /// Whether the rotations commute, and are diagonal or make one flip. Only a real flip may come with phases.
    /// </summary>
    public static bool CanHold(IReadOnlyList<MaskedRotation> rotations)
    {
        MaskedPauli flip = rotations.FirstOrDefault(rotation => rotation.Pauli.X != 0).Pauli;
        foreach ((MaskedPauli pauli, _) in rotations)
        {
            bool fits = pauli.X == 0 ? flip.IsReal : pauli.X == flip.X;
            if (!fits || !pauli.CommutesWith(flip))
            {
                return false;
            }
        }

        return true;
    }

    protected override GateLoop Loop<TSimd, TVector, TReach>() =>
        form switch
        {
            Form.Phase => &GateSweep.Run<PhaseUpdate<TSimd, TVector>>,
            Form.AboutX => &GateSweep.Run<PairUpdate<TSimd, TVector, TReach, RotationMix<TSimd, TVector, Yes>>>,
            Form.AboutY => &GateSweep.Run<PairUpdate<TSimd, TVector, TReach, RotationMix<TSimd, TVector, No>>>,
            Form.Exchange => &GateSweep.Run<PairUpdate<TSimd, TVector, TReach, ExchangeMix<TSimd, TVector, TReach>>>,
            _ => &GateSweep.Run<PairUpdate<TSimd, TVector, TReach, SumAndDifferenceMix<TSimd, TVector>>>,
        };

    private static Form FormOf(IReadOnlyList<MaskedRotation> rotations, double[] phases, double[] mixing)
    {
        MaskedPauli flip = rotations.FirstOrDefault(rotation => rotation.Pauli.X != 0).Pauli;
        if (flip.X == 0)
        {
            return Form.Phase;
        }

        if (rotations.All(rotation => rotation.Pauli.X != 0))
        {
            return flip.IsReal ? Form.AboutX : Form.AboutY;
        }

        for (int k = 1; k < phases.Length; k++)
        {
            if (Math.Abs(phases[k] + mixing[k] - (phases[0] + mixing[0])) >= Rounding)
            {
                return Form.SumAndDifference;
            }
        }

        return Form.Exchange;
    }

    /// <summary>The rotations' angles, added up with their signs for each lane of each entry.</summary>
    private double[] Angles(IEnumerable<MaskedRotation> rotations)
    {
        double[] angles = new double[IsIdentity.Length * Lanes];
        foreach ((MaskedPauli pauli, double angle) in rotations)
        {
            ulong lane = pauli.Z & (ulong)(Lanes - 1);
            angles[(Signs.Coordinates(BlockSigns(pauli)) << LaneBits) | lane] += pauli.Sign * angle;
        }

        Walsh.Transform(angles);
        return angles;
    }

    [MethodImpl(Jit.Inline)]
    private bool WriteLane(Span<Complex> factors, double g, double f)
    {
        switch (form)
        {
            case Form.SumAndDifference:
                factors[0] = Turn(g + f) / 2;
                factors[1] = Turn(g - f) / 2;
                break;
            case Form.Exchange:
                factors[0] = (Turn(g - f) - 1) / 2;
                break;
            default:
                // One of the two angles is zero.
                factors[0] = Turn(g + f);
                break;
        }

        return Math.Abs(g) + Math.Abs(f) < Rounding;

        static Complex Turn(double angle) => Complex.FromPolarCoordinates(1, -angle);
    }
}
