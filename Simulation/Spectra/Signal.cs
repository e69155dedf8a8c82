using System.Numerics;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>A complex value at each measured time, averaged over the mean times.</summary>
/// <param name="Weights">Each time's share of the curve.</param>
/// <param name="Variances">Estimates: those of the real and of the imaginary part of each time, in turn.</param>
internal sealed record Signal(double[] Times, double[] Weights, Complex[] Values, double[] Variances)
{
    // The points' observables: the amplitude's two parts, and then four for each of the user's.
    private const int AmplitudeParts = 2;
    private const int PartsPerObservable = 4;

    public static int PartsFor(SpectrumDesign design) =>
        AmplitudeParts + (PartsPerObservable * design.Observables.Length);

    /// <param name="times">The indices of the times that have shots.</param>
    public static Signal Amplitude(SpectrumDesign design, IReadOnlyList<TimePoint> points, int[] times) =>
        Read(design, points, times, realPart: 0);

    /// <summary>The amplitude with an observable in it, and the sum of that and the plain amplitude.</summary>
    public static (Signal Alone, Signal WithAmplitude) OfObservable(
        SpectrumDesign design,
        IReadOnlyList<TimePoint> points,
        int[] times,
        int observable
    )
    {
        int first = AmplitudeParts + (PartsPerObservable * observable);
        return (Read(design, points, times, first), Read(design, points, times, first + AmplitudeParts));
    }

    /// <summary>Σ weight · Re(value · exp(iEt)).</summary>
    public double CurveAt(double energy) => CurveOn(energy, step: 0, count: 1)[0];

    /// <summary>The curve at evenly spaced energies.</summary>
    public double[] CurveOn(double lowest, double step, int count)
    {
        double[] curve = new double[count];
        foreach ((int index, double time) in Times.Index())
        {
            Complex term = Weights[index] * Values[index] * Complex.FromPolarCoordinates(1, lowest * time);
            var turn = Complex.FromPolarCoordinates(1, step * time);
            for (int energy = 0; energy < count; energy++)
            {
                curve[energy] += term.Real;
                term *= turn;
            }
        }

        return curve;
    }

    /// <summary>The sum of the parts, each times a factor. The factors are in the order of the variances.</summary>
    public double Combine(double[] factors) =>
        Values.Select((value, k) => (factors[2 * k] * value.Real) + (factors[(2 * k) + 1] * value.Imaginary)).Sum();

    public double VarianceOf(double[] factors) => factors.Zip(Variances, (a, variance) => a * a * variance).Sum();

    private static Signal Read(SpectrumDesign design, IReadOnlyList<TimePoint> points, int[] times, int realPart)
    {
        double[] meanWeights = design.MeanTimeWeights();
        var values = new Complex[times.Length];
        double[] variances = new double[2 * times.Length];
        foreach ((int place, int time) in times.Index())
        {
            foreach ((int mean, double weight) in meanWeights.Index())
            {
                TimePoint point = points[(time * design.MeanTimes) + mean];
                double mu = point.Plan.LcuOneNorm;
                Samples real = point.Samples[realPart];
                Samples imaginary = point.Samples[realPart + 1];
                values[place] += weight * new Complex(real.Estimate(mu), imaginary.Estimate(mu));
                variances[2 * place] += Math.Pow(weight * mu * mu, 2) * Spread(real);
                variances[(2 * place) + 1] += Math.Pow(weight * mu * mu, 2) * Spread(imaginary);
            }
        }

        return new Signal([.. times.Select(design.Time)], [.. times.Select(design.TimeWeight)], values, variances);
    }

    // Many points are added up, so none needs its own allowance for outcomes that it did not see.
    private static double Spread(Samples samples) =>
        samples.Groups.Sum(group => group.Tally.SeenVariance(group.OneNorm));
}
