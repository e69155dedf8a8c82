using System.Runtime.CompilerServices;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>The arithmetic from which the cluster samplers build their chances.</summary>
internal static class Proportions
{
    /// <summary>A whole power by squaring, which is quicker than the library's and the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power(double value, int power)
    {
        double result = 1;
        for (; power > 0; power >>= 1, value *= value)
        {
            result *= (power & 1) == 1 ? value : 1;
        }

        return result;
    }

    /// <summary>Spreads a share over the chances in proportion to some weights, or evenly if all are zero.</summary>
    public static void AddShare(double[] chances, double share, Func<int, double> weightOf)
    {
        double[] weights = [.. Enumerable.Range(0, chances.Length).Select(weightOf)];
        double total = weights.Sum();
        for (int index = 0; index < chances.Length; index++)
        {
            chances[index] += share * (total > 0 ? weights[index] / total : 1.0 / chances.Length);
        }
    }
}
