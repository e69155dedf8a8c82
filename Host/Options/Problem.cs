using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The Hamiltonian that the options name, and the states and observables that go with it.</summary>
/// <param name="name">For a title.</param>
/// <param name="neel">The Néel state of a model's lattice.</param>
internal sealed class Problem(
    Reading reading,
    string name,
    QubitZero? qubitZero,
    Terminal terminal,
    Func<ProductState>? neel = null
)
{
    public Reading Reading => reading;

    public PauliSum Hamiltonian => reading.Sum;

    public string Name => name;

    public static bool IsEnergy(string observable) =>
        observable.Trim().Equals("energy", StringComparison.OrdinalIgnoreCase);

    /// <summary>The problem with the larger Hamiltonian of an amplitude or a correlator.</summary>
    public Problem Enlarged(PauliSum hamiltonian) => new(reading with { Sum = hamiltonian }, name, qubitZero, terminal);

    /// <summary>Plans, and tells the user what they should know about the plan.</summary>
    public Plan Plan(PlanOptions options, double time)
    {
        var planner = new Planner(Hamiltonian, options);
        WarnIfTooCoarse(options.TargetError, time);
        Plan plan = terminal.While("Planning", () => planner.Plan(time, terminal.Cancellation));
        terminal.Note(plan.Notes);
        return plan;
    }

    public StartState State(string text) => new StateText(reading, neel, terminal).Read(text);

    /// <summary>Reads "energy", a file or a Pauli sum.</summary>
    public PauliSum Observable(string text)
    {
        if (IsEnergy(text))
        {
            return Hamiltonian;
        }

        Reading observable = File.Exists(text) ? ObservableFile.Read(text, reading, qubitZero) : Typed(text);
        terminal.Note(observable.Notes);
        return observable.Sum;
    }

    public void WarnIfTooCoarse(double epsilon, double time)
    {
        // ‖exp(−iHt) − exp(−iH′t)‖ ≤ |t| ‖H − H′‖.
        double shift = reading.RoundingEstimate * Math.Abs(time);
        if (shift > epsilon)
        {
            terminal.Warn([
                "The coefficients look rounded to too few digits. "
                    + $"That can move the evolution by an estimated {shift:G2}, "
                    + $"more than epsilon = {epsilon:G2}. Unless they are exact, save them at full precision.",
            ]);
        }
    }

    private Reading Typed(string text)
    {
        try
        {
            return ObservableFile.Parse(text, reading, qubitZero);
        }
        catch (InputException error) when (!text.AsSpan().ContainsAny(" (") && text.Count(char.IsAsciiLetterLower) > 2)
        {
            // One word in lower case was meant as a name or a path, so the place of a syntax error would not help.
            string suggestion = Spelling.Suggest(text, ["energy"]);
            throw new InputException(
                $"The observable '{text}' is not 'energy', an existing file or a Pauli sum.{suggestion}",
                error
            );
        }
    }
}
