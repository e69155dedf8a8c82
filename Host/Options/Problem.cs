using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The Hamiltonian that the options name, and the states and observables that go with it.</summary>
internal sealed class Problem(Reading reading, string name, QubitZero? qubitZero, Terminal terminal)
{
    public Reading Reading => reading;

    public PauliSum Hamiltonian => reading.Sum;

    /// <summary>For a title.</summary>
    public string Name => name;

    /// <summary>Plans, and tells the user what they should know about the plan.</summary>
    public Plan Plan(PlanOptions options, double time)
    {
        var planner = new Planner(Hamiltonian, options);
        WarnIfTooCoarse(options.TargetError, time);
        Plan plan = planner.Plan(time, terminal.Cancellation);
        terminal.Note(plan.Notes);
        return plan;
    }

    public ProductState State(string text) =>
        ProductState.Parse(
            text.Trim().Equals("hf", StringComparison.OrdinalIgnoreCase) ? HartreeFock() : text,
            Hamiltonian.Qubits
        );

    /// <summary>Reads "energy", a file or a Pauli sum.</summary>
    public PauliSum Observable(string text)
    {
        if (text.Trim().Equals("energy", StringComparison.OrdinalIgnoreCase))
        {
            return Hamiltonian;
        }

        Reading read = File.Exists(text)
            ? HamiltonianFile.Read(text, new ReadOptions { QubitZero = qubitZero })
            : Typed(text);
        terminal.Note(read.Notes);
        return read.Sum.Qubits <= Hamiltonian.Qubits
            ? read.Sum
            : throw new InputException(
                $"The observable '{text}' reaches qubit {read.Sum.Qubits - 1}, but the problem has qubits 0 to {Hamiltonian.Qubits - 1}. Correct it, or raise --qubits."
            );
    }

    public void WarnIfTooCoarse(double epsilon, double time)
    {
        // ‖exp(−iHt) − exp(−iH′t)‖ ≤ |t| ‖H − H′‖.
        double shift = reading.RoundingEstimate * Math.Abs(time);
        if (shift > epsilon)
        {
            terminal.Warn([
                $"The coefficients look rounded to too few digits. That can move the evolution by an estimated {shift:G2}, more than epsilon = {epsilon:G2}. Unless they are exact, save them at full precision.",
            ]);
        }
    }

    private string HartreeFock() =>
        reading.HartreeFock?.PadRight(Hamiltonian.Qubits, '0')
        ?? throw new InputException(
            "--state hf needs an integral file that gives the electron count and a spin that fits it. Give the occupied qubits instead, such as --state 1100."
        );

    private Reading Typed(string text)
    {
        try
        {
            return HamiltonianFile.Parse(text, qubitZero);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"The observable '{text}' is not 'energy', an existing file or a Pauli sum. {error.Message}",
                error
            );
        }
    }
}
