using System.CommandLine;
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
        "Which end of a dense label such as XIZ is qubit 0. Default: the order of the tool that the syntax shows, else left."
    );
    private readonly ModelOptions model = new();

    /// <summary>Stops at the first of the options that was given, since ignoring it would answer another question.</summary>
    public static void Refuse(ParseResult parsed, Option[] options, string reason)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is Option given)
        {
            throw new InputException($"{given.Name} {reason}.");
        }
    }

    public void AddTo(Command command)
    {
        foreach (
            Option option in (Option[])[file, terms, model.Name, qubits, key, format, qubitZero, .. model.Parameters]
        )
        {
            command.Options.Add(option);
        }
    }

    /// <param name="sweptQubits">Stands in for a model's --qubits.</param>
    public Problem Read(ParseResult parsed, Terminal terminal, int? sweptQubits = null)
    {
        if (new[] { file, terms, model.Name }.Count(source => parsed.GetValue(source) is not null) != 1)
        {
            throw new InputException(
                "Give exactly one of --hamiltonian FILE, --terms \"0.5 X0 X1 - 0.3 Z0\" and --model heisenberg."
            );
        }

        if (sweptQubits is not null && parsed.GetValue(model.Name) is null)
        {
            throw new InputException("Only a --model can be swept over qubits.");
        }

        int? size = sweptQubits ?? parsed.GetValue(qubits);
        if (size is < 1 or > Limits.Qubits)
        {
            throw new InputException($"--qubits is {size}. Give a number from 1 to {Limits.Qubits}.");
        }

        Refuse(parsed, parsed.GetValue(file) is null ? [key, format] : [], "needs --hamiltonian");
        Refuse(parsed, parsed.GetValue(model.Name) is null ? model.Parameters : [], "needs --model");
        var options = new ReadOptions
        {
            Key = parsed.GetValue(key),
            Format = parsed.GetValue(format),
            QubitZero = parsed.GetValue(qubitZero),
        };
        Reading reading = (parsed.GetValue(file), parsed.GetValue(terms)) switch
        {
            ("-", _) => HamiltonianFile.Read(Console.OpenStandardInput(), options),
            (string path, _) => HamiltonianFile.Read(path, options),
            (_, string text) => HamiltonianFile.Parse(text, options.QubitZero),
            _ => new Reading(model.Build(parsed, size), $"{parsed.GetValue(model.Name)} model"),
        };
        terminal.Note(reading.Notes);
        PauliSum sum = reading.Sum;
        if (size < sum.Qubits)
        {
            throw new InputException(
                $"--qubits is {size}, but the Hamiltonian has {sum.Qubits} qubits. Raise --qubits or leave it out."
            );
        }

        return new Problem(
            reading.Widened(size ?? 0),
            Path.GetFileName(parsed.GetValue(file)) ?? (parsed.GetValue(terms) is null ? reading.Format : "Pauli sum"),
            options.QubitZero,
            terminal
        );
    }
}
