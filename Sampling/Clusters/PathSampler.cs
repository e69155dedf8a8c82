using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws a term of G_d as one path through the formula: a term enters, and d later gates each turn it. Nothing cancels
/// within a path, but its cost grows only as a power of d. It serves the rare clusters that are too large for
/// <see cref="SubsetSum"/>. Immutable.
/// </summary>
/// <remarks>
/// A stage is one layer in one sweep. Its terms commute, so it acts as one exponential, and turns may come at any point
/// within it. A point is named by the share of the formula's weight that lies after it. The ways to make r more turns
/// from there weigh about the r-th power of that share. This guess steers the draw, and is divided out.
/// </remarks>
internal sealed class PathSampler
{
    // A turn must find partners in the few stages that lie just ahead, so a long path samples many, up to this.
    private const int MostPartnersSampled = 96;

    private readonly ClusterTerms terms;
    private readonly double[] sweeps;
    private readonly int layers;

    // For each stage, the share of the formula's weight that lies in it and in the stages after it.
    private readonly double[] shareFrom;

    public PathSampler(ClusterTerms terms, Scheme scheme)
    {
        this.terms = terms;
        sweeps = scheme.Sweeps;
        layers = terms.Layout.Layers.Length;
        double[] layerShares = LayerShares(terms);
        double length = scheme.AbsoluteLength;
        shareFrom = new double[(sweeps.Length * layers) + 1];
        for (int stage = shareFrom.Length - 2; stage >= 0; stage--)
        {
            int sweep = stage / layers;
            int layer = Scheme.LayerAt(sweep, stage % layers, layers);
            shareFrom[stage] = shareFrom[stage + 1] + (Math.Abs(sweeps[sweep]) * layerShares[layer] / length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PauliTerm Draw(ClusterKind kind, double position, ref RandomStream random, Modulation? modulation = null)
    {
        RootChoice roots = terms.RootsOf(kind);
        int root = roots.Draw(position, ref random);
        (Point point, double weight) = Enter(root, kind, ref random);
        weight *= terms.CoefficientPerOdds[root] / roots.ChancePerOdds(root) / terms.Unit;
        if (modulation is not null)
        {
            int sweep = (point.Stage - 1) / layers;
            weight *= point.Stage == 0 ? modulation.Start(root) : modulation.Entry(root, sweep) / sweeps[sweep];
        }

        IPartnerWalk walk = terms.Walk;
        walk.Start(root);
        Gate product = Gate.PhasedPauli(terms.Terms[root].Pauli, 0);
        int wanted = Math.Min(MostPartnersSampled, kind.Degree * kind.Degree / 3);
        for (int turns = kind.Degree; turns > 0; turns--)
        {
            ReadOnlySpan<Partner> partners = walk.List(wanted, ref random);
            Selection next = NextStage(point, turns, partners, ref random);
            if (next.Total == 0)
            {
                return default;
            }

            // A turn takes Q to −2ibP·Q.
            (point, double guess) = PointWithin(next.Stage, point, turns, ref random);
            int term = Partner.Choose(partners[next.Run.Places], next.Run.Weight, ref random);
            int sweep = next.Stage / layers;
            double turn = (modulation?.Turn(term, sweep) ?? sweeps[sweep]) / Math.Abs(sweeps[sweep]);
            weight *= 2 * turn * terms.CoefficientPerOdds[term] * (next.Total / guess) / terms.Unit;
            product = Gate.PhasedPauli(terms.Terms[term].Pauli, -1).Times(product);
            walk.Join(term);
        }

        // The product is Hermitian, so its phase is i⁰ or i².
        return new PauliTerm((1 - product.Phase) * weight, product.Pauli);
    }

    // A layer's share follows its one-norm. A part follows its largest term, since a path may stay near a few strong
    // ones, and a little is even, so that no layer is ruled out. Terms that clash with nothing do not count.
    private static double[] LayerShares(ClusterTerms terms)
    {
        const double ByLargest = 0.2;
        const double Even = 0.02;
        int layers = terms.Layout.Layers.Length;
        double[] oneNorms = new double[layers];
        double[] largest = new double[layers];
        for (int term = 0; term < terms.Partners.Odds.Length; term++)
        {
            int layer = terms.LayerOf[term];
            double size = terms.ClashWeights[term] > 0 ? Math.Abs(terms.Terms[term].Coefficient) : 0;
            oneNorms[layer] += size;
            largest[layer] = Math.Max(largest[layer], size);
        }

        double[] shares = [.. Enumerable.Repeat(Even / layers, layers)];
        Proportions.AddShare(shares, 1 - ByLargest - Even, layer => oneNorms[layer]);
        Proportions.AddShare(shares, ByLargest, layer => largest[layer]);
        return shares;
    }

    // A term enters with −H at the start, or else with one of its own gates, and then waits for a later stage.
    private (Point Point, double Weight) Enter(int root, ClusterKind kind, ref RandomStream random)
    {
        double Guess(int stage) => Proportions.Power(shareFrom[stage] / shareFrom[0], kind.Degree);
        var entry = new Selection();
        entry.Offer(stage: 0, default, odds: 1, ref random);
        for (int sweep = 0; !kind.FromOmitted && sweep < sweeps.Length; sweep++)
        {
            int next = StageOf(sweep, terms.LayerOf[root]) + 1;
            entry.Offer(next, default, Math.Abs(sweeps[sweep]) * Guess(next), ref random);
        }

        int sign = entry.Stage == 0 ? -1 : Math.Sign(sweeps[(entry.Stage - 1) / layers]);
        return (new Point(entry.Stage, shareFrom[entry.Stage]), sign * entry.Total / Guess(entry.Stage));
    }

    // A stage's odds are its partners' weight times the integral of the guess over what is left of it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Selection NextStage(Point from, int turns, ReadOnlySpan<Partner> partners, ref RandomStream random)
    {
        var selection = new Selection();
        int firstSweep = from.Stage / layers;
        int end = 0;
        while (end < partners.Length)
        {
            int start = end;
            int layer = terms.LayerOf[partners[start].Term];
            double weight = 0;
            for (; end < partners.Length && terms.LayerOf[partners[end].Term] == layer; end++)
            {
                weight += partners[end].Weight;
            }

            for (int sweep = firstSweep; sweep < sweeps.Length; sweep++)
            {
                int stage = StageOf(sweep, layer);
                if (stage >= from.Stage)
                {
                    (double atStart, double atEnd) = PowersAtEnds(stage, from, turns);
                    double density = weight * Math.Abs(sweeps[sweep]) / (shareFrom[stage] - shareFrom[stage + 1]);
                    double odds = density * from.Share * (atStart - atEnd) / turns;
                    selection.Offer(stage, new Run(start..end, weight), odds, ref random);
                }
            }
        }

        return selection;
    }

    // Draws the turn's point in proportion to the guess, and returns it with that guess.
    private (Point Point, double Guess) PointWithin(int stage, Point from, int turns, ref RandomStream random)
    {
        (double atStart, double atEnd) = PowersAtEnds(stage, from, turns);
        double power = atEnd + ((1 - random.NextDouble()) * (atStart - atEnd));
        double relativeShare = Math.Pow(power, 1.0 / turns);
        return (new Point(stage, from.Share * relativeShare), power / relativeShare);
    }

    // The shares at the two ends of what is left of a stage, relative to the present one and raised to a power.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double AtStart, double AtEnd) PowersAtEnds(int stage, Point from, int power) =>
        (
            Proportions.Power(Math.Min(1, shareFrom[stage] / from.Share), power),
            Proportions.Power(Math.Min(1, shareFrom[stage + 1] / from.Share), power)
        );

    private int StageOf(int sweep, int layer) => (sweep * layers) + Scheme.LayerAt(sweep, layer, layers);

    /// <summary>A point of the formula: its stage, and the share of the weight that lies after it.</summary>
    private readonly record struct Point(int Stage, double Share);

    /// <summary>Neighbours in the list of partners that share a layer, and the sum of their weights.</summary>
    private readonly record struct Run(Range Places, double Weight);

    /// <summary>Keeps one of the stages offered, in proportion to its odds.</summary>
    private struct Selection
    {
        /// <summary>The sum of the odds; zero when no stage was offered.</summary>
        public double Total { get; private set; }

        public int Stage { get; private set; }

        public Run Run { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(int stage, Run run, double odds, ref RandomStream random)
        {
            Total += odds;
            if (Total * random.NextDouble() < odds)
            {
                Stage = stage;
                Run = run;
            }
        }
    }
}
