using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Cones;

/// <summary>The way back from a time to 0, in spans on each of which the sizes of H's schedules are bounded.</summary>
/// <param name="Times">Those whose charges it covers. It starts at the one farthest from 0.</param>
/// <param name="Spans">The one at that time comes first. Each has a strength for each part of H.</param>
internal sealed record History(double[] Times, (double Length, double[] Strengths)[] Spans)
{
    // A schedule that varies is bounded on about this many spans, or on its own pieces where those are more.
    private const int SpansOfCurve = 32;

    /// <summary>The histories whose charges cover those of all these times.</summary>
    public static History[] Covering(PauliSum hamiltonian, IReadOnlyList<double> times, CancellationToken cancellation)
    {
        double[] distinct = [.. times.DefaultIfEmpty().Distinct().OrderByDescending(Math.Abs)];
        if (!hamiltonian.IsDriven)
        {
            // With no drive the charge only grows with the time.
            return [new History(distinct, [(Math.Abs(distinct[0]), [1])])];
        }

        return [.. distinct.Select(time => Of(hamiltonian, time, cancellation))];
    }

    /// <summary>What an observable is at these times.</summary>
    public IEnumerable<PauliSum> ValuesOf(PauliSum observable) =>
        observable.IsDriven ? Times.Select(observable.At) : [observable];

    private static History Of(PauliSum hamiltonian, double time, CancellationToken cancellation)
    {
        Waveform[] waveforms = [.. hamiltonian.Drives.Select(drive => drive.Schedule.Over(0, time, cancellation))];
        IEnumerable<double> knots = waveforms.SelectMany(waveform => waveform.Knots(0, time));
        double[] ends = [.. knots.Append(0).Append(time).Distinct().OrderByDescending(Math.Abs)];
        List<(double, double[])> spans = [];
        foreach ((double later, double earlier) in ends.Zip(ends.Skip(1)))
        {
            bool isConstant = waveforms.All(waveform => waveform.ConstantOn(later, earlier) is not null);
            int count = isConstant ? 1 : (int)Math.Ceiling(SpansOfCurve * (later - earlier) / time);
            double End(int span) => span == count ? earlier : later + ((earlier - later) * span / count);

            for (int span = 0; span < count; span++)
            {
                (double from, double to) = (End(span), End(span + 1));
                IEnumerable<double> strengths = waveforms.Select(waveform => waveform.Range(from, to).Magnitude);
                spans.Add((Math.Abs(to - from), [1, .. strengths]));
            }
        }

        return new History([time], [.. spans]);
    }
}
