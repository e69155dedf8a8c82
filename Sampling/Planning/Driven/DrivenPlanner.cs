using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning.Methods;

namespace TrotterLcu.Sampling.Planning.Driven;

/// <summary>What <see cref="Planner"/> does when H has drives.</summary>
/// <param name="allowed">What the options would allow for a constant H.</param>
internal sealed class DrivenPlanner(PauliSum hamiltonian, PlanOptions options, List<Choice> allowed)
{
    // The errors of the legs' surveys average out, so each can be smaller than a whole plan's.
    private const int SmallestSurveyOfLeg = 4000;

    private readonly Placement placement = new(options, hamiltonian);

    public PauliSum Hamiltonian => hamiltonian;

    private Goal Goal => options.Goal with { Detours = placement.Detours };

    public Plan Plan(double time, CancellationToken cancellation)
    {
        var timeline = Timeline.Of(hamiltonian, 0, time, cancellation);
        if (timeline.IsConstant)
        {
            return Adopted(ConstantPlanner(time).Plan(time, cancellation));
        }

        List<Choice> choices = Choices();
        var problem = new DrivenProblem(timeline, options, cancellation) { Goal = Goal };
        DrivenCandidate best = problem.Search(choices);
        DrivenCandidate? folded = SearchFolded(timeline, choices, cancellation);
        bool isFolded = folded?.Beats(best) == true;
        best = isFolded ? folded! : best;
        BuiltPlan built = placement.Apply(best.Build(isFolded, cancellation));
        List<string> notes = Notes(best, problem);
        return new Plan(hamiltonian, time, options, built, listRunnersUp: () => [], notes, problem.Limits.Count > 0);
    }

    public Plan? Rebuild(double time, PlanSummary recorded, CancellationToken cancellation)
    {
        var timeline = Timeline.Of(hamiltonian, 0, time, cancellation);
        if (timeline.IsConstant)
        {
            return ConstantPlanner(time).Rebuild(time, recorded, cancellation) is Plan plan ? Adopted(plan) : null;
        }

        if (recorded.Recipe is not { Drive: DriveRecipe drive } recipe || recipe.Goal() != options.Goal)
        {
            return null;
        }

        bool isFolded = drive.IsFolded && hamiltonian.AmplitudeAncilla is not null;
        timeline = isFolded ? timeline.Folded(hamiltonian.AmplitudeAncilla!.Value) : timeline;
        DrivenCandidate? found = new DrivenProblem(timeline, options, cancellation).Rebuild(recipe, Choices());
        BuiltPlan? built = found?.IsUsable == true ? placement.Apply(found.Build(isFolded, cancellation)) : null;
        return built?.Summary.Matches(recorded) == true
            ? new Plan(hamiltonian, time, options, built, listRunnersUp: () => [], [], reachedBudget: false)
            : null;
    }

    /// <summary>
    /// The plan for the last time chooses the method, the formula and μ. Each leg then gets its own segments.
    /// </summary>
    public TrajectoryPlan PlanTrajectory(IReadOnlyList<double> times, CancellationToken cancellation)
    {
        var timeline = Timeline.Of(hamiltonian, 0, times[^1], cancellation);
        if (timeline.IsConstant)
        {
            return ConstantPlanner(times[^1]).PlanTrajectory(times, cancellation);
        }

        var problem = new DrivenProblem(timeline, options, cancellation) { Goal = Goal };
        DrivenCandidate whole = problem.Search(Choices());
        BuiltPlan Leg(int index, Timeline part)
        {
            double share = part.Length == 0 ? 1 : part.Length / timeline.Length;
            var leg = new DrivenProblem(part, options, cancellation)
            {
                Goal = GoalOfLeg(whole, share),
                FullSurvey = Math.Max(SmallestSurveyOfLeg, SampledGenerator.FullSurvey / times.Count),
            };
            if (options.Segments is long segments)
            {
                long inProportion = part.Length == 0 ? 1 : (long)Math.Ceiling((share * segments) - 1e-9);
                leg.Segments = Math.Max(leg.Terms.Phases.Length, inProportion);
            }

            if (!leg.Terms.IsExact)
            {
                leg.Layouts = [leg.LayoutOf(whole.Formula.Layout.Steps) ?? leg.Layouts[0]];
            }

            return placement.Apply(leg.Search([whole.Choice]).Build(isFolded: false, cancellation));
        }

        return Join(times, timeline, Notes(whole, problem), Leg)!;
    }

