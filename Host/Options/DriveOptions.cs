using System.CommandLine;
using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Host.Options;

/// <summary>--drive, and the options that say how every schedule is read.</summary>
internal sealed class DriveOptions
{
    private const string Example = "\"cos(2*t) : X{i}\"";

    private readonly Option<Interpolation?> interpolation = StrictOption.Choice<Interpolation>(
        "--interpolation",
        "Between the rows of a schedule's table. Default: linear, where two rows with one time make a jump."
    );
    private readonly Option<double?> period = StrictOption.Number<double>(
        "--period",
        "P",
        "Every schedule repeats after P."
    );

    public Option<string[]> Drives { get; } =
        new("--drive")
        {
            HelpName = "\"SCHEDULE : OPERATOR\"",
            Description =
                $"Adds the product to H, as in {Example}. A schedule is an expression in t, or a file with a table of "
                + "times and values. The operator is text or a file. Repeatable.",
        };

    public Option[] All => [Drives, interpolation, period];

    public static bool IsNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(Drives) is { Length: > 0 };

    /// <summary>Reads an expression in t, or the table in a file.</summary>
    /// <param name="given">The option and its value, for a message.</param>
    public Schedule Schedule(ParseResult parsed, string text, string given)
    {
        Schedule schedule = Explained(given, () => Once(parsed, text.Trim()));
        return parsed.GetValue(period) is double length ? schedule.WithPeriod(length) : schedule;
    }

    /// <summary>How many qubits the drives name outright. A family names none.</summary>
    public int QubitsNamed(ParseResult parsed, QubitZero? qubitZero)
    {
        int QubitsOf(string text)
        {
            if (File.Exists(text))
            {
                return HamiltonianFile.Read(text, new ReadOptions { QubitZero = qubitZero }).Sum.Qubits;
            }

            const int WideEnough = 1000;
            bool isFamily = ObservableFamily.Expand(text, WideEnough) is not null;
            return isFamily ? 0 : HamiltonianFile.Parse(text, qubitZero).Sum.Qubits;
        }

        return Split(parsed).Select(drive => Explained(drive.Given, () => QubitsOf(drive.Operator))).Append(0).Max();
    }

    /// <summary>The problem's Hamiltonian with the drives added.</summary>
    public PauliSum AddedTo(Problem problem, ParseResult parsed)
    {
        PauliSum OperatorOf(string text)
        {
            int qubits = problem.Hamiltonian.Qubits;
            ObservableFamily? family = File.Exists(text) ? null : ObservableFamily.Expand(text, qubits);
            PauliSum[] members = [.. (family?.Members ?? [text]).Select(problem.Operator)];
            var identity = new PauliTerm(members.Sum(member => member.Identity), PauliString.Identity);
            return new PauliSum(members.SelectMany(member => member.Terms).Append(identity), qubits);
        }

        PauliSum sum = problem.Hamiltonian;
        foreach ((string given, string schedule, string @operator) in Split(parsed))
        {
            sum += Schedule(parsed, schedule, given) * Explained(given, () => OperatorOf(@operator));
        }

        if (!sum.Drives.Any(drive => drive.Schedule.LastRow is not null))
        {
            ProblemOptions.Refuse(parsed, [interpolation], "needs a schedule that is a table");
        }

        if (!sum.IsDriven)
        {
            ProblemOptions.Refuse(parsed, [period], "needs a schedule that depends on t");
        }

        return sum;
    }

    private static T Explained<T>(string given, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{given}: {error.Message}", error);
        }
    }

    // The colon of a path such as C:\ramp.csv, and those within an operator's text, do not divide a drive.
    private static int DividingColon(string text)
    {
        bool startsWithDisk = text is [_, ':', '\\' or '/', ..] && char.IsAsciiLetterUpper(text[0]);
        int spaced = text.IndexOf(" :", StringComparison.Ordinal);
        return spaced >= 0 ? spaced + 1 : text.IndexOf(':', startsWithDisk ? 2 : 0);
    }

    private Schedule Once(ParseResult parsed, string text)
    {
        // An expression means the same in every folder, whatever its files are called.
        try
        {
            return Sampling.Schedules.Schedule.Parse(text);
        }
        catch (InputException) when (File.Exists(text))
        {
            return Sampling.Schedules.Schedule.ReadTable(text, parsed.GetValue(interpolation) ?? Interpolation.Linear);
        }
        catch (InputException error)
            when (Path.GetExtension(text) is ['.', _, _, ..] ending && ending[1..].All(char.IsLetter))
        {
            throw new InputException($"There is no file '{text}'.", error);
        }
    }

    private IEnumerable<(string Given, string Schedule, string Operator)> Split(ParseResult parsed)
    {
        foreach (string text in parsed.GetValue(Drives) ?? [])
        {
            int colon = DividingColon(text);
            if (colon < 0 || string.IsNullOrWhiteSpace(text[..colon]) || string.IsNullOrWhiteSpace(text[(colon + 1)..]))
            {
                throw new InputException(
                    $"--drive is '{text}', but must be a schedule, a colon and an operator, such as {Example}."
                );
            }

            yield return ($"--drive '{text}'", text[..colon], text[(colon + 1)..].Trim());
        }
    }
}
