using System.Runtime.InteropServices;
using MathNet.Numerics;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// The surveys of one formula's clusters. Each kind has a fixed stream of draws, and a survey reads as far along it as
/// the kind's share of the weight deserves. So no answer depends on what was asked before. Safe to share between
/// threads.
/// </summary>
/// <param name="draws">The size of the survey of a kind that holds most of the weight.</param>
internal sealed class ClusterSurveys(DrawCluster draw, ProductFormula formula, int draws)
{
    // A survey's size is halved this often where its share is negligible: the first figure for the leading degrees, and
    // then once more for each degree up to the second. Large clusters are expensive to draw.
    private const int LeadingHalvings = 3;
    private const int MostHalvings = 7;

    private const int FewestDraws = 16;
    private const int FewestLongPaths = 4;

    // The weights of paths vary widely, so their level stands well above what a survey saw.
    private const double MarginOfPaths = 3;

    private const int PaulisExamined = 128;

    // Paths are always surveyed at these degrees. Nothing cancels in them, so their weight is smooth in the degree, and
    // a degree between two of these gets a survey of its own only if its share of the weight is not negligible.
    private static readonly int[] PathDegrees =
    [
        ClusterSampler.FirstPathDegree,
        16,
        23,
        32,
        45,
        64,
        90,
        128,
        181,
        ClusterTail.HighestCutoff,
    ];

    private readonly Dictionary<(ClusterKind Kind, int Halvings), WeightSurvey> known = [];
    private Dictionary<ClusterKind, Sample> samples = [];
    private Func<ClusterKind, double> marginOf = _ => 1;
    private SupportIndex? edge;

    /// <summary>
    /// The same surveys with each kind's level raised by a factor. They share their draws, and so are for one thread.
    /// </summary>
    public ClusterSurveys WithMargins(Func<ClusterKind, double> margins) =>
        new(draw, formula, draws)
        {
            samples = samples,
            marginOf = margins,
            edge = edge,
        };

    public ITermSource SourceOf(ClusterKind kind) => new Source(this, draw, kind);

    private WeightSurvey Deserved(ClusterKind kind, double share)
    {
        int most = MostHalvingsAt(kind.Degree);
        int deserved = share > 0 ? -Math.ILogB(share) - 2 : most;

        // Paths need many draws where they matter. But the search meets many steps that are too long, at which they do.
        bool mayGrowFully = kind.Degree >= ClusterSampler.FirstPathDegree && draws >= SampledGenerator.FullSurvey;
        lock (known)
        {
            return Of(kind, Math.Clamp(deserved, mayGrowFully ? 1 : most - LeadingHalvings, most));
        }
    }

    private int MostHalvingsAt(int degree)
    {
        int beyondLeading = Math.Max(0, degree - Math.Clamp(formula.Order + 1, 3, ClusterSampler.FirstPathDegree - 4));
        return Math.Min(MostHalvings, LeadingHalvings + beyondLeading);
    }

    private WeightSurvey Of(ClusterKind kind, int halvings)
    {
        if (!known.TryGetValue((kind, halvings), out WeightSurvey? survey))
        {
            bool liesBetween = kind.Degree > ClusterSampler.FirstPathDegree && !PathDegrees.Contains(kind.Degree);
            survey = liesBetween && halvings == MostHalvings ? Interpolate(kind) : Measure(kind, halvings);
            known.Add((kind, halvings), survey);
        }

        return survey;
    }

    // A path's weight is 1/d! times a factor for each turn, and those factors change only slowly along it.
    private WeightSurvey Interpolate(ClusterKind kind)
    {
        int below = PathDegrees.Last(degree => degree < kind.Degree);
        int above = PathDegrees.First(degree => degree > kind.Degree);
        double share = (double)(kind.Degree - below) / (above - below);
        double logFactorials =
            ((1 - share) * SpecialFunctions.FactorialLn(below))
            + (share * SpecialFunctions.FactorialLn(above))
            - SpecialFunctions.FactorialLn(kind.Degree);
        return Of(kind with { Degree = below }, MostHalvings)
            .Towards(Of(kind with { Degree = above }, MostHalvings), share)
            .Times(Math.Exp(logFactorials));
    }

    private WeightSurvey Measure(ClusterKind kind, int halvings)
    {
        int count = Math.Max(FewestDraws, draws >> halvings);
        double margin = marginOf(kind);
        if (kind.Degree >= ClusterSampler.FirstPathDegree)
        {
            // A path takes a time that grows as the square of its degree.
            double relativeLength = (double)kind.Degree / ClusterSampler.FirstPathDegree;
            count = Math.Max(FewestLongPaths, (int)(count / (relativeLength * relativeLength)));
            margin *= MarginOfPaths;
        }

        Sample sample = SampleOf(kind, count);
        (double edgeGates, double letters) = sample.MeansAmong(count);
        return WeightSurvey.Of(CollectionsMarshal.AsSpan(sample.Sizes)[..count], margin, edgeGates, letters);
    }

    private Sample SampleOf(ClusterKind kind, int count)
    {
        if (!samples.TryGetValue(kind, out Sample? sample))
        {
            sample = new Sample { Random = new((ulong)draws, (2 * kind.Degree) + (kind.FromOmitted ? 1 : 0)) };
            samples.Add(kind, sample);
        }

        edge ??= SupportIndex.Of(formula.Layout.FormulaTerms.Take(formula.EdgeGates).Select(term => term.Pauli));
        RandomStream random = sample.Random;
        while (sample.Sizes.Count < count)
        {
            double least = sample.Examined.Count < PaulisExamined ? 0 : double.PositiveInfinity;
            (double weight, PauliString pauli) = draw(kind, random.NextDouble(), least, ref random);
            if (Math.Abs(weight) > least)
            {
                sample.Examined.Add((sample.Sizes.Count, edge.Anticommuting(pauli).Length, pauli.Weight));
            }

            sample.Sizes.Add(Math.Abs(weight));
        }

        sample.Random = random;
        return sample;
    }

    private sealed record Source(ClusterSurveys Surveys, DrawCluster DrawAny, ClusterKind Kind) : ITermSource
    {
        public WeightSurvey Survey(double share) => Surveys.Deserved(Kind, share);

        public PauliTerm Draw(double position, double least, ref RandomStream random) =>
            DrawAny(Kind, position, least, ref random);
    }

    /// <summary>The draws of one kind so far.</summary>
    private sealed class Sample
    {
        public RandomStream Random { get; set; }

        public List<double> Sizes { get; } = [];

        /// <summary>For the first few draws that are not zero, what their Paulis cost.</summary>
        public List<(int Draw, int EdgeGates, int Letters)> Examined { get; } = [];

        /// <summary>The mean costs among the first draws, each of which counts by its size.</summary>
        public (double EdgeGates, double Letters) MeansAmong(int count)
        {
            double total = 0;
            double edgeGatesSum = 0;
            double lettersSum = 0;
            foreach ((int place, int edgeGates, int letters) in Examined)
            {
                double size = place < count ? Sizes[place] : 0;
                total += size;
                edgeGatesSum += size * edgeGates;
                lettersSum += size * letters;
            }

            return total > 0 ? (edgeGatesSum / total, lettersSum / total) : (0, 0);
        }
    }
}
