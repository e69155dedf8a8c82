using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Options;

/// <summary>The options that say what H is.</summary>
internal sealed class ProblemOptions(Usage usage, Terminal terminal)
{
    private const int MostQubits = 1_000_000;

    private readonly Setting<string?> file = usage.Hamiltonian.Text(
        "--hamiltonian file",
        "A file that holds H, or - for standard input. Its format is recognised from its content."
    );
    private readonly Setting<string?> terms = usage.Hamiltonian.Text(
        "--terms TERMS",
        "H as a Pauli sum, such as \"0.5 X0 X1 - 0.3 Z0\"."
    );
    private readonly ModelOptions model = new(usage, terminal);
    private readonly Setting<int?> qubits = usage.Hamiltonian.Number<int>(
        "--qubits N",
        "A model's size, or more qubits than H touches."
    );
    private readonly Setting<string?> key = usage.Hamiltonian.Text(
        "--key KEY",
        "Which operator to read from a file that holds several; inspect lists them."
    );
    private readonly Setting<InputFormat?> format = usage.Hamiltonian.Choice<InputFormat>(
        "--input-format",
        "The file's format, in place of the one recognised."
    );
    private readonly Setting<QubitZero?> qubitZero = usage.Hamiltonian.Choice<QubitZero>(
        "--qubit-zero",
        "Which end of a dense label such as XIZ is qubit 0. Default: right in Qiskit's syntax, else left."
    );
    private readonly Setting<IntegralSymmetry?> symmetry = usage.Hamiltonian.Choice<IntegralSymmetry>(
        "--integral-symmetry",
        "How many two-electron integrals each listed one stands for, in place of the number recognised: 8 for real "
            + "orbitals, 4 for momentum or Lz orbitals, 1 when all are listed.",
        value => $"{(int)value}"
    );
    private readonly Setting<string?> activeSpace = usage.Hamiltonian.Text(
        "--active-space E,O",
        "Cut a file of integrals to E electrons in the O orbitals around the Fermi level."
    );
    private readonly DriveOptions drives = new(usage);

    /// <param name="sweptQubits">Stands in for a model's --qubits.</param>
    public Problem Read(int? sweptQubits = null)
    {
        RequireOneSource();
        int? size = sweptQubits ?? qubits.Value;
        if (size is < 1 or > MostQubits)
        {
            throw new InputException($"--qubits is {size}. Give a number from 1 to {MostQubits}.");
        }

        bool isSwept = sweptQubits is not null;
        if (isSwept && !model.IsGiven)
        {
            throw new InputException("Only a --model can be swept over qubits.");
        }

        Problem problem = model.IsGiven ? model.Build(size, isSwept, drives, qubitZero.Value) : OfOperator(size);
        return problem.With(drives.AddedTo(problem));
    }

    // Papers write (6e, 6o).
    private static ActiveSpace ParseActiveSpace(string text)
    {
        if (
            text.Trim('(', ')', ' ').Split(',', StringSplitOptions.TrimEntries) is not [string first, string second]
            || !int.TryParse(first.TrimEnd('e'), CultureInfo.InvariantCulture, out int electrons)
            || !int.TryParse(second.TrimEnd('o'), CultureInfo.InvariantCulture, out int orbitals)
        )
        {
            throw new InputException($"--active-space is '{text}'. Give electrons and orbitals, such as 2,5.");
        }

        return new ActiveSpace(electrons, orbitals);
    }

    private void RequireOneSource()
    {
        int given = (file.IsGiven ? 1 : 0) + (terms.IsGiven ? 1 : 0) + (model.IsGiven ? 1 : 0);
        if (given > 1 || (given == 0 && !drives.AreGiven))
        {
            throw new InputException(
                "Give exactly one of --hamiltonian FILE, --terms \"0.5 X0 X1 - 0.3 Z0\" and --model heisenberg."
            );
        }

        if (!file.IsGiven)
        {
            Setting.Refuse([key, format, symmetry, activeSpace], "needs --hamiltonian");
        }

        if (!model.IsGiven)
        {
            Setting.Refuse(usage.Model.Settings, "needs --model");
        }
    }

    private Problem OfOperator(int? size)
    {
        Reading reading = terminal.While("Reading the Hamiltonian", ReadOperator);
        terminal.Note(reading.Notes);
        terminal.Warn(reading.Warnings);
        if (size is null && drives.AreGiven)
        {
            size = Math.Max(reading.Sum.Qubits, drives.QubitsNamed(qubitZero.Value));
            if (size == 0)
            {
                throw new InputException("No term names a qubit, so the size is unknown. Give --qubits.");
            }
        }

        Reading sized = size is int count ? reading.WithQubits(count) : reading;
        return new Problem(sized, Path.GetFileName(file.Value) ?? "Pauli sum", qubitZero.Value, terminal);
    }

    private Reading ReadOperator()
    {
        var options = new ReadOptions
        {
            Key = key.Value,
            Format = format.Value,
            QubitZero = qubitZero.Value,
            IntegralSymmetry = symmetry.Value,
            ActiveSpace = activeSpace.Value is string space ? ParseActiveSpace(space) : null,
        };
        return file.Value switch
        {
            "-" => HamiltonianFile.Read(Console.OpenStandardInput(), options),
            string path => HamiltonianFile.Read(path, options),
            null when terms.Value is string text => HamiltonianFile.Parse(text, qubitZero.Value),
            null => new Reading(new PauliSum([]), "drives"),
        };
    }
}
