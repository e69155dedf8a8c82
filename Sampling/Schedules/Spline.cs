namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// The not-a-knot cubic spline: its first two pieces are one cubic, and so are its last two. It gives back any cubic
/// exactly, which the natural spline of Math.NET does not.
/// </summary>
internal static class Spline
{
    /// <summary>
    /// The slope at each of three or more points with rising times. Three points give their parabola.
    /// </summary>
    public static double[] Slopes((double Time, double Value)[] points)
    {
        int last = points.Length - 1;
        double[] widths = [.. points.Zip(points.Skip(1), (a, b) => b.Time - a.Time)];
        double[] chords = [.. widths.Select((width, k) => (points[k + 1].Value - points[k].Value) / width)];

        // Row k reads below[k] s[k−1] + diagonal[k] s[k] + above[k] s[k+1] = right[k].
        (double[] below, double[] diagonal) = (new double[last + 1], new double[last + 1]);
        (double[] above, double[] right) = (new double[last + 1], new double[last + 1]);
        for (int k = 1; k < last; k++)
        {
            (below[k], diagonal[k], above[k]) = (widths[k], 2 * (widths[k - 1] + widths[k]), widths[k - 1]);
            right[k] = 3 * ((widths[k] * chords[k - 1]) + (widths[k - 1] * chords[k]));
        }

        // The row for an end, from the piece at that end and its neighbour.
        (double Diagonal, double Beside, double Right) EndRow(int outer, int inner)
        {
            if (last == 2)
            {
                return (1, 1, 2 * chords[outer]);
            }

            double both = widths[outer] + widths[inner];
            double fromOuter = (widths[outer] + (2 * both)) * widths[inner] * chords[outer];
            return (widths[inner], both, (fromOuter + (widths[outer] * widths[outer] * chords[inner])) / both);
        }

        (diagonal[0], above[0], right[0]) = EndRow(0, 1);
        (diagonal[last], below[last], right[last]) = EndRow(last - 1, last - 2);
        return SolveTridiagonal(below, diagonal, above, right);
    }

    private static double[] SolveTridiagonal(double[] below, double[] diagonal, double[] above, double[] right)
    {
        for (int k = 1; k < right.Length; k++)
        {
            double factor = below[k] / diagonal[k - 1];
            diagonal[k] -= factor * above[k - 1];
            right[k] -= factor * right[k - 1];
        }

        right[^1] /= diagonal[^1];
        for (int k = right.Length - 2; k >= 0; k--)
        {
            right[k] = (right[k] - (above[k] * right[k + 1])) / diagonal[k];
        }

        return right;
    }
}
