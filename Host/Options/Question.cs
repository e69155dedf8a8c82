using TrotterLcu.Sampling.Circuits;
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
    public QuestionKind Kind { get; init; }

    /// <summary>The sets of observables that one pattern each asked for.</summary>
    public IReadOnlyList<AskedFamily> Families { get; init; } = [];

    /// <summary>Whether the user asked for the mean of the observable "energy".</summary>
    public bool AsksForEnergy { get; init; }

    /// <summary>Asks the same from what earlier releases called "neel". Null when that is the start.</summary>
    public Func<Question>? FromFormerNeel { get; init; }
}

/// <summary>The members of an <see cref="ObservableFamily"/> among a question's observables.</summary>
/// <param name="Name">The pattern. A correlator has two families for each: "re Z{i}" and "im Z{i}".</param>
/// <param name="FirstIndex">The i of the first member.</param>
/// <param name="Places">Each member's place in <see cref="Question.Observables"/>, by rising i.</param>
internal sealed record AskedFamily(string Name, int FirstIndex, IReadOnlyList<int> Places);
