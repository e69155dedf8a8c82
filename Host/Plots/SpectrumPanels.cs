using System.Numerics;
using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Plots;

/// <summary>
/// The spectra of an amplitude or of correlators. Their observables come in pairs: a real part, and then its imaginary
/// part.
/// </summary>
internal sealed class SpectrumPanels
{
    private const int FewestFrequencies = 400;
    private const int MostFrequencies = 4000;
    private const int FrequenciesPerLine = 8;
    private const string RealPrefix = "re ";

    private readonly Question question;
    private readonly bool isAmplitude;

    // Every line lies between these two frequencies, and most of the weight lies near the centre.
    private readonly double lowest;
    private readonly double highest;
    private readonly double centre;

    public SpectrumPanels(Question question, int threads, Terminal terminal)
    {
        this.question = question;
        isAmplitude = question.Kind == QuestionKind.Amplitude;

        // An amplitude's problem is Z ⊗ H/2, so twice its one-norm bounds H's energies. A correlator's problem is
        // H, so twice its one-norm bounds their differences.
        PauliSum hamiltonian = question.Hamiltonian;
        highest = 2 * hamiltonian.OneNorm;
        lowest = -highest;
        if (isAmplitude && highest > 0)
        {
            // At first the amplitude's phase turns at the rate of the state's mean energy.
            double moment = 0.01 / highest;
            ExactCurve early = ExactCurve.Evolve(question, [moment], threads, terminal);
            centre = -Math.Atan2(early.At(moment, 1), early.At(moment, 0)) / moment;
        }
    }

    private string FrequencyAxis => isAmplitude ? "energy E" : "frequency ω";

    public IEnumerable<IPanel[]> Rows(PlottedValues values, int[] loneObservables)
    {
        var spectrum = new Spectrum(values.Times, isAmplitude);
        double[] frequencies = Frequencies(spectrum);
        double[] Transform(Func<int, double[]> part, int real)
        {
            Complex[] signal = [.. part(real).Zip(part(real + 1), (re, im) => new Complex(re, im))];
            return [.. frequencies.Select(frequency => spectrum.At(frequency, signal))];
        }

        double[][] Map(Func<int, double[]> part, AskedFamily family)
        {
            double[][] members = [.. family.Places.Select(real => Transform(part, real))];
            return [.. frequencies.Select((_, row) => members.Select(member => member[row]).ToArray())];
        }

        string resolution = $"resolution {TextReport.Number(spectrum.Resolution, "G3")}";
        if (highest - lowest > spectrum.Period)
        {
            resolution += $", repeating every {TextReport.Number(spectrum.Period, "G4")}";
        }

        foreach (AskedFamily family in question.Families.Where(family => IsRealPart(family.Places[0])))
        {
            string name = $"Spectrum of {family.Name[RealPrefix.Length..]}";
            string title = $"{name}, exact\n{resolution}";
            var exact = new HeatMap(title, "i", FrequencyAxis, family.Indices, frequencies, Map(values.Exact, family));
            yield return values.SideBySide(exact, Map(values.Estimates, family), $"{name}, estimate\n{resolution}");
        }

        var curves = new List<Chart.Series>();
        void AddCurve(string label, double[] weights) =>
            curves.Add(new(label, curves.Count, Chart.Style.Line, frequencies, weights));
        foreach (int real in loneObservables.Where(IsRealPart))
        {
            string name = isAmplitude ? "" : $"{question.Observables[real].Name[RealPrefix.Length..]}, ";
            AddCurve($"{name}from exact values", Transform(values.Exact, real));
            if (values.HasEstimates)
            {
                AddCurve($"{name}from the estimates", Transform(values.Estimates, real));
            }
        }

        if (curves.Count > 0)
        {
            string title = $"Spectrum (Hann window): {resolution}";
            yield return [new Chart(title, FrequencyAxis, "weight", Logarithmic: false, curves)];
        }
    }

    private static bool IsRealPart(int place) => place % 2 == 0;

    // One period about the centre, but no more than the lines can reach.
    private double[] Frequencies(Spectrum spectrum)
    {
        double from = Math.Max(centre - (spectrum.Period / 2), lowest - spectrum.Resolution);
        double to = Math.Min(centre + (spectrum.Period / 2), highest + spectrum.Resolution);
        double wanted = FrequenciesPerLine * (to - from) / spectrum.Resolution;
        int steps = (int)Math.Clamp(wanted, FewestFrequencies, MostFrequencies);
        return [.. Enumerable.Range(0, steps + 1).Select(step => from + ((to - from) * step / steps))];
    }
}
