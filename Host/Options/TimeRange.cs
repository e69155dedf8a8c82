using System.Globalization;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>Reads --time: one time, or start:stop:step with the stop included when a step lands on it.</summary>
internal static class TimeRange
{
    private const int MostPoints = 100_000;

    public static double[] Parse(string text, string option = "--time")
    {
        double[] parts =
        [
            .. text.Split(':')
                .Select(part =>
                    double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                        ? value
                        : double.NaN
                ),
        ];
        if (parts.Length is not (1 or 3) || !parts.All(double.IsFinite))
        {
            throw new InputException(
                $"{option} is '{text}', but must be a finite number such as 1.5, or start:stop:step such as 0:4:0.25."
            );
        }

        if (parts is not [double start, double stop, double step])
        {
            return parts;
        }

        double steps = (stop - start) / step;
        if (step == 0 || steps < 0)
        {
            throw new InputException(
                $"{option} '{text}' never gets from its start to its stop. Use a step of the right sign, as in 0:4:0.25."
            );
        }

        if (steps >= MostPoints)
        {
            throw new InputException($"{option} '{text}' has more than {MostPoints} points. Use a longer step.");
        }

        // Rounding to the range's own digits gives 0.3, not 0.30000000000000004.
        int digits = 14 - (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(start), Math.Abs(stop)) + Math.Abs(step)));
        return
        [
            .. Enumerable
                .Range(0, (int)(steps + 1e-9) + 1)
                .Select(k => start + (k * step))
                .Select(t => digits is >= 0 and <= 15 ? Math.Round(t, digits) + 0.0 : t),
        ];
    }
}
