using System.Numerics;
using System.Runtime.CompilerServices;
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
    private readonly bool hasPhases;
    private readonly bool flipsAreReal;

    public CommutingGate(IReadOnlyList<MaskedRotation> rotations, int laneBits)
        : base(rotations, laneBits)
    {
        double[] phases = new double[IsIdentity.Length * Lanes];
        double[] mixing = new double[phases.Length];
        foreach ((MaskedPauli pauli, double angle) in rotations)
        {
            ulong lane = pauli.Z & (ulong)(Lanes - 1);
            ulong place = (Signs.Coordinates(BlockSigns(pauli)) << laneBits) | lane;
            if (pauli.X == 0)
            {
                phases[place] += pauli.Sign * angle;
                hasPhases = true;
            }
            else
            {
                mixing[place] += pauli.Sign * angle;
                flipsAreReal = pauli.IsReal;
            }
        }

        Walsh.Transform(phases);
        Walsh.Transform(mixing);
        Phase = Complex.FromPolarCoordinates(1, -phases[0]);
        Tabulate(phases, mixing);
    }

    private bool HasFlip => Flips.Length > 1;

    /// <summary>Whether the rotations commute, and one of the loops of this kind of gate serves them.</summary>
    public static bool CanHold(IReadOnlyList<MaskedRotation> rotations, int laneBits)
    {
        MaskedPauli flip = rotations.FirstOrDefault(rotation => rotation.Pauli.X != 0).Pauli;
        bool allowsPhases = flip.X == 0 || (flip.IsReal && flip.X >> laneBits != 0);
        foreach ((MaskedPauli pauli, _) in rotations)
        {
            bool fits = pauli.X == 0 ? allowsPhases : pauli.X == flip.X;
            if (!fits || !pauli.CommutesWith(flip))
            {
                return false;
            }
        }

        return true;
    }

    public override delegate* <double*, GateSweep, ulong, void> Loop<TSimd, TVector>()
    {
        if (!HasFlip)
        {
            return &GateSweep.Run<PhaseUpdate<TSimd, TVector>>;
        }

        bool shuffles = Block<TSimd, TVector>.LaneBitsOf(Flips[1]) != 0;
        return (hasPhases, flipsAreReal, Blocks, shuffles) switch
        {
            (true, _, _, true) => &GateSweep.Run<SumAndDifferenceUpdate<TSimd, TVector, Yes>>,
            (true, _, _, false) => &GateSweep.Run<SumAndDifferenceUpdate<TSimd, TVector, No>>,
            (false, true, 1, _) => &GateSweep.Run<RotationUpdate<TSimd, TVector, Yes, No, Yes>>,
            (false, true, _, true) => &GateSweep.Run<RotationUpdate<TSimd, TVector, Yes, Yes, Yes>>,
            (false, true, _, false) => &GateSweep.Run<RotationUpdate<TSimd, TVector, Yes, Yes, No>>,
            (false, false, 1, _) => &GateSweep.Run<RotationUpdate<TSimd, TVector, No, No, Yes>>,
            (false, false, _, true) => &GateSweep.Run<RotationUpdate<TSimd, TVector, No, Yes, Yes>>,
            (false, false, _, false) => &GateSweep.Run<RotationUpdate<TSimd, TVector, No, Yes, No>>,
        };
    }

    /// <summary>An entry is exp(−ig), or exp(−if), or else half of exp(−i(g + f)) and half of exp(−i(g − f)).</summary>
    [MethodImpl(Jit.Hot)]
    private void Tabulate(double[] phases, double[] mixing)
    {
        bool hasBoth = hasPhases && HasFlip;
        int vectors = hasBoth ? 4 : 2;
        Span<double> table = AllocateTable(vectors);
        for (int entry = 0; entry < IsIdentity.Length; entry++)
        {
            bool isIdentity = true;
            for (int lane = 0; lane < Lanes; lane++)
            {
                double g = phases[(entry * Lanes) + lane] - phases[0];
                double f = mixing[(entry * Lanes) + lane];
                isIdentity &= Math.Abs(g) + Math.Abs(f) < Rounding;
                Span<double> cells = table[((entry * vectors * Lanes) + lane)..];
                Write(cells, hasBoth ? 0.5 : 1, -(g + f));
                if (hasBoth)
                {
                    Write(cells[(2 * Lanes)..], 0.5, -(g - f));
                }
            }

            IsIdentity[entry] = isIdentity;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Write(Span<double> cells, double size, double angle)
    {
        (double sin, double cos) = Math.SinCos(angle);
        cells[0] = size * cos;
        cells[Lanes] = size * sin;
    }
}
