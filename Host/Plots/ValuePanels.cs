using TrotterLcu.Host.Options;
using TrotterLcu.Host.Output;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Plots;

/// <summary>Panels of a run's estimates against the true values.</summary>
internal sealed class ValuePanels(Question question, PlottedValues values, bool isPartial, double noise)
{
    private const string TimeAxis = "time t";
    private const string EstimateLabel = "estimate ± 2 standard errors";

    // With more observables than this, the legend explains the styles for the first alone.
    private const int MostWithFullLegend = 3;
    private const int MostMethodsInTitle = 3;
    private const int Red = 3;

    // What the estimates suffer from, and the exact values do not.
    private string Caveats =>
        (noise > 0 ? $", noise {TextReport.Number(noise)}" : "") + (isPartial ? " (partial)" : "");

    private string ValueAxis =>
        question.Kind switch
        {
            QuestionKind.Amplitude => "amplitude",
            QuestionKind.Correlator => "correlator",
            _ => "expectation value",
        };

    /// <summary>Some observables over time, with the same circuits without their compensation.</summary>
    public Chart Curves(int[] observables)
    {
        var curves = new List<Chart.Series>();
        foreach ((int hue, int observable) in observables.Index())
        {
            string name = question.Observables[observable].Name;
            bool isExplained = hue == 0 || observables.Length <= MostWithFullLegend;
            double[] smooth = [.. values.Curve.Times.Select(time => values.Curve.At(time, observable))];
            Chart.Style look = smooth.Length > 1 ? Chart.Style.Line : Chart.Style.Joined;
            curves.Add(new(isExplained ? $"{name}, exact" : name, hue, look, values.Curve.Times, smooth));
            if (!values.HasEstimates)
            {
                continue;
            }

            double[] bars = [.. values.Points.Select(point => 2 * point.Observables[observable].StandardError)];
            string label = isExplained ? $"{name}, {EstimateLabel}" : "";
            curves.Add(new(label, hue, Chart.Style.Points, values.Times, values.Estimates(observable), bars));

            label = isExplained ? $"{name}, plain Trotter, same segments" : "";
            curves.Add(PlainTrotter(label, observables.Length == 1 ? Red : hue, observable));
        }

        return new Chart(Title(), TimeAxis, ValueAxis, Logarithmic: false, curves);
    }

    /// <summary>A family over time as two heat maps, or at one time as a profile.</summary>
    public IPanel[] Family(AskedFamily family)
    {
        double[][] exact =
        [
            .. values.Times.Select(time => family.Places.Select(place => values.Curve.At(time, place)).ToArray()),
        ];
        ObservableEstimate[][] found =
        [
            .. values.Points.Select(point => family.Places.Select(place => point.Observables[place]).ToArray()),
        ];
        if (found is [ObservableEstimate[] atOneTime])
        {
            return [Profile(family, exact[0], atOneTime)];
        }

        double[][] estimates = [.. found.Select(row => row.Select(member => member.Estimate).ToArray())];
        double largestError = found.SelectMany(row => row).Max(member => member.StandardError);
        string errors = $"standard errors up to {TextReport.Warranted(largestError, largestError)}";
        string title = $"{family.Name}, exact\n{question.Problem.Name}";
        var map = new HeatMap(title, "i", TimeAxis, family.Indices, values.Times, exact);
        return values.SideBySide(map, estimates, $"{family.Name}, estimate{Caveats}\n{errors}");
    }

    private Chart Profile(AskedFamily family, double[] exact, ObservableEstimate[] found)
    {
        List<Chart.Series> curves = [new("exact", 0, Chart.Style.Line, family.Indices, exact)];
        if (values.HasEstimates)
        {
            double[] estimates = [.. found.Select(member => member.Estimate)];
            double[] bars = [.. found.Select(member => 2 * member.StandardError)];
            curves.Add(new(EstimateLabel, 0, Chart.Style.Points, family.Indices, estimates, bars));
        }

        string axis = $"{family.Name} at t = {TextReport.Number(values.Times[0])}";
        return new Chart(Title(), "i", axis, Logarithmic: false, curves) { CountsAlongX = true };
    }

    private Chart.Series PlainTrotter(string label, int hue, int observable)
    {
        TimePoint[] known = [.. values.Points.Where(point => point.Observables[observable].PlainTrotter is not null)];
        double[] plain = [.. known.Select(point => point.Observables[observable].PlainTrotter!.Value)];
        return new Chart.Series(label, hue, Chart.Style.Crosses, [.. known.Select(point => point.Time)], plain);
    }

    private string Title()
    {
        string[] methods =
        [
            .. values
                .Points.Where(point => values.HasEstimates && point.Time != 0)
                .Select(point => $"{point.Plan.Method} of order {point.Plan.Order}")
                .Distinct()
                .Take(MostMethodsInTitle),
        ];

        // An amplitude or a correlator adds one qubit to the user's problem.
        int qubits = question.Hamiltonian.Qubits - (question.Kind == QuestionKind.Means ? 0 : 1);
        string problem = $"{question.Problem.Name}, {TextReport.Counted(qubits, "qubit")}";
        return (methods.Length > 0 ? $"{problem}: {string.Join(", ", methods)}" : problem) + Caveats;
    }
}
