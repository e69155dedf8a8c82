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

    /// <summary>The same circuit and scheme, with the whole Dyson series sampled from this source.</summary>
    public Choice From(Source source) => this with { Method = MethodList.DysonFrom(source, Circuit) };

    /// <summary>The first release recorded no formula, and knew only Suzuki's.</summary>
    public bool IsThatOf(PlanSummary plan) =>
        (Method.Name, Circuit, Scheme.Name, Order)
        == (plan.Method, plan.Circuit, plan.Formula ?? Suzuki.Name, plan.Order);

    public bool IsThatOf(Recipe recipe) =>
        (Method.Name, Circuit.Name(), Scheme.Name, Order)
            == (recipe.Method, recipe.Circuit, recipe.Formula, recipe.Order)
        && (Method == MethodList.SplitPtsc) == (recipe.Split is not null)
        && (Method.Build == Method.BuildByPaper) == recipe.PaperBounds;
}
