using System.Globalization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A method, circuit and order that the options leave open.</summary>
internal sealed record Choice(MethodList.Entry Method, CircuitKind Circuit, int Order)
{
    /// <summary>The highest degree of the generator, and so the highest order of plain Trotter.</summary>
    public const int HighestDegree = 32;

    /// <summary>Checks the options, and lists what they allow.</summary>
    public static List<Choice> AllowedBy(PlanOptions options, PauliSum hamiltonian)
    {
        CheckRanges(options, hamiltonian);
        bool named = options.Method is not (null or "auto");
        MethodList.Entry[] methods = Methods(options, hamiltonian, named);
        List<Choice> choices =
        [
            .. from method in methods
            from order in options.Order is int fixedOrder ? [fixedOrder] : method.Orders
            where method.Allows(order)
            select new Choice(method, options.Circuit ?? method.Circuits[0], order),
        ];
        string orders = string.Join(", ", methods.SelectMany(method => method.Orders).Distinct().Order());
        Require(
            choices.Count > 0,
            $"--order {options.Order} is not available for {(options.TrotterTerms is not null ? "--trotter-terms" : named ? $"--method {options.Method}" : "these options")}. Use one of {orders}."
        );
        if (options.Degree is int degree)
        {
            choices.RemoveAll(choice => choice.Method.FromTable is null || choice.Order > degree);
            Require(
                choices.Count > 0,
                $"--degree {degree} cannot be used: it must be at least the order, and only trotter, ncc and dyson with our bounds have one to choose."
            );
        }

        return choices;
    }

    private static MethodList.Entry[] Methods(PlanOptions options, PauliSum hamiltonian, bool named)
    {
        // The paper's closed forms for NCC are those of its sampler on a chain.
        string? name = options is { UsePaperBounds: true, Method: "ncc" } ? "ncc-lattice" : options.Method;
        MethodList.Entry[] methods = [.. MethodList.All];
        void Keep(Func<MethodList.Entry, bool> allowed, FormattableString otherwise)
        {
            methods = [.. methods.Where(allowed)];
            Require(methods.Length > 0, otherwise);
        }

        Keep(
            method => !named || method.Name == name,
            $"--method '{options.Method}' is unknown. Use auto, {string.Join(", ", Planner.MethodNames)}."
        );
        Keep(
            method => options is { TrotterTerms: null, SearchesTrotterTerms: false } || method.Splits,
            $"--trotter-terms applies to --method ptsc, not {options.Method}."
        );
        Keep(
            method => !options.UsePaperBounds || method.WithPaperBounds is not null,
            $"--bound paper covers ncc, ncc-lattice, and ptsc without --trotter-terms. The paper has no closed form for the others."
        );
        string circuits = string.Join(
            " or ",
            methods.SelectMany(method => method.Circuits).Distinct().Select(kind => kind.Name())
        );
        Keep(
            method =>
                options.Circuit is CircuitKind circuit
                    ? method.Circuits.Contains(circuit)
                    : method.Circuits[0] != CircuitKind.Coherent,
            $"--method {options.Method ?? "auto"} has no {options.Circuit?.Name()} circuit with these options. Use --circuit {circuits}, or --method {(options.Circuit == CircuitKind.Coherent ? "ncc" : "dyson")}{(options.UsePaperBounds ? " without --bound" : "")}."
        );
        PauliString? stranger = Chain.Stranger(hamiltonian.Terms);
        Keep(
            method => !method.NeedsChain || stranger is null,
            $"--method {options.Method}{(options.UsePaperBounds ? " with --bound paper" : "")} needs an open nearest-neighbour chain, but the term {stranger} lies on no bond. Use --method ncc{(options.UsePaperBounds ? " without --bound" : "")}, which takes any Hamiltonian."
        );
        return
        [
            .. methods
                .Take(named ? 1 : methods.Length)
                .Select(method =>
                    options.UsePaperBounds ? method with { FromSetting = method.WithPaperBounds } : method
                ),
        ];
    }

    private static void CheckRanges(PlanOptions options, PauliSum hamiltonian)
    {
        Require(
            options.TrotterTerms is not int terms || (terms >= 0 && terms <= hamiltonian.Terms.Length),
            $"--trotter-terms is {options.TrotterTerms}, but must be from 0 to the Hamiltonian's {hamiltonian.Terms.Length} terms."
        );
        Require(
            double.IsFinite(options.TargetError) && options.TargetError > 0,
            $"--epsilon is {options.TargetError}, but must be finite and above zero, for example 1e-3."
        );
        Require(
            options.MaxLcuOneNorm is not double mu || (double.IsFinite(mu) && mu > 1),
            $"--mu is {options.MaxLcuOneNorm}, but must be finite and above 1, for example 2. For μ = 1, leave it out and use --method trotter."
        );
        Require(
            options.Order is not int order || order == 1 || (order is >= 0 and <= HighestDegree && order % 2 == 0),
            $"--order is {options.Order}, but must be 0, 1 or an even number up to {HighestDegree}, for example 2."
        );
        Require(
            options.Segments is null or (>= 1 and <= SegmentSearch.MostSegments),
            $"--segments is {options.Segments}, but must be from 1 to {SegmentSearch.MostSegments}."
        );
        Require(
            options.Degree is null or (>= 1 and <= HighestDegree),
            $"--degree is {options.Degree}, but must be from 1 to {HighestDegree}."
        );
        Require(
            double.IsFinite(options.MemoryBudget) && options.MemoryBudget > 0,
            $"--memory-budget is {options.MemoryBudget}, but must be a number of megabytes above zero."
        );
        Require(
            double.IsFinite(options.WorkBudget) && options.WorkBudget > 0,
            $"--work-budget is {options.WorkBudget}, but must be a number of billions of steps above zero."
        );
    }

    private static void Require(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new InputException(message.ToString(CultureInfo.InvariantCulture));
        }
    }
}
