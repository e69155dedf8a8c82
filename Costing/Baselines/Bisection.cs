namespace TrotterLcu.Costing.Baselines;

internal static class Bisection
{
    /// <summary>The least whole number from 1 that is enough, or infinity when none is.</summary>
    /// <param name="isEnough">Once true, it is true for every larger number.</param>
    public static double Least(Func<double, bool> isEnough)
    {
        double tooSmall = 0;
        double enough = 1;
        while (double.IsFinite(enough) && !isEnough(enough))
        {
            tooSmall = enough;
            enough *= 2;
        }

        while (true)
        {
            double middle = Math.Floor((tooSmall + enough) / 2);
            if (middle <= tooSmall || middle >= enough)
            {
                return enough;
            }

            if (isEnough(middle))
            {
                enough = middle;
            }
            else
            {
                tooSmall = middle;
            }
        }
    }
}
