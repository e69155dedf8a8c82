using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// Fits Σ w·exp(−iEt) to a measured amplitude by least squares, with the times weighted as in the curve. Everything
/// here is an estimate.
/// </summary>
internal sealed class LineFit
{
    // In units of σ. Closer lines give one peak. A line moves no further than this from the peak at which it was found,
    // and lines beyond the last distance do not affect its errors.
    private const double LeastDistance = 2;
    private const double FurthestMove = 0.7;
    private const double Neighbourhood = 8;

    // A line on the flank of a stronger one shows only once that is subtracted.
    private const int Rounds = 3;
    private const int Sweeps = 50;

    // A lone line is called too wide with the chance 0.1%.
    private const double WidthInStandardErrors = 3.1;

    private readonly double resolution;
    private readonly Signal amplitude;
    private readonly Signal residual;
    private readonly List<Line> lines = [];

    /// <param name="energies">Evenly spaced, where the peaks are looked for.</param>
    /// <param name="leastHeight">What a peak must exceed.</param>
    public LineFit(Signal amplitude, double resolution, double[] energies, double leastHeight)
    {
        this.amplitude = amplitude;
        this.resolution = resolution;
        residual = amplitude with { Values = [.. amplitude.Values] };
        for (int round = 0; round < Rounds && AddPeaks(energies, leastHeight); round++)
        {
            for (int sweep = 0; sweep < Sweeps; sweep++)
            {
                lines.ForEach(Refine);
            }
        }
    }

    /// <summary>By rising energy.</summary>
    public IEnumerable<Fitted> Lines() =>
        lines.Where(line => line.Weight > 0).OrderBy(line => line.Energy).Select(WithErrors);

    // Row i says by how much the parameter of column i moves with each measured part.
    private static double[][] Sensitivities(List<Complex[]> columns, double[] weights)
    {
        double Entry(int row, int column) =>
            row % 2 == 0 ? columns[column][row / 2].Real : columns[column][row / 2].Imaginary;

        Matrix<double> model = Matrix<double>.Build.Dense(2 * weights.Length, columns.Count, Entry);
        Matrix<double> weighted = model.MapIndexed((row, _, entry) => weights[row / 2] * entry).Transpose();
        return ((weighted * model).PseudoInverse() * weighted).ToRowArrays();
    }

    private bool AddPeaks(double[] energies, double leastHeight)
    {
        double[] curve = residual.CurveOn(energies[0], energies[1] - energies[0], energies.Length);
        IEnumerable<int> peaks = Enumerable
            .Range(1, curve.Length - 2)
            .Where(at => curve[at] > leastHeight && curve[at] > curve[at - 1] && curve[at] >= curve[at + 1]);
        int before = lines.Count;
        foreach (int peak in peaks.OrderByDescending(at => curve[at]))
        {
            if (lines.All(line => Math.Abs(line.Energy - energies[peak]) >= LeastDistance * resolution))
            {
                lines.Add(new Line(energies[peak]));
            }
        }

        return lines.Count > before;
    }

    // One step of Gauss and Newton for this line, with all the others held.
    private void Refine(Line line)
    {
        AddToResidual(line, sign: 1);
        double height = 0;
        double slope = 0;
        double curvature = 0;
        foreach ((int k, double time) in residual.Times.Index())
        {
            Complex term = residual.Weights[k] * residual.Values[k] * Complex.Conjugate(Phase(line, time));
            height += term.Real;
            slope -= time * term.Imaginary;
            curvature += residual.Weights[k] * time * time;
        }

        line.Weight = Math.Max(0, height / residual.Weights.Sum());
        if (line.Weight > 0)
        {
            double reach = FurthestMove * resolution;
            double moved = line.Energy + (slope / (line.Weight * curvature));
            line.Energy = Math.Clamp(moved, line.Peak - reach, line.Peak + reach);
        }

        AddToResidual(line, sign: -1);
    }

    private void AddToResidual(Line line, int sign)
    {
        foreach ((int k, double time) in residual.Times.Index())
        {
            residual.Values[k] += sign * line.Weight * Phase(line, time);
        }
    }

    private Fitted WithErrors(Line line)
    {
        // The columns are the derivatives by w and by wE/σ, with this line's first.
        List<Complex[]> columns = [];
        IEnumerable<Line> near = lines.Where(other =>
            other != line && Math.Abs(other.Energy - line.Energy) < Neighbourhood * resolution
        );
        foreach (Line member in near.Prepend(line))
        {
            columns.Add(Column(member, _ => 1));
            columns.Add(Column(member, time => new Complex(0, -resolution * time)));
        }

        double[][] rows = Sensitivities(columns, amplitude.Weights);
        double energyError = resolution * Math.Sqrt(amplitude.VarianceOf(rows[1])) / line.Weight;

        // Several eigenvalues with the variance v make the amplitude decay as 1 − vt²/2.
        columns.Add(Column(line, time => -Math.Pow(resolution * time, 2)));
        double[] ofWidth = Sensitivities(columns, amplitude.Weights)[^1];
        bool isTooWide = residual.Combine(ofWidth) > WidthInStandardErrors * Math.Sqrt(amplitude.VarianceOf(ofWidth));
        return new Fitted(line.Energy, energyError, line.Weight, rows[0], isTooWide);
    }

    private Complex[] Column(Line line, Func<double, Complex> factor) =>
        [.. amplitude.Times.Select(time => factor(time) * Phase(line, time))];

    private static Complex Phase(Line line, double time) => Complex.FromPolarCoordinates(1, -line.Energy * time);

    /// <param name="Filter">The factors that take this line's weight out of a signal, and no neighbour's.</param>
    internal sealed record Fitted(double Energy, double StandardError, double Weight, double[] Filter, bool IsTooWide);

    private sealed class Line(double peak)
    {
        public double Peak { get; } = peak;

        public double Energy { get; set; } = peak;

        public double Weight { get; set; }
    }
}
