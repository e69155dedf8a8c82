using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;

namespace TrotterLcu.Export.Counts.Formats;

/// <summary>One circuit's outcomes in the order of its bits, with their counts or their probabilities.</summary>
/// <param name="Note">Tells the user how they were read, where that is worth saying.</param>
/// <param name="Rows">The bits are null for a shot that failed.</param>
internal sealed record Outcomes(string? Note, IEnumerable<(string? Bits, double Amount)> Rows)
{
    // Providers leave out the smallest probabilities, and some compute them in single precision.
    private const double SumTolerance = 1e-3;
    private const double ProbabilityTolerance = 1e-6;

    /// <summary>Whether the format says so. If not, amounts that are not whole numbers are probabilities too.</summary>
    public bool AreProbabilities { get; init; }

    /// <summary>The shots behind the probabilities, if the file gives them.</summary>
    public long? Shots { get; init; }

    public static Outcomes OfShots(string? note, IEnumerable<string?> shots) =>
        new(note, shots.Select(bits => (bits, 1.0)));

    public static Outcomes OfHistogram(string? note, JsonNode? histogram, Func<string, string?> bitsOf) =>
        new(note, histogram.Members().Select(row => (bitsOf(row.Key), row.Value.Number())));

    /// <param name="asked">The shots that the manifest asks for.</param>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public ShotCounts ToCounts(long asked, CountsOptions options, List<string> notes)
    {
        (string? Bits, double Amount)[] rows = [.. Rows];
        double[] amounts = [.. rows.Select(row => row.Amount)];
        if (Note is not null)
        {
            notes.Add(Note);
        }

        if (AreProbabilities || !amounts.All(amount => double.IsInteger(amount) && amount >= 0))
        {
            amounts = AsCounts(amounts, asked, options, notes);
        }

        if (amounts.Sum() > ExportOptions.MostShots)
        {
            throw new FormatException($"it has more than {ExportOptions.MostShots} shots");
        }

        Dictionary<string, long> counts = [];
        long lost = 0;
        long failed = 0;
        foreach (((string? bits, _), long times) in rows.Zip(amounts.Select(amount => (long)amount)))
        {
            if (bits is null)
            {
                failed += times;
            }
            else if (bits.Contains(BitLayout.LostQubit))
            {
                lost += times;
            }
            else if (times > 0)
            {
                counts[bits] = counts.GetValueOrDefault(bits) + times;
            }
        }

        return new ShotCounts(counts, lost, failed);
    }

    // Rounding the running sum keeps the total. Rounding each count alone would drop every rare outcome.
    private static double[] Rounded(double[] probabilities, long shots)
    {
        double total = probabilities.Sum();
        double[] counts = new double[probabilities.Length];
        double before = 0;
        for (int k = 0; k < counts.Length; k++)
        {
            double after = before + probabilities[k];
            counts[k] = Math.Round(shots * after / total) - Math.Round(shots * before / total);
            before = after;
        }

        return counts;
    }

    private double[] AsCounts(double[] probabilities, long asked, CountsOptions options, List<string> notes)
    {
        if (probabilities.Any(probability => probability < 0) || !(Math.Abs(probabilities.Sum() - 1) <= SumTolerance))
        {
            throw new FormatException(
                "its values are neither whole numbers of shots nor probabilities that add up to 1"
            );
        }

        long? known = Shots ?? options.Shots;
        if (known is null && !options.Rounded)
        {
            bool IsFrequency(double p) => Math.Abs(p - (Math.Round(p * asked) / asked)) <= ProbabilityTolerance;
            if (!probabilities.All(IsFrequency))
            {
                throw new FormatException(
                    $"its probabilities cannot come from the {asked} shots that the manifest asks for. Give `Shots` "
                        + "with the number that each circuit ran, or `Rounded` if they are a simulator's exact ones"
                );
            }

            notes.Add(
                "The probabilities were taken to come from the manifest's numbers of shots. If not, give `Shots`."
            );
        }

        return Rounded(probabilities, known ?? asked);
    }
}
