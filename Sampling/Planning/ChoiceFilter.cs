using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// Narrows the methods down by one option at a time, so that a refusal can name the option that left none.
/// </summary>
internal sealed class ChoiceFilter(PlanOptions options, PauliSum hamiltonian)
{
    private Method[] methods = [.. MethodList.All];

    public List<Choice> Choices()
    {
        options.CheckRanges(hamiltonian);
        KeepNamedMethod();
        KeepThoseThatOmitTerms();
        KeepThoseWithPaperBounds();
        KeepThoseWithCircuit();
        KeepThoseWithinAncillas();
        KeepThoseThatFitHamiltonian();
        if (options.NamesMethod)
        {
            methods = methods[..1];
        }

        List<Choice> choices = [.. methods.SelectMany(ChoicesOf)];
        if (choices.Count == 0)
        {
            throw new InputException(WhyNoFormula());
        }

        return options.Degree is int degree ? WithDegree(choices, degree) : choices;
    }

    private static List<Choice> WithDegree(List<Choice> choices, int degree)
    {
        List<Choice> allowed = choices.FindAll(choice => choice.Method.UsesTable && choice.Order <= degree);
        if (allowed.Count == 0)
        {
            throw new InputException(
                $"`Degree` {degree} cannot be used: it must be at least the order, and only trotter, ncc, "
                    + "dyson and cluster-table have a table whose degree can be chosen."
            );
        }

        return allowed;
    }

    private void Keep(Func<Method, bool> isAllowed, string otherwise)
    {
        methods = [.. methods.Where(isAllowed)];
        if (methods.Length == 0)
        {
            throw new InputException(otherwise);
        }
    }

    private void KeepNamedMethod()
    {
        if (!options.NamesMethod)
        {
            return;
        }

        // The paper's closed forms for NCC are those of its sampler on a chain.
        bool meansLattice = options.UsePaperBounds && options.Method == MethodList.Ncc.Name;
        string? name = meansLattice ? MethodList.NccLattice.Name : options.Method;
        Keep(
            method => method.Name == name,
            $"`Method` '{options.Method}' is unknown. Use auto, {string.Join(", ", Planner.MethodNames)}."
        );
    }

    private void KeepThoseThatOmitTerms()
    {
        if (options.TrotterTerms is not null || options.SearchesTrotterTerms)
        {
            Keep(
                method => method.CanOmitTerms,
                $"`TrotterTerms` applies to `Method` ptsc, dyson, cluster and cluster-table, not {options.Method}."
            );
        }
    }

    private void KeepThoseWithPaperBounds()
    {
        if (!options.UsePaperBounds)
        {
            return;
        }

        Keep(
            method => method.BuildByPaper is not null,
            "`UsePaperBounds` covers ncc, ncc-lattice, and ptsc without `TrotterTerms`. "
                + "The paper has no closed form for the others."
        );
        methods = [.. methods.Select(method => method with { Build = method.BuildByPaper!, NeedsSuzuki = true })];
    }

    private void KeepThoseWithCircuit()
    {
        if (options.Circuit is not CircuitKind circuit)
        {
            // The coherent circuit is far deeper, and is never chosen unasked.
            methods = [.. methods.Where(method => method.Circuits[0] != CircuitKind.Coherent)];
            return;
        }

        string available = string.Join(
            " or ",
            methods.SelectMany(method => method.Circuits).Distinct().Select(kind => kind.Name())
        );
        string other = circuit == CircuitKind.Coherent ? "ncc" : "dyson";
        Keep(
            method => method.Circuits.Contains(circuit),
            $"`Method` {options.Method ?? "auto"} has no {circuit.Name()} circuit with these options. "
                + $"Use `Circuit` {available}, or `Method` {other}{WithoutPaperBounds()}."
        );
    }

    private void KeepThoseWithinAncillas()
    {
        if (options.Ancillas == 0)
        {
            Keep(
                method => (options.Circuit ?? method.Circuits[0]) == CircuitKind.AncillaFree,
                "`Ancillas` is 0, but this `Method` or `Circuit` needs an ancilla. "
                    + "Allow one, or use `Circuit` ancilla-free with `Method` trotter, dyson or cluster."
            );
        }
    }

    private void KeepThoseThatFitHamiltonian()
    {
        if (Chain.FirstTermOffBonds(hamiltonian.Terms) is not PauliString offChain)
        {
            return;
        }

        string with = options.UsePaperBounds ? " with `UsePaperBounds`" : "";
        Keep(
            method => !method.NeedsChain,
            $"`Method` {options.Method}{with} needs an open nearest-neighbour chain, "
                + $"but the term {offChain} lies on no bond. "
                + $"Use `Method` ncc{WithoutPaperBounds()}, which takes any Hamiltonian."
        );
    }

    private string WithoutPaperBounds() => options.UsePaperBounds ? " without `UsePaperBounds`" : "";

    private IEnumerable<Choice> ChoicesOf(Method method)
    {
        int[] orders = options.Order is int order ? [order] : method.Orders;
        IEnumerable<Scheme> schemes = orders.Where(method.Allows).SelectMany(Schemes);
        return schemes
            .Where(scheme => !method.NeedsSuzuki || scheme.Name == Suzuki.Name)
            .Select(scheme => new Choice(method, options.Circuit ?? method.Circuits[0], scheme));
    }

    private IEnumerable<Scheme> Schemes(int order)
    {
        string? name = options.Formula ?? (options.FixesFormula ? Suzuki.Name : null);
        return SchemeList.OfOrder(order).Where(scheme => name is null || scheme.Name == name);
    }

    private string WhyNoFormula()
    {
        int[] orders = [.. methods.SelectMany(method => method.Orders).Distinct().Order()];
        string subject = options.NamesMethod ? $"`Method` {options.Method}" : "these options";
        if (options.Order is int order && !methods.Any(method => method.Allows(order)))
        {
            subject = options.TrotterTerms is null ? subject : $"{subject} with `TrotterTerms`";
            return Invariant(
                $"`Order` {order} is not available for {subject}. Use one of {string.Join(", ", orders)}."
            );
        }

        if (methods.All(method => method.NeedsSuzuki))
        {
            return $"`Formula` {options.Formula} cannot be used: `UsePaperBounds`, "
                + "and ptsc with `TrotterTerms`, hold for Suzuki's formula only.";
        }

        IEnumerable<int> own = SchemeList
            .Optimized.Where(scheme => scheme.Name == options.Formula)
            .Select(scheme => scheme.Order);
        string wanted = options.Order is null
            ? $"{subject} takes only the orders {string.Join(", ", orders)}"
            : Invariant($"`Order` is {options.Order}");
        return $"`Formula` {options.Formula} is of order {string.Join(" or ", own)}, but {wanted}. "
            + "Choose another formula, or leave it to the planner.";
    }
}
