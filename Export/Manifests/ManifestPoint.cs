using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Manifests;

/// <summary>One time of a manifest, and the plan that its circuits were drawn from. Immutable.</summary>
public sealed class ManifestPoint
{
    internal ManifestPoint(StoredManifest manifest, StoredPoint stored, IReadOnlyList<ManifestCircuit> circuits)
    {
        Time = stored.Time;
        Plan = stored.Summary();
        IsSampled = stored.Sampled;
        BiasBounds = stored.BiasBounds;
        Circuits = circuits;
        MixesPlans = circuits.Any(circuit => circuit.EarlierKind is not null);
        Groups = stored.Groups ?? manifest.Groups;
        Identities = stored.Identities ?? [.. manifest.Observables.Select(observable => observable.Identity)];
        OneNorms = new double[Identities.Length];
        foreach (StoredGroup.Sum sum in Groups.SelectMany(group => group.Sums))
        {
            OneNorms[sum.Observable] += sum.OneNorm();
        }
    }

    public double Time { get; }

    public PlanSummary Plan { get; }

    public IReadOnlyList<ManifestCircuit> Circuits { get; }

    /// <summary>False when the plan has nothing random in it, so that all circuits of a group are the same.</summary>
    internal bool IsSampled { get; }

    /// <summary>Whether some of the circuits were drawn from an earlier plan.</summary>
    internal bool MixesPlans { get; }

    /// <summary>One for each observable.</summary>
    internal IReadOnlyList<double> BiasBounds { get; }

    /// <summary>The terms that are measured together, with their coefficients at this time.</summary>
    internal StoredGroup[] Groups { get; }

    /// <summary>Each observable's identity term at this time.</summary>
    internal double[] Identities { get; }

    /// <summary>Each observable's one-norm at this time, without its identity term.</summary>
    internal double[] OneNorms { get; }

    /// <summary>μ², the factor on every shot's value.</summary>
    internal double MuSquared => Math.Pow(Plan.LcuOneNorm, 2);

    /// <summary>Whether a draw's weight can have a size other than 1.</summary>
    internal bool WeightsVary => Plan.OverheadIsEstimated || Circuits.Any(circuit => Math.Abs(circuit.DrawWeight) != 1);

    /// <summary>
    /// The chance that a shot has no fault, averaged over the shots, if each two-qubit gate fails independently. A
    /// Toffoli gate counts as six.
    /// </summary>
    /// <param name="noise">The chance that one two-qubit gate fails, from 0 to 1.</param>
    /// <exception cref="InputException">The chance is out of range.</exception>
    public double FaultFreeChance(double noise)
    {
        if (!(noise >= 0 && noise <= 1))
        {
            throw new InputException(FormattableString.Invariant($"`Noise` is {noise}, but must be from 0 to 1."));
        }

        double faultFreeShots = Circuits.Sum(circuit =>
            circuit.Shots * Math.Pow(1 - noise, circuit.Gates.TwoQubitWithToffolis)
        );
        return faultFreeShots / Circuits.Sum(circuit => circuit.Shots);
    }

    /// <summary>The point of a run that has drawn these circuits, with their weights and no observable.</summary>
    internal TimePoint BeforeAnyShot()
    {
        // On a light cone, fixed weights get lighter as events are pruned. An earlier plan's are on another scale.
        bool areComparable = IsSampled && (Plan.LightCone is null || Plan.OverheadIsEstimated);
        IEnumerable<Tally> sizes = Circuits
            .Where(circuit => areComparable && circuit.EarlierKind is null)
            .Select(circuit => new Tally(circuit.Draws, Math.Abs(circuit.DrawWeight), 0));
        return new TimePoint(Time, Plan, []) { Weights = [Tally.Of(sizes)] };
    }
}
