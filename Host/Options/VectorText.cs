using System.CommandLine;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Host.Options;

/// <summary>The values of --state that give amplitudes: ground, a printed list, or a vector's file.</summary>
internal static class VectorText
{
    public const string Ground = "ground";

    /// <returns>Null when the text names another kind of state.</returns>
    public static AmplitudeVector? Read(string text, Reading hamiltonian, ParseResult parsed, Terminal terminal)
    {
        QubitZero? order = parsed.GetValue<QubitZero?>("--qubit-zero");
        AmplitudeVector? vector;
        if (text.Trim().Equals(Ground, StringComparison.OrdinalIgnoreCase))
        {
            bool takesThreads = parsed.CommandResult.Command.Options.Any(option => option.Name == "--threads");
            int threads = (takesThreads ? parsed.GetValue<int?>("--threads") : null) ?? Environment.ProcessorCount;
            vector = terminal.While("Finding the ground state", () =>
                GroundState.Find(hamiltonian, threads, terminal.Cancellation).State
            );
        }
        else if (File.Exists(text) && !StateText.IsName(text))
        {
            vector = terminal.While("Reading the start state", () => AmplitudeVector.TryRead(text, hamiltonian, order));
        }
        else
        {
            vector = AmplitudeVector.TryParse(text, hamiltonian, order);
        }

        if (vector is not null)
        {
            terminal.Note(vector.Notes);
            StateText.WarnOfOtherElectrons(hamiltonian, vector, terminal);
        }

        return vector;
    }
}
