using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.Host.Options;

/// <summary>Turns the value of --state into a start state for one Hamiltonian.</summary>
/// <param name="modelNeel">The Néel state of a model's lattice.</param>
internal sealed class StateText(Reading hamiltonian, Func<ProductState>? modelNeel, Terminal terminal)
{
    // Amplitudes typed with six digits or more need no note.
    private const double LengthTolerance = 1e-6;
    private const int MostBitsShown = 32;
    private const string Letters = "01+-rl";

    private static readonly string[] Names = ["zero", "neel", "domain-wall", "ghz", "hf", VectorText.Ground];

    private int Qubits => hamiltonian.Sum.Qubits;

    /// <summary>Whether the text is a state's name or letters, and so no path, even if a file is called that.</summary>
    public static bool IsName(string text)
    {
        string word = text.Trim().ToLowerInvariant();
        return Names.Contains(word) || word.All(Letters.Contains);
    }

    public static void WarnOfOtherElectrons(Reading hamiltonian, StartState start, Terminal terminal)
    {
        if (Electrons.Mismatch(hamiltonian, start) is string mismatch)
        {
            string advice = hamiltonian.HartreeFock is null ? "" : " --state hf starts from the Hartree-Fock state.";
            terminal.Warn([mismatch + advice]);
        }
    }

    /// <summary>Reads all but what <see cref="VectorText"/> does.</summary>
    public StartState Read(string text)
    {
        string word = text.Trim().ToLowerInvariant();
        StartState start = word switch
        {
            "hf" => HartreeFock(),
            "neel" => Neel(),
            "ghz" => Superposition.Ghz(Qubits),
            _ when IsName(text) => ProductState.Parse(text, Qubits),
            _ when File.Exists(text) => terminal.While("Preparing the start state", () =>
                StateFile.Read(text, Qubits, terminal.Cancellation)
            ),
            _ when text.Contains('|') => Sum(text),
            _ => throw Unknown(text),
        };
        if (start is OpenQasmState program)
        {
            terminal.Note(program.Notes.Select(note => $"{text}: {note}"));
        }

        if (start is Superposition { GivenLength: double length } && Math.Abs(length - 1) > LengthTolerance)
        {
            terminal.Note([$"The state's amplitudes have the length {length:G6}, and were divided by it."]);
        }

        WarnOfOtherElectrons(hamiltonian, start, terminal);
        return start;
    }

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
                + "a sum such as \"0.8 |10> - 0.6 |01>\", "
                + "a list of amplitudes, or a file."
        );
    }

    private Superposition Sum(string text)
    {
        try
        {
            return terminal.While("Preparing the start state", () => Superposition.Parse(text, Qubits));
        }
        catch (InputException error)
        {
            throw new InputException($"--state cannot be read as a sum of basis states. {error.Message}", error);
        }
    }

    private ProductState HartreeFock()
    {
        if (hamiltonian.HartreeFock is not string bits)
        {
            throw new InputException(
                "--state hf needs an integral file that gives the electron count and a spin that fits it, or JSON that "
                    + "states the Hartree-Fock state. Give the occupied qubits instead. "
                    + Electrons.DeterminantExample(hamiltonian)
            );
        }

        terminal.Note([$"The Hartree-Fock state is {bits}, with the energy {hamiltonian.HartreeFockEnergy:G13}."]);
        return ProductState.Parse(bits, Qubits);
    }

    private ProductState Neel()
    {
        if (modelNeel is null)
        {
            (ProductState state, string? note) = Electrons.Neel(hamiltonian);
            terminal.Note(note is null ? [] : [note]);
            return state;
        }

        ProductState neel = modelNeel();
        if (neel.Letters != ProductState.Parse("neel", Qubits).Letters)
        {
            string shown = Qubits <= MostBitsShown ? neel.Letters : neel.Letters[..MostBitsShown] + "...";
            terminal.Note([$"The Neel state is {shown}: neighbouring sites have opposite spins."]);
        }

        return neel;
    }
}