    public TrajectoryPlan? RebuildTrajectory(
        IReadOnlyList<double> times,
        IReadOnlyList<PlanSummary> recorded,
        CancellationToken cancellation
    )
    {
        var timeline = Timeline.Of(hamiltonian, 0, times[^1], cancellation);
        if (timeline.IsConstant)
        {
            return ConstantPlanner(times[^1]).RebuildTrajectory(times, recorded, cancellation);
        }

        List<Choice> choices = Choices();
        BuiltPlan? Leg(int index, Timeline part)
        {
            if (recorded[index].Recipe is not Recipe recipe || recipe.Goal()?.Cost != options.CostModel)
            {
                return null;
            }

            DrivenCandidate? found = new DrivenProblem(part, options, cancellation).Rebuild(recipe, choices);
            return found?.IsUsable == true ? placement.Apply(found.Build(isFolded: false, cancellation)) : null;
        }

        TrajectoryPlan? plan = Join(times, timeline, notes: [], Leg);
        return plan?.Summaries.Zip(recorded).All(pair => pair.First.Matches(pair.Second)) == true ? plan : null;
    }

    private Goal GoalOfLeg(DrivenCandidate whole, double share)
    {
        // When the total cost was minimised, the whole plan has already chosen μ.
        double logMu = whole.Goal.MinimizeTotal ? whole.Figures.LogLcuOneNorm : whole.Goal.LogLcuOneNorm;
        return whole.Goal with
        {
            Error = TrajectoryLegs.ErrorOfShare(share, options),
            LogLcuOneNorm = logMu > 0 ? share * logMu : whole.Goal.LogLcuOneNorm,
            MinimizeTotal = false,
        };
    }

    private static TrajectoryPlan? Join(
        IReadOnlyList<double> times,
        Timeline timeline,
        IReadOnlyList<string> notes,
        Func<int, Timeline, BuiltPlan?> build
    )
    {
        var summaries = new PlanSummary[times.Count];
        var legs = new CircuitFamily[times.Count];
        for (int k = 0; k < times.Count; k++)
        {
            // A timeline to a negative time holds the times' sizes.
            Timeline part = timeline.Between(k == 0 ? 0 : Math.Abs(times[k - 1]), Math.Abs(times[k]));
            if (build(k, part) is not BuiltPlan leg)
            {
                return null;
            }

            legs[k] = leg.Circuits;
            summaries[k] = k == 0 ? leg.Summary : TrajectoryLegs.Join(summaries[k - 1], leg.Summary);
        }

        return new TrajectoryPlan([.. times], summaries, legs, notes);
    }

    // An amplitude's two branches can share the evolution. That is usually cheaper, but it can spoil exact sweeps.
    private DrivenCandidate? SearchFolded(Timeline timeline, List<Choice> choices, CancellationToken cancellation)
    {
        if (hamiltonian.AmplitudeAncilla is not int ancilla)
        {
            return null;
        }

        try
        {
            return new DrivenProblem(timeline.Folded(ancilla), options, cancellation) { Goal = Goal }.Search(choices);
        }
        catch (InputException)
        {
            // The plan for the unfolded evolution stands.
            return null;
        }
    }

    // For a run in which no schedule changes.
    private Planner ConstantPlanner(double time)
    {
        PauliSum constant = hamiltonian.At(time / 2);
        if (hamiltonian.AmplitudeAncilla is int ancilla)
        {
            // What acts alike in both branches does not change their overlap.
            constant = new PauliSum(constant.Terms.Where(term => term.Pauli[ancilla] == 'Z'), constant.Qubits);
        }

        return new Planner(constant, options);
    }

    private Plan Adopted(Plan plan) =>
        new(
            hamiltonian,
            plan.Time,
            options,
            new BuiltPlan(plan.Circuits, plan.Summary),
            () => plan.RunnersUp,
            plan.Notes,
            plan.ReachedBudget
        );

    private List<Choice> Choices()
    {
        List<Choice> choices = allowed.FindAll(choice =>
            choice.Method == MethodList.Trotter || choice.Method.Source == Source.Clusters
        );
        string? refused = options switch
        {
            { UsePaperBounds: true } => "`UsePaperBounds`",
            { NamesMethod: true } when choices.Count == 0 => $"`Method` {options.Method}",
            { TrotterTerms: not null } or { SearchesTrotterTerms: true } => "`TrotterTerms`",
            { Circuit: CircuitKind.Coherent } => "`Circuit` coherent",
            _ when choices.Count == 0 => "This choice of `Order`, `Degree` and `Circuit`",
            _ => null,
        };
        if (refused is not null)
        {
            throw new InputException(
                $"{refused} is for a Hamiltonian that does not depend on time. "
                    + "Under drives, use `Method` cluster or trotter, or leave the choice to the planner."
            );
        }

        return choices;
    }

    private List<string> Notes(DrivenCandidate best, DrivenProblem problem)
    {
        List<string> notes = [.. problem.Limits.Distinct()];
        if (best.Formula.Terms.IsExact)
        {
            notes.Add("The terms that act at any one time commute, so each stretch is one exact sweep.");
        }
        else if (best.Table is not null && !options.NamesMethod)
        {
            notes.Add(Planner.PlainTrotterNote);
        }

        return notes;
    }
}
