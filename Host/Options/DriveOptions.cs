using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Host.Options;

/// <summary>--drive, and the options that say how every schedule is read.</summary>
internal sealed class DriveOptions(Usage usage)
{
    private const string Example = "\"cos(2*t) : X{i}\"";

    private readonly Setting<string[]> drives = usage.Hamiltonian.Texts(
        "--drive \"SCHEDULE : OPERATOR\"",
        $"Adds the product to H, as in {Example}. A schedule is an expression in t, or a file with a table of "
            + "times and values. The operator is text or a file."
    );
    private readonly Setting<Interpolation?> interpolation = usage.Hamiltonian.Choice<Interpolation>(
        "--interpolation",
        "Between the rows of a schedule's table. Default: linear, where two rows with one time make a jump."
    );
    private readonly Setting<double?> period = usage.Hamiltonian.Number<double>(
        "--period P",
        "Every schedule repeats after P."
    );

    public bool AreGiven => drives.IsGiven;

    /// <summary>Reads an expression in t, or the table in a file.</summary>
    /// <param name="given">The option and its value, for a message.</param>
    public Schedule Schedule(string text, string given)
    {
        Schedule schedule = Explained(given, () => Once(text.Trim()));
        return period.Value is double length ? schedule.WithPeriod(length) : schedule;
    }

    /// <summary>How many qubits the drives name outright. A family names none.</summary>
    public int QubitsNamed(QubitZero? qubitZero)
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

        return Split().Select(drive => Explained(drive.Given, () => QubitsOf(drive.Operator))).Append(0).Max();
    }

    /// <summary>The problem's Hamiltonian with the drives added.</summary>
    public PauliSum AddedTo(Problem problem)
    {
        PauliSum OperatorOf(string text)
        {
            PauliSum[] members = [.. (problem.Family(text)?.Members ?? [text]).Select(problem.Operator)];
            var identity = new PauliTerm(members.Sum(member => member.Identity), PauliString.Identity);
            return new PauliSum(
                members.SelectMany(member => member.Terms).Append(identity),
                problem.Hamiltonian.Qubits
            );
        }

        PauliSum sum = problem.Hamiltonian;
        foreach (TypedDrive drive in Split())
        {
            sum += Schedule(drive.Schedule, drive.Given) * Explained(drive.Given, () => OperatorOf(drive.Operator));
        }

        if (!sum.Drives.Any(drive => drive.Schedule.LastRow is not null))
        {
            interpolation.Refuse("needs a schedule that is a table");
        }

        if (!sum.IsDriven)
        {
            period.Refuse("needs a schedule that depends on t");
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

    private Schedule Once(string text)
    {
        // An expression means the same in every folder, whatever its files are called.
        try
        {
            return Sampling.Schedules.Schedule.Parse(text);
        }
        catch (InputException) when (File.Exists(text))
        {
            return Sampling.Schedules.Schedule.ReadTable(text, interpolation.Value ?? Interpolation.Linear);
        }
        catch (InputException error)
            when (Path.GetExtension(text) is ['.', _, _, ..] ending && ending[1..].All(char.IsLetter))
        {
            throw new InputException($"There is no file '{text}'.", error);
        }
    }

    private IEnumerable<TypedDrive> Split()
    {
        foreach (string text in drives.Value)
        {
            int colon = DividingColon(text);
            if (colon < 0 || string.IsNullOrWhiteSpace(text[..colon]) || string.IsNullOrWhiteSpace(text[(colon + 1)..]))
            {
                throw new InputException(
                    $"--drive is '{text}', but must be a schedule, a colon and an operator, such as {Example}."
                );
            }

            yield return new TypedDrive($"--drive '{text}'", text[..colon], text[(colon + 1)..].Trim());
        }
    }

    private sealed record TypedDrive(string Given, string Schedule, string Operator);
}
