using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A method, circuit and order that the options leave open.</summary>
internal sealed record Choice(MethodList.Entry Method, CircuitKind Circuit, int Order)
{
    /// <summary>The highest degree of the generator, and so the highest order of plain Trotter.</summary>
    public const int HighestDegree = 32;

    /// <summary>Checks the options, and lists what they allow.</summary>
    public static List<Choice> AllowedBy(PlanOptions options)
    {
        CheckRanges(options);
        bool named = options.Method is not (null or "auto");
        MethodList.Entry[] methods = [.. MethodList.All.Where(method => !named || method.Name == options.Method)];
        Require(methods.Length > 0, $"--method '{options.Method}' is unknown. Use auto, {string.Join(", ", Planner.MethodNames)}.");
        if (options.Circuit is CircuitKind circuit)
        {
            string circuits = string.Join(" or ", methods.SelectMany(method => method.Circuits).Select(kind => kind.Name()));
            methods = [.. methods.Where(method => method.Circuits.Contains(circuit))];
            Require(methods.Length > 0, $"--method {options.Method} has no {circuit.Name()} circuit. Use --circuit {circuits}, or --method dyson, which has them all.");
        }
        else if (named)
        {
            methods = methods[..1];
        }

        List<Choice> choices =
        [
            .. from method in methods
               from order in options.Order is int fixedOrder ? [fixedOrder] : method.Orders
               where method.Allows(order)
               select new Choice(method, options.Circuit ?? method.Circuits[0], order),
        ];
        string orders = string.Join(", ", methods.SelectMany(method => method.Orders).Distinct().Order());
        Require(choices.Count > 0, $"--order {options.Order} is not available for {(named ? $"--method {options.Method}" : "this circuit")}. Use one of {orders}.");
        if (options.Degree is int degree)
        {
            choices.RemoveAll(choice => choice.Method.FromTable is null || choice.Order > degree);
            Require(choices.Count > 0, $"--degree {degree} cannot be used: it must be at least the order, and ptsc takes its cutoff from --epsilon instead.");
        }

        return choices;
    }

    private static void CheckRanges(PlanOptions options)
    {
        Require(double.IsFinite(options.TargetError) && options.TargetError > 0, $"--epsilon is {options.TargetError}, but must be finite and above zero, for example 1e-3.");
        Require(options.MaxLcuOneNorm is not double mu || (double.IsFinite(mu) && mu > 1), $"--mu is {options.MaxLcuOneNorm}, but must be finite and above 1, for example 2. For μ = 1 use --method trotter.");
        Require(options.Order is not int order || order == 1 || (order is >= 0 and <= HighestDegree && order % 2 == 0), $"--order is {options.Order}, but must be 0, 1 or an even number up to {HighestDegree}, for example 2.");
        Require(options.Segments is null or (>= 1 and <= SegmentSearch.MostSegments), $"--segments is {options.Segments}, but must be from 1 to {SegmentSearch.MostSegments}.");
        Require(options.Degree is null or (>= 1 and <= HighestDegree), $"--degree is {options.Degree}, but must be from 1 to {HighestDegree}.");
        Require(double.IsFinite(options.MemoryBudget) && options.MemoryBudget > 0, $"--memory-budget is {options.MemoryBudget}, but must be a number of megabytes above zero.");
        Require(double.IsFinite(options.WorkBudget) && options.WorkBudget > 0, $"--work-budget is {options.WorkBudget}, but must be a number of billions of steps above zero.");
    }

    private static void Require(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new InputException(message.ToString(CultureInfo.InvariantCulture));
        }
    }
}
