using System.Text.Json.Serialization;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning;

/// <summary>
/// All that fixes a plan's circuits, given H and the time. A search returns one, <see cref="PlanBuilder"/> builds from
/// it, and stored files hold it as JSON. So add members with a default, and never rename one or change its meaning.
/// </summary>
/// <param name="Layout">The steps that arrange H's terms. See <see cref="LayoutSteps"/>.</param>
/// <param name="LayoutChecksum">Shows whether those steps still give the same layout.</param>
/// <param name="Cost">The name of the cost, which chooses the compilation.</param>
/// <param name="TargetError">The ε at which a series is cut.</param>
internal sealed record Recipe(
    string Method,
    string Circuit,
    string Formula,
    int Order,
    string Layout,
    uint LayoutChecksum,
    long Segments,
    string Cost,
    double TargetError
)
{
    /// <summary>The cap on ln μ, if there was one.</summary>
    public double? MaxLogMu { get; init; }

    public bool MinimizeTotal { get; init; }

    /// <summary>Whether the paper's closed forms set the series' cutoff.</summary>
    public bool PaperBounds { get; init; }

    /// <summary>The most ancillas, for a cost that phases.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Ancillas { get; init; }

    /// <summary>The digest of the graph that the gates were routed on.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Connectivity { get; init; }

    public TableRecipe? Table { get; init; }

    public SplitRecipe? Split { get; init; }

    /// <summary>tan(Δ/2) for the fixed angle Δ of dyson with no ancilla.</summary>
    public double? Strength { get; init; }

    public ClusterRates? Clusters { get; init; }

    /// <summary>Null unless H changes during the run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DriveRecipe? Drive { get; init; }

    /// <summary>What every recipe has.</summary>
    public static Recipe Of(Choice choice, Layout layout, long segments, Goal goal) =>
        new(
            choice.Method.Name,
            choice.Circuit.Name(),
            choice.Scheme.Name,
            choice.Order,
            layout.Steps,
            layout.Checksum(),
            segments,
            goal.Cost.Name,
            goal.Error
        )
        {
            MaxLogMu = double.IsFinite(goal.LogLcuOneNorm) ? goal.LogLcuOneNorm : null,
            MinimizeTotal = goal.MinimizeTotal,
            Ancillas = goal.Cost.MostAncillas,
        };

    /// <summary>Whether it has all that the method needs, in range, as one from a file may not.</summary>
    public bool IsComplete(Method method)
    {
        bool needsTable = method.UsesTable || method == MethodList.Hybrid;
        return Segments >= 1
            && Strength is null or > 0
            && (!needsTable || (Table?.Degree >= Order && Table.Degree <= Choice.HighestDegree))
            && (!method.UsesClusters || Clusters?.IsValid() == true);
    }

    /// <returns>Null when the cost is unknown.</returns>
    public Goal? Goal()
    {
        if (CostModel.Named(Cost, Ancillas) is not CostModel cost)
        {
            return null;
        }

        return new Goal(TargetError, MaxLogMu ?? double.PositiveInfinity, MinimizeTotal) { Cost = cost };
    }
}

/// <summary>The generator's table up to a degree, and what was pruned from it.</summary>
/// <param name="StepLength">See <see cref="Pruning"/>.</param>
internal sealed record TableRecipe(int Degree, double StepLength = 0, double Allowance = 0)
{
    public static TableRecipe? Of(GeneratorTable? table) =>
        table switch
        {
            null => null,
            { IsPruned: true } => new(table.Degree, table.Pruning.StepLength, table.Pruning.Allowance),
            _ => new(table.Degree),
        };
}

/// <summary>For PTSC between half-steps: how many terms the half-steps apply, and whether in the given order.</summary>
internal sealed record SplitRecipe(int Terms, bool KeepsOrder);

/// <summary>How the time is cut when H changes during the run.</summary>
/// <param name="Pace">Null when the recipe's segments are spread evenly.</param>
/// <param name="IsFolded">Whether an amplitude's two branches each take half of the evolution.</param>
internal sealed record DriveRecipe(Pace? Pace = null, bool IsFolded = false);
