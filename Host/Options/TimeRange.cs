using System.Globalization;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>
/// Reads --time: one time, start:stop:step with the stop included when a step lands on it, or a list of those.
/// </summary>
internal static class TimeRange
{
    private const int MostPoints = 100_000;

    // A stop that the steps miss by no more than this share of a step is reached.
    private const double Slack = 1e-9;
    private const int SafeDigits = 15;

    public static double[] Parse(string text, string option = "--time")
    {
        string[] items = text.Split(',', StringSplitOptions.TrimEntries);

        // In 1,05 or 1,000 the comma is part of one number.
        if (items.Skip(1).Any(item => item.Length > 1 && item[0] == '0' && char.IsAsciiDigit(item[1])))
        {
            throw new InputException($"{option} is '{text}', but a comma parts two times. Write 1.05 or 1000.");
        }

        return [.. items.SelectMany(item => ParseItem(item, option))];
    }

    /// <summary>Whether the times take equal steps, as those of one range do.</summary>
    public static bool AreEvenlySpaced(double[] times)
    {
        const double Tolerance = 1e-6;
        double step = (times[^1] - times[0]) / (times.Length - 1);
        bool IsEven(double time, double next) => Math.Abs(next - time - step) < Tolerance * Math.Abs(step);
        return times.Zip(times.Skip(1), IsEven).All(isEven => isEven);
    }

    private static double[] ParseItem(string text, string option)
    {
        double[] parts = Array.ConvertAll(text.Split(':'), NumberOrNaN);
        if (parts.Length is not (1 or 3) || !parts.All(double.IsFinite))
        {
            throw new InputException(
                $"{option} is '{text}', but must be a finite number such as 1.5, start:stop:step such as 0:4:0.25, "
                    + "or a list such as 0.1,1,10."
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
                $"{option} '{text}' never gets from its start to its stop. "
                    + "Use a step of the right sign, as in 0:4:0.25."
            );
        }

        if (steps >= MostPoints)
        {
            throw new InputException($"{option} '{text}' has more than {MostPoints} points. Use a longer step.");
        }

        double largest = Math.Max(Math.Abs(start), Math.Abs(stop)) + Math.Abs(step);
        int count = (int)(steps + Slack) + 1;
        return [.. Enumerable.Range(0, count).Select(k => Tidy(start + (k * step), largest))];
    }

    private static double NumberOrNaN(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    // Rounding to the range's own digits gives 0.3, not 0.30000000000000004. Adding zero turns −0 into 0.
    private static double Tidy(double time, double largest)
    {
        int decimals = SafeDigits - 1 - (int)Math.Floor(Math.Log10(largest));
        return decimals is >= 0 and <= SafeDigits ? Math.Round(time, decimals) + 0.0 : time;
    }
}
