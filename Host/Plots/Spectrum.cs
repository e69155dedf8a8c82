using System.Numerics;

namespace TrotterLcu.Host.Plots;

/// <summary>
/// The spectrum of a signal Σ w exp(−iωt) that is known at evenly spaced times. It is the size of the Fourier
/// transform under a Hann window, scaled so that a lone line at ω has the height |w|.
/// </summary>
internal sealed class Spectrum
{
    /// <summary>A window needs at least this many times to show anything.</summary>
    public const int FewestTimes = 4;

    private readonly double[] times;
    private readonly double[] window;
    private readonly bool isMirrored;

    /// <param name="isAmplitude">
    /// Whether the signal at −t is the conjugate of that at t, which doubles a series from 0.
    /// </param>
    public Spectrum(double[] times, bool isAmplitude)
    {
        this.times = times;
        isMirrored = isAmplitude && (times[0] == 0 || times[^1] == 0);
        double step = Math.Abs(times[1] - times[0]);

        // The window reaches zero one step beyond the last times, so that they still count.
        double middle = isMirrored ? 0 : (times[0] + times[^1]) / 2;
        double halfWidth = times.Max(time => Math.Abs(time - middle)) + step;
        window = [.. times.Select(time => Math.Pow(Math.Cos(Math.PI / 2 * (time - middle) / halfWidth), 2))];
        if (isMirrored)
        {
            // Every time but 0 stands for its mirror image too.
            window[Array.IndexOf(times, 0)] /= 2;
        }

        Resolution = 2 * Math.PI / halfWidth;
        Period = 2 * Math.PI / step;
    }

    /// <summary>A line's full width at half its height. Closer lines merge.</summary>
    public double Resolution { get; }

    /// <summary>Frequencies that differ by this cannot be told apart.</summary>
    public double Period { get; }

    public double At(double frequency, Complex[] signal)
    {
        Complex sum = 0;
        for (int k = 0; k < times.Length; k++)
        {
            sum += signal[k] * Complex.FromPolarCoordinates(window[k], frequency * times[k]);
        }

        return (isMirrored ? Math.Abs(sum.Real) : sum.Magnitude) / window.Sum();
    }
}
