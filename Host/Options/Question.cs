using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

internal enum QuestionKind
{
    /// <summary>The means of observables.</summary>
    Means,

    /// <summary>The observables are "re" and "im", the parts of ⟨ψ|U(t)|ψ⟩.</summary>
    Amplitude,

    /// <summary>The observables come in pairs, "re A" and "im A", the parts of ⟨ψ|A(t) B|ψ⟩.</summary>
    Correlator,
}

/// <summary>
/// What is evolved, from which state, and what is read at the end. For an amplitude or a correlator these are already
/// those of the larger problem, so a command treats every question alike.
/// </summary>
/// <param name="StateName">The start state as the user wrote it.</param>
internal sealed record Question(Problem Problem, string StateName, StartState Start, Observable[] Observables)
{
    public PauliSum Hamiltonian => Problem.Hamiltonian;

    public QuestionKind Kind { get; init; }

    /// <summary>The sets of observables that one pattern each asked for.</summary>
    public IReadOnlyList<AskedFamily> Families { get; init; } = [];

    /// <summary>Whether the user asked for the mean of the observable "energy".</summary>
    public bool AsksForEnergy { get; init; }

    /// <summary>Asks for the means of some observables, as they are given to --observable.</summary>
    public Question Measuring(string[] texts)
    {
        var names = new List<string>();
        var families = new List<AskedFamily>();
        foreach (string text in texts)
        {
            ObservableFamily? family = Problem.Family(text);
            if (family is not null)
            {
                int[] places = [.. Enumerable.Range(names.Count, family.Members.Count)];
                families.Add(new AskedFamily(text, family.FirstIndex, places));
            }

            names.AddRange(family?.Members ?? [text]);
        }

        return this with
        {
            Observables = [.. names.Select(name => new Observable(name, Problem.Observable(name)))],
            Families = families,
            AsksForEnergy = texts.Any(Problem.IsEnergy),
        };
    }

    /// <summary>Asks for the overlap with the start state, in place of any means.</summary>
    public Question Amplitude()
    {
        var larger = AncillaProblem.Amplitude(Hamiltonian, Start);
        Observable[] parts = [new("re", larger.Values[0].Real), new("im", larger.Values[0].Imaginary)];
        return new Question(Problem.With(larger.Hamiltonian), StateName, larger.Start, parts)
        {
            Kind = QuestionKind.Amplitude,
        };
    }

    /// <summary>Asks for the correlator of each observable with one Pauli string.</summary>
    public Question Correlator(string correlated)
    {
        var larger = AncillaProblem.Correlator(
            Hamiltonian,
            Start,
            OneString(correlated),
            Observables.Select(observable => observable.Operator)
        );
        var parts = new List<Observable>();
        foreach ((Observable observable, ComplexObservable value) in Observables.Zip(larger.Values))
        {
            parts.Add(new Observable($"re {observable.Name}", value.Real));
            parts.Add(new Observable($"im {observable.Name}", value.Imaginary));
        }

        var families = new List<AskedFamily>();
        foreach ((string name, int firstIndex, IReadOnlyList<int> places) in Families)
        {
            families.Add(new AskedFamily($"re {name}", firstIndex, [.. places.Select(place => 2 * place)]));
            families.Add(new AskedFamily($"im {name}", firstIndex, [.. places.Select(place => (2 * place) + 1)]));
        }

        return new Question(Problem.With(larger.Hamiltonian), StateName, larger.Start, [.. parts])
        {
            Kind = QuestionKind.Correlator,
            Families = families,
        };
    }

    private PauliTerm OneString(string text) =>
        Problem.Observable(text) switch
        {
            { Identity: 0, Terms: [PauliTerm only] } => only,
            { Terms: [], Identity: double multiple } => new PauliTerm(multiple, PauliString.Identity),
            _ => throw new InputException(
                $"--correlate is '{text}', but must be one Pauli string, such as Z0 or \"X1 X2\". "
                    + "A correlator is linear in B, so run each term of a sum and add the results."
            ),
        };
}

/// <summary>The members of an <see cref="ObservableFamily"/> among a question's observables.</summary>
/// <param name="Name">The pattern. A correlator has two families for each: "re Z{i}" and "im Z{i}".</param>
/// <param name="FirstIndex">The i of the first member.</param>
/// <param name="Places">Each member's place in <see cref="Question.Observables"/>, by rising i.</param>
internal sealed record AskedFamily(string Name, int FirstIndex, IReadOnlyList<int> Places)
{
    /// <summary>Each member's i.</summary>
    public double[] Indices => [.. Places.Select((_, member) => (double)(FirstIndex + member))];
}
