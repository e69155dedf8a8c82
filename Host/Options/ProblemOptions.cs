using System.CommandLine;
using TrotterLcu.Host.Help;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Options;

/// <summary>The options that say what H is.</summary>
internal sealed class ProblemOptions
{
    private readonly Option<string> file = new("--hamiltonian")
    {
        Description = "A file that holds H, or - for standard input. Its format is recognised from its content.",
        HelpName = "file",
    };
    private readonly Option<string> terms = new("--terms")
    {
        Description = "H as a Pauli sum, such as \"0.5 X0 X1 - 0.3 Z0\".",
    };
    private readonly Option<int?> qubits = StrictOption.Number<int>(
        "--qubits",
        "N",
        "A model's size, or more qubits than H touches."
    );
    private readonly Option<string> key = new("--key")
    {
        Description = "Which operator to read from a file that holds several; inspect lists them.",
    };
    private readonly Option<InputFormat?> format = StrictOption.Choice<InputFormat>(
        "--input-format",
        "The file's format, in place of the one recognised."
    );
    private readonly Option<QubitZero?> qubitZero = StrictOption.Choice<QubitZero>(
        "--qubit-zero",
        "Which end of a dense label such as XIZ is qubit 0. Default: " + "right in Qiskit's syntax, else left."
    );
    private readonly Option<IntegralSymmetry?> symmetry = StrictOption.Choice<IntegralSymmetry>(
        "--integral-symmetry",
        "How many two-electron integrals each listed one stands for, in place of the number recognised: 8 for real "
            + "orbitals, 4 for momentum or Lz orbitals, 1 when all are listed.",
        value => $"{(int)value}"
    );
    private readonly ActiveSpaceOption activeSpace = new();
    private readonly DriveOptions drives = new();
    private readonly ModelOptions model;

    public ProblemOptions() => model = new ModelOptions(drives);

    /// <summary>
    /// Stops at the first of the options that was given, since ignoring it would answer another question.
    /// </summary>
    public static void Refuse(ParseResult parsed, Option[] options, string reason)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is Option given)
        {
            throw new InputException($"{given.Name} {reason}.");
        }
    }

    public void AddTo(Command command)
    {
        Heading.Hamiltonian.Add(
            command,
            file,
            terms,
            model.Name,
            qubits,
            key,
            format,
            qubitZero,
            symmetry,
            activeSpace.Value
        );
        Heading.Hamiltonian.Add(command, drives.All);
        Heading.Model.Add(command, model.Parameters);
    }

    /// <param name="sweptQubits">Stands in for a model's --qubits.</param>
    public Problem Read(ParseResult parsed, Terminal terminal, int? sweptQubits = null)
    {
        Problem problem = WithoutDrives(parsed, terminal, sweptQubits);
        return problem.With(drives.AddedTo(problem, parsed));
    }

    private Problem WithoutDrives(ParseResult parsed, Terminal terminal, int? sweptQubits)
    {
        RequireOneSource(parsed);
        int? size = sweptQubits ?? parsed.GetValue(qubits);
        if (size < 1)
        {
            throw new InputException($"--qubits is {size}. Give a number from 1 to {ModelOptions.MostQubits}.");
        }

        if (parsed.GetValue(model.Name) is not null)
        {
            if (sweptQubits is not null)
            {
                Refuse(parsed, [model.GraphPath], "fixes the size, so the qubits cannot be swept");
            }

            Model built = model.Build(parsed, size, terminal);
            return new Problem(built.Reading, built.Reading.Format, parsed.GetValue(qubitZero), terminal, built.Neel);
        }

        if (sweptQubits is not null)
        {
            throw new InputException("Only a --model can be swept over qubits.");
        }

        Reading reading = terminal.While("Reading the Hamiltonian", () => ReadOperator(parsed));
        terminal.Note(reading.Notes);
        terminal.Warn(reading.Warnings);
        if (size is null && drives.AreGiven(parsed))
        {
            size = Math.Max(reading.Sum.Qubits, drives.QubitsNamed(parsed, parsed.GetValue(qubitZero)));
            if (size == 0)
            {
                throw new InputException("No term names a qubit, so the size is unknown. Give --qubits.");
            }
        }

        string name = Path.GetFileName(parsed.GetValue(file)) ?? "Pauli sum";
        return new Problem(
            size is null ? reading : reading.WithQubits(size.Value),
            name,
            parsed.GetValue(qubitZero),
            terminal
        );
    }

    private void RequireOneSource(ParseResult parsed)
    {
        Option<string>[] sources = [file, terms, model.Name];
        int given = sources.Count(source => parsed.GetValue(source) is not null);
        if (given > 1 || (given == 0 && !drives.AreGiven(parsed)))
        {
            throw new InputException(
                "Give exactly one of --hamiltonian FILE, --terms \"0.5 X0 X1 - 0.3 Z0\" and --model heisenberg."
            );
        }

        if (parsed.GetValue(file) is null)
        {
            Refuse(parsed, [key, format, symmetry, activeSpace.Value], "needs --hamiltonian");
        }

        if (parsed.GetValue(model.Name) is null)
        {
            Refuse(parsed, model.Parameters, "needs --model");
        }
    }

    private Reading ReadOperator(ParseResult parsed)
    {
        var options = new ReadOptions
        {
            Key = parsed.GetValue(key),
            Format = parsed.GetValue(format),
            QubitZero = parsed.GetValue(qubitZero),
            IntegralSymmetry = parsed.GetValue(symmetry),
            ActiveSpace = activeSpace.Read(parsed),
        };
        return parsed.GetValue(file) switch
        {
            null when parsed.GetValue(terms) is null => new Reading(new PauliSum([]), "drives"),
            null => HamiltonianFile.Parse(parsed.GetRequiredValue(terms), options.QubitZero),
            "-" => HamiltonianFile.Read(Console.OpenStandardInput(), options),
            string path => HamiltonianFile.Read(path, options),
        };
    }
}
