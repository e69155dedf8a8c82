using System.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Drives;

/// <summary>
/// Evolves a state under H(t) by its Taylor series in time. On a step of length x each waveform is a polynomial Σ a_m
/// uᵐ in the share u of the step, and so (n + 1) ψ_(n+1) = −ix Σ_parts H_part Σ_m a_m ψ_(n−m). One caller at a time.
/// </summary>
/// <remarks>
/// A step is short enough for the polynomials to be within 10⁻¹² of the waveforms' size. The error is then at most
/// about 10⁻¹² λt. The identity term, a global phase, is left out.
/// </remarks>
internal sealed class Propagator(Timeline.Part[] allParts, IStateSpace space)
{
    /// <summary>
    /// The state, the terms that the recurrence reads, the one that it writes, and their combination.
    /// </summary>
    public const int Vectors = HighestDegree + 4;

    private const int HighestDegree = 8;
    private const double RelativeMisfit = 1e-12;
    private const double NegligibleTerm = 1e-15;

    // The series' terms grow to about the exponential of this, and rounding grows with them.
    private const double LargestExponent = 6;

    // A time is known only to its last digits, which no shorter step can mend.
    private const double TimeRounding = 32 * Interval.Epsilon;

    private const double Shrink = 0.7;
    private const double Growth = 1.3;

    private readonly Timeline.Part[] parts = Array.FindAll(allParts, part => !part.Operator.Terms.IsEmpty);
    private readonly List<Complex[]> vectors = [];
    private AddImage[]? actions;
    private double[]? sizes;

    /// <summary>Evolves in place between two times of the waveforms, the earlier first.</summary>
    /// <param name="reached">Takes the time after each step.</param>
    public void Evolve(Complex[] state, double from, double to, Action<double>? reached = null)
    {
        sizes ??= Array.ConvertAll(parts, part =>
            part.Waveform.Range(part.Waveform.Start, part.Waveform.End).Magnitude
        );
        IEnumerable<double> knots = parts.SelectMany(part => part.Waveform.Knots(from, to)).Order();
        double wanted = to - from;
        double time = from;
        foreach (double knot in knots.Append(to))
        {
            while (time < knot)
            {
                double end = Math.Min(knot, Math.Max(time + wanted, Math.BitIncrement(time)));
                if (Polynomials(time, end) is not Polynomial[] polynomials)
                {
                    wanted = Shrink * (end - time);
                    continue;
                }

                Step(state, polynomials, end - time);
                wanted = Math.Max(wanted, Growth * (end - time));
                time = end;
                reached?.Invoke(time);
            }
        }
    }

    /// <returns>Null when the step is too long.</returns>
    private Polynomial[]? Polynomials(double from, double to)
    {
        double length = to - from;
        double blur = TimeRounding * Math.Max(Math.Abs(from), Math.Abs(to));
        var polynomials = new Polynomial[parts.Length];
        bool isClose = true;
        double exponent = 0;
        foreach ((int index, Timeline.Part part) in parts.Index())
        {
            (polynomials[index], double misfit) = part.Waveform.Approximation(from, length, from, to, HighestDegree);
            double size = polynomials[index].Size;
            double slope = HighestDegree * (size - Math.Abs(polynomials[index].Coefficients[0])) / length;
            isClose &= misfit <= (RelativeMisfit * sizes![index]) + (blur * slope);
            exponent += length * size * part.Operator.OneNorm;
        }

        return (isClose && exponent <= LargestExponent) || length <= blur ? polynomials : null;
    }

    private void Step(Complex[] state, Polynomial[] polynomials, double length)
    {
        actions ??= Array.ConvertAll(parts, part => space.Action(part.Operator.Terms));
        int degree = polynomials.Select(polynomial => polynomial.Degree).DefaultIfEmpty().Max();
        Complex[] combination = Vector(0);
        Complex[] Term(int order) => Vector(1 + (order % (degree + 2)));

        state.CopyTo(Term(0), 0);
        int terms = TermsNeeded(polynomials, degree, length);
        for (int order = 1; order < terms; order++)
        {
            Complex[] next = Term(order);
            Array.Clear(next);
            var factor = new Complex(0, -length / order);
            for (int part = 0; part < parts.Length; part++)
            {
                ReadOnlySpan<double> coefficients = polynomials[part].Coefficients;
                if (coefficients is [double constant])
                {
                    if (constant != 0)
                    {
                        actions[part](next, factor * constant, Term(order - 1));
                    }

                    continue;
                }

                Array.Clear(combination);
                for (int m = 0; m < Math.Min(order, coefficients.Length); m++)
                {
                    ComplexVectors.AddScaled(combination, coefficients[m], Term(order - 1 - m));
                }

                actions[part](next, factor, combination);
            }

            ComplexVectors.AddScaled(state, 1, next);
        }
    }

    // The same recurrence on one-norms bounds the terms. It ends when all that the next term depends on is negligible.
    private int TermsNeeded(Polynomial[] polynomials, int degree, double length)
    {
        double[] strengths = new double[degree + 1];
        foreach ((Timeline.Part part, Polynomial polynomial) in parts.Zip(polynomials))
        {
            for (int m = 0; m <= polynomial.Degree; m++)
            {
                strengths[m] += length * part.Operator.OneNorm * Math.Abs(polynomial.Coefficients[m]);
            }
        }

        List<double> bounds = [1];
        while (true)
        {
            int order = bounds.Count;
            double next = 0;
            double later = 0;
            double strengthFrom = 0;
            for (int m = degree; m >= 0; m--)
            {
                double earlier = m < order ? bounds[order - 1 - m] : 0;
                strengthFrom += strengths[m];
                next += strengths[m] * earlier / order;
                later += strengthFrom * earlier / order;
            }

            if (later <= NegligibleTerm)
            {
                return order;
            }

            bounds.Add(next);
        }
    }

    private Complex[] Vector(int index)
    {
        while (vectors.Count <= index)
        {
            vectors.Add(new Complex[space.Length]);
        }

        return vectors[index];
    }
}
