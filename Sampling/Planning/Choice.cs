using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A method, a kind of circuit and a product formula that the options leave open.</summary>
internal sealed record Choice(Method Method, CircuitKind Circuit, Scheme Scheme)
{
    /// <summary>The highest degree of a table, and so the highest order of plain Trotter.</summary>
    public const int HighestDegree = 32;

    public int Order => Scheme.Order;

    /// <summary>Checks the options, and lists what they allow.</summary>
    /// <exception cref="InputException">An option is out of range, or the options exclude each other.</exception>
    public static List<Choice> AllowedBy(PlanOptions options, PauliSum hamiltonian) =>
        new ChoiceFilter(options, hamiltonian).Choices();
}
