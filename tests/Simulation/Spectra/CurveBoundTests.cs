using System.Numerics;
using MathNet.Numerics.Distributions;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Spectra;

namespace TrotterLcu.Tests.Simulation.Spectra;

/// <summary>Made-up amplitudes drive each part of the bound to its worst, as no honest run does.</summary>
public class CurveBoundTests
{
    private const double Outside = 0.02;
    private const double Energy = 1;

    private static readonly SpectrumDesign Design = new(
        Resolution: 1,
        Confidence: 0.8,
        Shots: 6000,
        Centre: 0,
        Period: 16,
        Aliased: Outside,
        Times: 6,
        MeanTimes: 1,
        TargetError: 0.01,
        Observables: []
    );

    // The cut, a line one period away and the bias of both parts all lower the peak.
    [Fact]
    public void WithNoNoiseTheWorstErrorNearlyReachesTheBound()
    {
        const double Bias = 0.015;
        const long Countless = 1_000_000_000_000;
        var known = KnownSpectrum.Of((Energy, 1 - Outside), (Energy + Design.Period, Outside), (0, 0), (0, 0));
        Complex Measured(double time)
        {
            Complex own = Complex.FromPolarCoordinates(1, -Energy * time);
            Complex truth = known.Levels.Aggregate(Complex.Zero, (sum, level) =>
                sum + Complex.FromPolarCoordinates(level.Weight, -level.Energy * time)
            );
            return truth - (Bias * new Complex(Math.Sign(own.Real), Math.Sign(own.Imaginary)));
        }

        SpectrumResult result = ResultOf(Design, mu: 1, Bias, (_, time) => (Measured(time), Countless));
        Assert.InRange(known.CurveError(result) / result.Effort.ErrorBound, 0.9, 1);
    }

    // The true curve is zero, and every shot is ±μ².
    [Fact]
    public void NoiseOfTheLargestShotsExceedsTheBoundNoMoreOftenThanTheConfidenceAllows()
    {
        const int Runs = 200;
        const double Mu = 2;
        var random = new Random(1);
        long[] shots = Design.Divide(Design.Shots, SpectrumDesign.LeastShots);
        double Mean(long count) => Mu * Mu * ((2.0 * Binomial.Sample(random, 0.5, (int)count) / count) - 1);
        double Reach()
        {
            SpectrumResult result = ResultOf(Design, Mu, bias: 0, (k, _) =>
                (new Complex(Mean(shots[k]), Mean(shots[k])), shots[k])
            );
            return result.Values.Max(Math.Abs) / (result.Effort.ErrorBound - Design.Cut() - Outside);
        }

        double[] reaches = [.. Enumerable.Range(0, Runs).Select(_ => Reach())];
        Assert.InRange(reaches.Count(reach => reach > 1), 0, (1 - Design.Confidence) * Runs);
        Assert.InRange(reaches.Max(), 0.7, 1.5);
    }

    // At its best scale Catoni's bound is Hoeffding's for the variance 1.25, times the fourth root of 2.
    [Fact]
    public void VaryingWeightsWidenTheNoiseByTheFactorOfTheProof()
    {
        long[] shots = Design.Divide(Design.Shots, SpectrumDesign.LeastShots);
        double Noise(SpectrumDesign design) =>
            ResultOf(design, mu: 1.5, bias: 0, (k, _) => (0, shots[k])).Effort.ErrorBound - Design.Cut() - Outside;

        Assert.Equal(Math.Sqrt(1.25 * Math.Sqrt(2)), Noise(Design.Damped()) / Noise(Design), 0.02);
    }

    private static SpectrumResult ResultOf(
        SpectrumDesign design,
        double mu,
        double bias,
        Func<int, double, (Complex Amplitude, long Shots)> measure
    )
    {
        var plan = new PlanSummary("dyson", 1, CircuitKind.AncillaFree, 1, 1, mu, 0, 1, 0, 0);
        var blank = ObservableEstimate.Blank("part", bias);
        TimePoint Point(int index)
        {
            (Complex amplitude, long shots) = measure(index, design.Time(index));
            Samples Part(double mean) => new(0, [new GroupSamples(1, new Tally(shots, mean / mu / mu, shots), 1)]);
            var point = new TimePoint(design.Time(index), plan, [blank, blank]);
            return point.Sampled([Part(amplitude.Real), Part(amplitude.Imaginary)]);
        }

        TimePoint[] points = [.. Enumerable.Range(0, design.Times).Select(Point)];
        return new SpectrumResult(design, points, points.Select(point => point.Samples[0].Shots), groups: 2);
    }
}
