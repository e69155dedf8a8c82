using System.Numerics;
using TrotterLcu.Host.Plots;

namespace TrotterLcu.Tests.Host.Plots;

public class SpectrumTests
{
    [Theory]
    [InlineData(0, 0.25, true)]
    [InlineData(0, -0.25, true)]
    [InlineData(2, 0.25, true)]
    [InlineData(0, 0.25, false)]
    public void ALineStandsAtItsEnergyWithItsWeightAndTheStatedWidth(double start, double step, bool isAmplitude)
    {
        double[] times = [.. Enumerable.Range(0, 81).Select(k => start + (k * step))];
        Complex[] signal =
        [
            .. times.Select(t => Complex.FromPolarCoordinates(0.7, 3 * t) + Complex.FromPolarCoordinates(0.3, -2 * t)),
        ];
        var spectrum = new Spectrum(times, isAmplitude);
        Assert.Equal(0.7, spectrum.At(-3, signal), 1e-3);
        Assert.Equal(0.3, spectrum.At(2, signal), 1e-3);
        Assert.Equal(0.35, spectrum.At(-3 + (spectrum.Resolution / 2), signal), 1e-3);
        Assert.Equal(0, spectrum.At(-0.5, signal), 2e-3);
        Assert.Equal(0.7, spectrum.At(-3 + spectrum.Period, signal), 1e-3);
    }
}
