using MathNet.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Estimation;
using static System.FormattableString;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// The times at which a spectrum is measured, and all else that turns their shots into a result. Checkpoints and
/// manifests hold it under these keys: add to them, with a default, but never rename or remove one.
/// </summary>
/// <remarks>
/// The amplitude is measured at the times (k + ½)·2π/period. With observables, each of these follows an evolution for
/// each of several mean times. A point is one such pair, and the points are listed by time and then by mean time.
/// docs/spectrum.md has the derivation.
/// </remarks>
/// <param name="Period">The width of the energies around the centre, beyond which the curve repeats.</param>
/// <param name="Aliased">The most that the curve's repeats add to it, and the most weight beyond the period.</param>
/// <param name="MeanTimes">An odd number, since they lie on both sides of zero.</param>
/// <param name="TargetError">The ε of a point's whole circuit.</param>
/// <param name="Damping">Catoni's scale for values relative to μ², or 0 if they are not damped.</param>
internal sealed record SpectrumDesign(
    double Resolution,
    double Confidence,
    long Shots,
    double Centre,
    double Period,
    double Aliased,
    int Times,
    int MeanTimes,
    double TargetError,
    SpectrumDesign.Property[] Observables,
    double Damping = 0
)
{
    /// <summary>A point needs two shots to show its spread.</summary>
    public const int LeastShots = 2;

    private const int MostTimes = 5_000;
    private const int MostPoints = 20_000;

    // The period exceeds the window by this many σ on each side. All repeats of a line within the window then add less
    // than the next number, and those of any other line less than its weight plus that.
    private const double Margin = 5;
    private const double TailOfRepeats = 1e-5;

    // The shots' part of the curve's bound is about √(this/shots). The cut in time and the aliasing each get one share
    // of that, and the circuits' bias another.
    private const double TypicalNoise = 20;
    private const double MostNoise = 0.3;
    private const double CutShare = 0.03;
    private const double BiasShare = 0.1;

    // Between energies that are this phase over the longest time from the nearest of a grid, the noise is at most
    // 1/cos of it larger than on the grid. That is Bernstein's inequality.
    private const double GridPhase = 0.2;

    /// <exception cref="InputException">The resolution needs too many times.</exception>
    public static SpectrumDesign Choose(
        PauliSum hamiltonian,
        StartState start,
        IReadOnlyList<Observable> observables,
        SpectrumOptions options,
        CancellationToken cancellation
    )
    {
        double sigma = options.Resolution;
        double noise = Math.Min(MostNoise, Math.Sqrt(TypicalNoise / options.Shots));
        EnergyWindow window = EnergyWindow.Of(hamiltonian, start, CutShare * noise, cancellation);

        // Shards on different machines must find the same times, whatever their rounding.
        double period = sigma * Math.Ceiling(2 * ((window.Radius / sigma) + Margin));
        double step = 2 * Math.PI / period;
        double deviations = Math.Sqrt(2) * SpecialFunctions.ErfcInv(CutShare * noise);
        double times = Math.Ceiling(deviations / sigma / step);
        double meanTimes = observables.Count == 0 ? 1 : 1 + (2 * Math.Round(deviations / (2 * sigma) / step));
        if (!(times <= MostTimes && times * meanTimes <= MostPoints))
        {
            double excess = Math.Max(times / MostTimes, Math.Sqrt(times * meanTimes / MostPoints));
            string points = meanTimes == 1 ? "times" : "pairs of times";
            throw new InputException(
                Invariant($"`Resolution` {sigma} over the state's energies, which may span {period:G3}, ")
                    + Invariant($"takes {times * meanTimes:G6} {points}, which is too many. ")
                    + Invariant($"Use about {1.1 * excess * sigma:G2} or more.")
            );
        }

        // Each of the two parts is biased by at most about 2ε.
        double epsilon = BiasShare * noise / (2 * Math.Sqrt(2));
        return new SpectrumDesign(
            sigma,
            options.Confidence,
            options.Shots,
            window.Centre,
            period,
            window.Outside + TailOfRepeats,
            (int)times,
            (int)meanTimes,
            epsilon,
            [.. observables.Select(Property.Of)]
        );
    }

    /// <summary>How much more than on its grid of energies the noise can be between them, as a factor.</summary>
    public static double BetweenGridPoints() => 1 / Math.Cos(GridPhase);

    public int Points() => Times * MeanTimes;

    public double Time(int index) => (index + 0.5) * Step();

    /// <summary>The time's share of the curve. It counts for the negative time too.</summary>
    public double TimeWeight(int index) =>
        Math.Sqrt(2 / Math.PI) * Resolution * Step() * Math.Exp(-Math.Pow(Resolution * Time(index), 2) / 2);

    /// <summary>A bound on the weights of all the times that are left out.</summary>
    public double Cut() => SpecialFunctions.Erfc(Resolution * Times * Step() / Math.Sqrt(2));

    public double MeanTime(int index) => (index - (MeanTimes / 2)) * Step();

    /// <summary>Those of a normal distribution with the deviation 1/2σ. They add up to 1.</summary>
    public double[] MeanTimeWeights()
    {
        double Density(int index) => Math.Exp(-2 * Math.Pow(Resolution * MeanTime(index), 2));
        double total = Enumerable.Range(0, MeanTimes).Sum(Density);
        return [.. Enumerable.Range(0, MeanTimes).Select(index => Density(index) / total)];
    }

    /// <summary>The logarithm of 1/chance for one sign of the noise at one energy of the grid.</summary>
    public double Exponent()
    {
        double energies = Math.Ceiling(Period * Time(Times - 1) / (2 * GridPhase));
        return Math.Log(2 * energies / (1 - Confidence));
    }

    /// <summary>The design for circuits whose weights vary. Shots that were damped before keep their scale.</summary>
    public SpectrumDesign Damped() =>
        Damping > 0 ? this : this with { Damping = Math.Sqrt(2 * Exponent() / ShotNoise.CostOfVaryingWeights / Shots) };

    /// <summary>What is tallied for a shot's value. Both are relative to μ².</summary>
    public double Tallied(double value) => Damping > 0 ? ShotNoise.Damped(value, Damping) : value;

    /// <summary>Divides some samples among the points, in proportion to their weights.</summary>
    /// <param name="least">What every point gets first.</param>
    /// <param name="unit">What one sample is, for the message.</param>
    /// <exception cref="InputException">That would take more than half of them.</exception>
    public long[] Divide(long samples, int least, string unit = "shots")
    {
        long reserved = (long)least * Points();
        if (2 * reserved > samples)
        {
            throw new InputException(
                $"The {Points()} times of this spectrum need at least {2 * reserved} {unit}, but have {samples}. "
                    + "Raise `Shots`, or use a larger `Resolution`."
            );
        }

        double[] meanWeights = MeanTimeWeights();
        double[] weights =
        [
            .. Enumerable.Range(0, Times).SelectMany(time => meanWeights.Select(weight => weight * TimeWeight(time))),
        ];
        double total = weights.Sum();
        double reached = 0;
        long given = 0;
        long[] shares = new long[weights.Length];
        foreach ((int point, double weight) in weights.Index())
        {
            reached += weight;
            long due = (long)Math.Round((samples - reserved) * (reached / total));
            shares[point] = least + due - given;
            given = due;
        }

        return shares;
    }

    /// <summary>Whether the figures are in range, as they may not be in a file that was edited.</summary>
    public bool IsConsistent() =>
        this is { Resolution: > 0, Confidence: > 0 and < 1, Aliased: >= 0, Damping: >= 0, MeanTimes: > 0 }
        && Times is > 0 and <= MostTimes
        && (long)Times * MeanTimes <= MostPoints
        && Period / Resolution is > Margin and < 10 * MostTimes
        && !Observables.Contains(null);

    /// <summary>Whether two designs' shots can be pooled. Two machines can round the figures differently.</summary>
    public bool Matches(SpectrumDesign other) =>
        (Resolution, Confidence, Shots, Times, MeanTimes)
            == (other.Resolution, other.Confidence, other.Shots, other.Times, other.MeanTimes)
        && Math.Abs(Damping - other.Damping) <= 1e-9 * Damping
        && Observables.SequenceEqual(other.Observables);

    private double Step() => 2 * Math.PI / Period;

    /// <summary>An observable. What is measured is its part without the identity, divided by its one-norm.</summary>
    internal sealed record Property(string Name, double Identity, double OneNorm)
    {
        public static Property Of(Observable observable) =>
            new(observable.Name, observable.Operator.Identity, observable.Operator.OneNorm);
    }
}
