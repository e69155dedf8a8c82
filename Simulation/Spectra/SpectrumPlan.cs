using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Questions;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// The times, circuits and shots that give the energy lines of a start state, and observables in each line's
/// eigenstate. It needs no simulation, so any size can be planned. Immutable.
/// </summary>
public sealed class SpectrumPlan
{
    private SpectrumPlan(
        ProblemFigures figures,
        AncillaProblem problem,
        Observable[] measured,
        SpectrumDesign design,
        (Plan Plan, GateCount Gates)[] points
    )
    {
        Figures = figures;
        Problem = problem;
        Measured = measured;
        Design = design;
        Plans = [.. points.Select(point => point.Plan)];
        Gates = [.. points.Select(point => point.Gates)];
        long[] shots = design.Divide(design.Shots, SpectrumDesign.LeastShots);
        Groups = MeasurementGroup.Of(measured, Readout.Shots).Count;
        AllShots = [.. shots.Select(count => (double)Groups * count)];
        Effort = new SpectrumEffort(design, [.. Plans.Zip(shots, CurveBound.Point.Planned)], Groups);
    }

    /// <summary>What the shots take, and the bound that they will give.</summary>
    public SpectrumEffort Effort { get; }

    /// <summary>What the user should know about the plans, each said once.</summary>
    public IReadOnlyList<string> Notes => Plans[^1].Notes;

    /// <summary>Those of H itself.</summary>
    internal ProblemFigures Figures { get; }

    internal AncillaProblem Problem { get; }

    /// <summary>What every point measures, in the order that <see cref="Signal"/> reads.</summary>
    internal Observable[] Measured { get; }

    internal int Groups { get; }

    /// <summary>For each point, those of all groups of terms together.</summary>
    internal double[] AllShots { get; }

    internal SpectrumDesign Design { get; }

    /// <summary>One for each of the design's points. Its circuits begin with the evolution for the mean time.</summary>
    internal Plan[] Plans { get; }

    /// <summary>
    /// The mean gates of each point, as the sum of its two evolutions'. Counting each of thousands of pairs afresh
    /// would take seconds and gigabytes.
    /// </summary>
    internal GateCount[] Gates { get; }

    /// <summary>Chooses the times and plans their circuits. The same input always gives the same plan.</summary>
    /// <param name="observables">Those to estimate in each line; there may be none.</param>
    /// <param name="earlier">A checkpoint of this question, whose times are then kept.</param>
    /// <param name="progress">Takes the share of the times that is planned.</param>
    /// <exception cref="InputException">
    /// An option is out of range, a time has no plan, or the checkpoint is of another question.
    /// </exception>
    public static SpectrumPlan Create(
        PauliSum hamiltonian,
        StartState start,
        IReadOnlyList<Observable> observables,
        SpectrumOptions options,
        StoredSpectrum? earlier = null,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(observables);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        AncillaProblem problem = AncillaProblem.Amplitude(hamiltonian, start);
        Observable[] measured = ToMeasure(problem.Values[0], observables, hamiltonian.Qubits);
        SpectrumDesign design = earlier?.DesignFor(options, observables)
            ?? SpectrumDesign.Choose(hamiltonian, start, observables, options, cancellation);

        // Too few shots are refused before the planning, which takes longer.
        _ = design.Divide(design.Shots, SpectrumDesign.LeastShots);
        var planner = new SpectrumPlanner(design, options.Planning, progress, cancellation);
        (Plan Plan, GateCount Gates)[] points = planner.Points(problem, hamiltonian);
        if (points.Any(point => point.Plan.Summary.OverheadIsEstimated))
        {
            design = design.Damped();
        }

        return new SpectrumPlan(ProblemFigures.Of(hamiltonian), problem, measured, design, points);
    }

    // An observable's shots also give the amplitude. The spread of the two's sum tells how their errors go together.
    private static Observable[] ToMeasure(
        ComplexObservable amplitude,
        IReadOnlyList<Observable> observables,
        int qubits
    )
    {
        List<Observable> measured = [new("re", amplitude.Real), new("im", amplitude.Imaginary)];
        foreach (Observable observable in observables)
        {
            (string name, PauliSum sum) = observable;
            observable.RequireWithin(qubits);
            InputException.ThrowUnless(
                sum.OneNorm > 0,
                $"The observable '{name}' is a constant, so there is nothing to measure."
            );
            PauliSum scaled = new PauliSum(sum.Terms) / sum.OneNorm;
            PauliSum real = amplitude.Real * scaled;
            PauliSum imaginary = amplitude.Imaginary * scaled;
            measured.Add(new Observable($"re {name}", real));
            measured.Add(new Observable($"im {name}", imaginary));
            measured.Add(new Observable($"re {name} + re", real + amplitude.Real));
            measured.Add(new Observable($"im {name} + im", imaginary + amplitude.Imaginary));
        }

        return [.. measured];
    }
}
