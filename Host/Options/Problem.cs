using TrotterLcu.Host.Waiting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;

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
    /// <summary>What was read, with H as it is at time 0. States and observables are read against this.</summary>
    public Reading Reading => field ??= reading with { Sum = reading.Sum.At(0) };

    /// <summary>With its drives, if it has any.</summary>
    public PauliSum Hamiltonian => reading.Sum;

    public string Name => name;

    public QubitZero? QubitZero => qubitZero;

    public Func<ProductState>? Neel => neel;

    public static bool IsEnergy(string observable) =>
        observable.Trim().Equals("energy", StringComparison.OrdinalIgnoreCase);

    /// <summary>The same problem with drives, within a light cone, or with an ancilla.</summary>
    public Problem With(PauliSum hamiltonian) =>
        new(reading with { Sum = hamiltonian }, name, qubitZero, terminal, neel);

    /// <summary>Plans each time, and tells the user what they should know about the plans.</summary>
    public List<Plan> Plans(PlanOptions options, params double[] times)
    {
        var planner = new Planner(Hamiltonian, options);
        WarnIfTooCoarse(options.TargetError, times);

        using var activity = new Activity("Planning", terminal.Status);
        List<Plan> plans = [];
        foreach (double time in times)
        {
            plans.Add(planner.Plan(time, terminal.Cancellation));
            activity.Share = (double)plans.Count / times.Length;
        }

        terminal.Note(plans.SelectMany(plan => plan.Notes).Distinct());
        return plans;
    }

    /// <summary>The operators that a pattern such as Z{i} stands for; null when the text is no pattern.</summary>
    public ObservableFamily? Family(string text) =>
        File.Exists(text) ? null : ObservableFamily.Expand(text, Hamiltonian.Qubits);

    /// <summary>Reads "energy", a file or a Pauli sum.</summary>
    public PauliSum Observable(string text) => IsEnergy(text) ? Hamiltonian : Operator(text);

    /// <summary>Reads a file or a Pauli sum.</summary>
    public PauliSum Operator(string text)
    {
        Reading observable = File.Exists(text) ? ObservableFile.Read(text, Reading, qubitZero) : Typed(text);
        terminal.Note(observable.Notes);
        return observable.Sum;
    }

    // ‖exp(−iHt) − exp(−iH′t)‖ ≤ |t| ‖H − H′‖.
    public void WarnIfTooCoarse(double epsilon, double[] times) =>
        WarnIfMoved("evolution", reading.RoundingEstimate * times.Max(Math.Abs), epsilon, $"epsilon = {epsilon:G2}");

    // An eigenvalue moves by no more than H does.
    public void WarnIfTooCoarseForEnergy(double precision) =>
        WarnIfMoved("energy", reading.RoundingEstimate, precision, "--precision");

    private void WarnIfMoved(string result, double shift, double limit, string limitInWords)
    {
        if (shift > limit)
        {
            terminal.Warn(
                $"The coefficients look rounded to too few digits. That can move the {result} by an estimated "
                    + $"{shift:G2}, more than {limitInWords}. Unless they are exact, save them at full precision."
            );
        }
    }

    private Reading Typed(string text)
    {
        try
        {
            return ObservableFile.Parse(text, Reading, qubitZero);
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
