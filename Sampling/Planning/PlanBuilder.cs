using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning;

/// <summary>A recipe's circuits, with their figures.</summary>
internal sealed record BuiltPlan(CircuitFamily Circuits, PlanSummary Summary);

/// <summary>Builds circuits from a recipe. It searches nothing, and proves the bound afresh.</summary>
/// <param name="listing">What listing a series for a coherent circuit may cost.</param>
internal sealed class PlanBuilder(Workbench workbench, GeneratorBudget listing, CancellationToken cancellation)
{
    /// <summary>The figures that every plan has.</summary>
    public static PlanSummary Summary(
        Choice choice,
        Goal goal,
        MethodFigures figures,
        long segments,
        CircuitFamily circuits
    )
    {
        GateCount gates = GateCounter.Mean(circuits);
        SynthesisShare? synthesis = SynthesisOf(goal, figures, gates);
        return new PlanSummary(
            choice.Method.Name,
            choice.Order,
            choice.Circuit,
            figures.Degree,
            segments,
            LcuOneNorm: Math.Exp(figures.LogLcuOneNorm),
            figures.ErrorBound + (synthesis?.Error ?? 0),
            Qubits: circuits.Qubits + circuits.Ancillas,
            gates.Rotations,
            gates.Cnots
        )
        {
            Ancillas = circuits.Ancillas,
            Toffolis = gates.Toffolis,
            Synthesis = synthesis,
            SuccessProbability = figures.SuccessProbability,
            Formula = choice.Scheme.Name,
        };
    }

    /// <summary>Builds what a search has found, from the tables and surveys that it has at hand.</summary>
    /// <exception cref="BudgetExceededException">A coherent circuit has too many terms to list.</exception>
    public BuiltPlan Build(Candidate found) => Build(found.Recipe(), found.Choice, found.Ingredients, found.Step.Time)!;

    /// <summary>Builds a stored recipe.</summary>
    /// <param name="choices">What the user's options allow.</param>
    /// <param name="time">In the workbench's units.</param>
    /// <returns>Null when the recipe is not for this Hamiltonian or these choices.</returns>
    public BuiltPlan? Build(Recipe recipe, IEnumerable<Choice> choices, double time)
    {
        if (
            choices.FirstOrDefault(choice => choice.IsThatOf(recipe)) is not Choice choice
            || !recipe.IsComplete(choice.Method)
            || recipe.Drive is not null
        )
        {
            return null;
        }

        if (Gather(recipe, choice) is not Ingredients ingredients)
        {
            return null;
        }

        // A layout with no terms at all is exact for a time of zero and for no other.
        bool isEmpty = ingredients.Formula.Terms.Length + ingredients.Formula.Layout.Once.Length == 0;
        bool dropsTerms = isEmpty && time != 0 && !workbench.Scaled.Terms.IsEmpty;
        return dropsTerms ? null : Build(recipe, choice, ingredients, time);
    }

    private Ingredients? Gather(Recipe recipe, Choice choice)
    {
        if (workbench.LayoutOf(recipe.Layout) is not Layout layout || layout.Checksum() != recipe.LayoutChecksum)
        {
            return null;
        }

        var formula = new ProductFormula(layout, choice.Scheme);
        Ingredients? gathered = workbench.Gather(
            formula,
            recipe.Table,
            choice.Method,
            GeneratorBudget.None,
            cancellation
        );
        return gathered! with { Split = recipe.Split };
    }

    private BuiltPlan? Build(Recipe recipe, Choice choice, Ingredients ingredients, double time)
    {
        if (recipe.Goal() is not Goal goal)
        {
            return null;
        }

        ingredients = ingredients with
        {
            Strength = recipe.Strength,
            Rates = recipe.Clusters,
            Listing = (listing, cancellation),
        };
        IMethod method = choice.Method.Build(ingredients, goal);
        var proven = new Candidate(choice, ingredients, goal, method, new Step(time, recipe.Segments));
        if (!proven.IsUsable)
        {
            return null;
        }

        CircuitFamily circuits = Circuits(proven);
        PlanSummary summary = Summary(choice, goal, proven.Figures, recipe.Segments, circuits) with
        {
            TrotterTerms = method.Formula.TrotterTerms,
            OverheadIsEstimated = method.WeightsVary,
            Recipe = recipe,
        };
        return workbench.Placement.Apply(new BuiltPlan(circuits, summary));
    }

    private CircuitFamily Circuits(Candidate proven)
    {
        BlockEncoding? block = proven.Method.Block(proven.Step);
        TrotterSchedule schedule = proven.Method.Formula.Schedule(proven.Step);
        var stretch = new Stretch(block is null ? schedule : schedule.Unmerged(), proven.Method.Sampler(proven.Step))
        {
            Block = block,
        };
        if (proven.Step.Time == 0 && proven.Layout.FormulaTermCount > 0)
        {
            // A trajectory's leg of no length has the layout of the other legs, but needs none of its gates.
            stretch = stretch with { Schedule = new TrotterSchedule([], [], [], Segments: 1), Compensation = null };
        }

        return new CircuitFamily(workbench.Hamiltonian.Qubits, proven.Choice.Circuit, [stretch])
        {
            Cost = proven.Goal.Cost,
            Terms = workbench.Hamiltonian.Terms,
        };
    }

    private static SynthesisShare? SynthesisOf(Goal goal, MethodFigures figures, GateCount gates)
    {
        double reserved = goal.Cost.ShareForSynthesis;
        double epsilon = goal.Error / (1 - reserved);
        return reserved > 0 ? SynthesisShare.Of(gates, epsilon, figures.ErrorBound, reserved) : null;
    }
}
