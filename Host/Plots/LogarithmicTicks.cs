using ScottPlot.TickGenerators;
using TrotterLcu.Host.Output;

namespace TrotterLcu.Host.Plots;

/// <summary>The ticks of an axis on which logarithms are drawn.</summary>
internal static class LogarithmicTicks
{
    private const int MostWholeValues = 8;

    /// <summary>Labels the powers of ten. A short range gets their multiples too, or its few whole values.</summary>
    public static NumericManual For(IEnumerable<double> drawn)
    {
        double[] values = [.. drawn.DefaultIfEmpty(1).Distinct()];
        double low = Math.Log10(values.Min());
        double high = Math.Log10(values.Max());
        double decades = high - low;
        var ticks = new NumericManual();
        if (decades < 1 && values.Length <= MostWholeValues && values.All(double.IsInteger))
        {
            foreach (double value in values)
            {
                ticks.AddMajor(Math.Log10(value), TextReport.Count(value));
            }

            return ticks;
        }

        bool inFull = low >= -2 && high < 4;
        for (int power = (int)Math.Floor(low) - 1; power <= high + 1; power++)
        {
            for (int digit = 1; digit < 10; digit++)
            {
                double value = digit * Math.Pow(10, power);
                if (IsLabelled(digit, decades))
                {
                    ticks.AddMajor(
                        Math.Log10(value),
                        inFull ? TextReport.Number(value, "G4") : Scientific(digit, power)
                    );
                }
                else
                {
                    ticks.AddMinor(Math.Log10(value));
                }
            }
        }

        return ticks;
    }

    private static bool IsLabelled(int digit, double decades) =>
        decades switch
        {
            < 1 => true,
            < 2.1 => digit is 1 or 2 or 5,
            _ => digit == 1,
        };

    private static string Scientific(int digit, int power)
    {
        string sign = power < 0 ? "⁻" : "";
        string exponent = string.Concat($"{Math.Abs(power)}".Select(figure => "⁰¹²³⁴⁵⁶⁷⁸⁹"[figure - '0']));
        return $"{(digit == 1 ? "" : $"{digit}×")}10{sign}{exponent}";
    }
}
