using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>A stretch of time that is either one exact sweep, or has no jump and so may be cut into segments.</summary>
/// <param name="IsExact">Whether all terms that act in it commute.</param>
/// <param name="Waveforms">
/// One for each part; null for a part that is off. Outside the phase each holds its end value, so a formula that
/// reaches past a segment's end meets no jump.
/// </param>
internal sealed record Phase(double Start, double End, bool IsExact, Waveform?[] Waveforms)
{
    public double Length => End - Start;

    public double[] Integrals(double from, double to) =>
        Array.ConvertAll(Waveforms, waveform => waveform?.Integral(from, to) ?? 0);
}

/// <summary>The stretch of time that one step of a formula covers.</summary>
internal readonly record struct Segment(Phase Phase, double Start, double End)
{
    public double Length => End - Start;
}
