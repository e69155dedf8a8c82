using TrotterLcu.Host.Waiting;
using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Host.Options;

/// <summary>--state.</summary>
internal sealed class StateOption(Usage usage, Terminal terminal)
{
    // Amplitudes typed with six digits or more need no note.
    private const double LengthTolerance = 1e-6;
    private const string Letters = "01+-rl";

    private static readonly string[] Names = ["zero", "neel", "domain-wall", "ghz", "hf", "ground"];

    private readonly Setting<string?> state = usage.Question.Text(
        "--state STATE",
        "zero, neel, domain-wall, ghz, hf, ground; one of 0 1 + - r l per qubit, qubit 0 first; a sum such as "
            + "\"0.8 |10> - 0.6 |01>\"; a list of amplitudes; or a file with either, .npy, OpenQASM or Q#. "
            + "Default: zero."
    );

    public bool IsGiven => state.IsGiven;

    /// <summary>The problem with its start state, and as yet no observable.</summary>
    /// <param name="threads">The most that finding a ground state may use; all processors when null.</param>
    public Question Read(Problem problem, int? threads)
    {
        string text = state.Value ?? "zero";
        StartState start = Named(text, problem, threads ?? Environment.ProcessorCount) ?? Given(text, problem);
        terminal.Note(NotesOn(start, text));
        if (Electrons.Mismatch(problem.Reading, start) is string mismatch)
        {
            string advice = problem.Reading.HartreeFock is null
                ? ""
                : " --state hf starts from the Hartree-Fock state.";
            terminal.Warn(mismatch + advice);
        }

        return new Question(problem, text, start, Observables: []);
    }

    /// <summary>The same for a command that looks for eigenvalues, which H(t) does not have.</summary>
    public Question ReadForLevels(Problem problem, int threads)
    {
        if (problem.Hamiltonian.IsDriven)
        {
            throw new InputException(
                $"{usage.Name} looks for energy levels, but the Hamiltonian depends on time. "
                    + "Leave out --drive, and give each parameter as a number."
            );
        }

        return Read(problem, threads);
    }

    private static IEnumerable<string> NotesOn(StartState start, string text) =>
        start switch
        {
            AmplitudeVector vector => vector.Notes,
            OpenQasmState program => program.Notes.Select(note => $"{text}: {note}"),
            Superposition { GivenLength: double length } when Math.Abs(length - 1) > LengthTolerance =>
            [
                $"The state's amplitudes have the length {length:G6}, and were divided by it.",
            ],
            _ => [],
        };

    private static InputException Unknown(string text)
    {
        if (text.AsSpan().ContainsAny("./\\"))
        {
            return new InputException($"--state is '{text}', but there is no such file.");
        }

        int bad = text.ToLowerInvariant().TakeWhile(Letters.Contains).Count();
        return new InputException(
            $"The state '{text}' has '{text[bad]}' at position {bad + 1}.{Spelling.Suggest(text, Names)} "
                + $"Use {string.Join(", ", Names)}, one of 0 1 + - r l per qubit, "
                + "a sum such as \"0.8 |10> - 0.6 |01>\", a list of amplitudes, or a file."
        );
    }

    // A name or letters are never a path, even if a file is called that. Null for any other text.
    private StartState? Named(string text, Problem problem, int threads)
    {
        Reading reading = problem.Reading;
        string word = text.Trim().ToLowerInvariant();
        return word switch
        {
            "hf" => HartreeFock(reading),
            "neel" => problem.Neel?.Invoke() ?? NeelOfOperator(reading),
            "ghz" => Superposition.Ghz(reading.Sum.Qubits),
            "ground" => Ground(reading, threads),
            _ when Names.Contains(word) || word.All(Letters.Contains) => ProductState.Parse(text, reading.Sum.Qubits),
            _ => null,
        };
    }

    private StartState Given(string text, Problem problem)
    {
        int qubits = problem.Hamiltonian.Qubits;
        using var activity = new Activity("Preparing the start state", terminal.Status);
        if (File.Exists(text))
        {
            return AmplitudeVector.TryRead(text, problem.Reading, problem.QubitZero)
                ?? StateFile.Read(text, qubits, terminal.Cancellation);
        }

        if (AmplitudeVector.TryParse(text, problem.Reading, problem.QubitZero) is AmplitudeVector vector)
        {
            return vector;
        }

        return text.Contains('|') ? Sum(text, qubits) : throw Unknown(text);
    }

    private static Superposition Sum(string text, int qubits)
    {
        try
        {
            return Superposition.Parse(text, qubits);
        }
        catch (InputException error)
        {
            throw new InputException($"--state cannot be read as a sum of basis states. {error.Message}", error);
        }
    }

    private AmplitudeVector Ground(Reading hamiltonian, int threads) =>
        terminal.While("Finding the ground state", () =>
            GroundState.Find(hamiltonian, threads, terminal.Cancellation).State
        );

    private ProductState HartreeFock(Reading hamiltonian)
    {
        if (hamiltonian.HartreeFock is not string bits)
        {
            throw new InputException(
                "--state hf needs an integral file that gives the electron count and a spin that fits it, or JSON that "
                    + "states the Hartree-Fock state. Give the occupied qubits instead. "
                    + Electrons.DeterminantExample(hamiltonian)
            );
        }

        terminal.Note($"The Hartree-Fock state is {bits}, with the energy {hamiltonian.HartreeFockEnergy:G13}.");
        return ProductState.Parse(bits, hamiltonian.Sum.Qubits);
    }

    private ProductState NeelOfOperator(Reading hamiltonian)
    {
        (ProductState neel, string? note) = Electrons.Neel(hamiltonian);
        terminal.Note(note is null ? [] : [note]);
        return neel;
    }
}
