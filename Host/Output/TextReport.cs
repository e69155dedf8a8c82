using System.Globalization;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Results for a person to read.</summary>
internal static class TextReport
{
    public static void Problem(Page page, ProblemFigures problem)
    {
        string drives = problem.Drives == 0 ? "" : $"{Counted(problem.Drives, "drive")}; the static part has ";
        page.Line(
            $"Hamiltonian: {Counted(problem.Qubits, "qubit")}, {Counted(problem.Terms, "term")}, {drives}"
                + $"one-norm {Number(problem.OneNorm, "G10")}, identity {Number(problem.Identity, "G10")}"
        );
    }

    public static string Number(double value, string format = "R") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    public static string Count(double value) => Number(value, value < 1e16 ? "N0" : "0.00e0");

    /// <summary>A number and its noun, such as "1 qubit" or "2 qubits".</summary>
    public static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Three digits, rounded up so that what is printed is still a bound.</summary>
    public static string Bound(double value)
    {
        if (value == 0)
        {
            return "0";
        }

        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        return Number(Math.Ceiling(value / lastDigit) * lastDigit, "0.00e0");
    }

    /// <summary>Such as 0.0016, which reads better beside an energy than 1.60e-3.</summary>
    public static string PlainBound(double bound) =>
        Number(double.Parse(Bound(bound), CultureInfo.InvariantCulture), "G3");

    /// <summary>A value and its error, such as "0.125 ± 0.040". A value with no error stands alone.</summary>
    public static string Measured(double value, double error) =>
        error > 0 ? $"{Warranted(value, error)} ± {Warranted(error, error)}" : Warranted(value, error);

    /// <summary>A value down to the second digit of its error, or with twelve digits if it has none.</summary>
    public static string Warranted(double value, double error)
    {
        const int MostDigits = 12;
        const int MostDecimals = 15;
        const double LargestInFull = 1e9;
        if (!(error > 0 && double.IsFinite(error)))
        {
            return Number(value + 0.0, $"G{MostDigits}");
        }

        int decimals = 1 - (int)Math.Floor(Math.Log10(error));
        double size = Math.Max(Math.Abs(value), error);
        int digits = decimals + 1 + (int)Math.Floor(Math.Log10(size));
        if (digits > MostDigits || decimals > MostDecimals || size >= LargestInFull)
        {
            return Number(value + 0.0, $"G{Math.Min(digits, MostDigits)}");
        }

        // Adding zero turns a rounded −0 into 0.
        decimals = Math.Max(0, decimals);
        return Number(Math.Round(value, decimals) + 0.0, $"F{decimals}");
    }

    /// <summary>A rough length of time, such as "40 s" or "3.5 hours".</summary>
    public static string Duration(double seconds)
    {
        const double Minute = 60;
        const double Hour = 60 * Minute;
        const double Day = 24 * Hour;
        const double Year = 365.25 * Day;
        return seconds switch
        {
            < 2 * Minute => $"{Number(seconds, "0")} s",
            < 2 * Hour => $"{Number(seconds / Minute, "0")} min",
            < 2 * Day => $"{Number(seconds / Hour, "G2")} hours",
            < 2 * Year => $"{Number(seconds / Day, "0")} days",
            _ => $"{Count(seconds / Year)} years",
        };
    }
}
