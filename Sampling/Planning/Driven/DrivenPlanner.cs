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
        return new Plan(hamiltonian, time, options, built)
        {
            Notes = Notes(best, problem),
            ReachedBudget = problem.Limits.Count > 0,
        };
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
        return built?.Summary.Matches(recorded) == true ? new Plan(hamiltonian, time, options, built) : null;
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
        BuiltPlan Leg(int index, double from, double to)
        {
            Timeline part = Part(timeline, from, to);
            double share = TrajectoryLegs.ShareOf(part.Length, timeline.Length);
            var leg = new DrivenProblem(part, options, cancellation)
            {
                Goal = TrajectoryLegs.GoalOf(share, whole.Goal, whole.Figures, options),
                FullSurvey = Math.Max(SmallestSurveyOfLeg, SampledGenerator.FullSurvey / times.Count),
            };
            if (options.Segments is long segments)
            {
                long inProportion = TrajectoryLegs.SegmentsOf(part.Length, timeline.Length, segments);
                leg.Segments = Math.Max(leg.Terms.Phases.Length, inProportion);
            }

            if (!leg.Terms.IsExact)
            {
                leg.Layouts = [leg.LayoutOf(whole.Formula.Layout.Steps) ?? leg.Layouts[0]];
            }

            return placement.Apply(leg.Search([whole.Choice]).Build(isFolded: false, cancellation));
        }

        return TrajectoryPlan.Of(times, Notes(whole, problem), Leg)!;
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
        BuiltPlan? Leg(int index, double from, double to)
        {
            if (recorded[index].Recipe is not Recipe recipe || recipe.Goal()?.Cost != options.CostModel)
            {
                return null;
            }

            DrivenCandidate? found = new DrivenProblem(Part(timeline, from, to), options, cancellation).Rebuild(
                recipe,
                choices
            );
            return found?.IsUsable == true ? placement.Apply(found.Build(isFolded: false, cancellation)) : null;
        }

        return TrajectoryPlan.Of(times, notes: [], Leg);
    }

    // A timeline to a negative time holds the times' sizes.
    private static Timeline Part(Timeline timeline, double from, double to) =>
        timeline.Between(Math.Abs(from), Math.Abs(to));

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
        new(hamiltonian, plan.Time, options, new BuiltPlan(plan.Circuits, plan.Summary))
        {
            Others = plan.Others,
            Notes = plan.Notes,
            ReachedBudget = plan.ReachedBudget,
        };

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
