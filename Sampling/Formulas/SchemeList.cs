namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Every product formula. To add one, add its entry; the planner, the help and the tests then find it.
/// </summary>
internal static class SchemeList
{
    /// <summary>Formulas whose coefficients were tuned numerically to make the leading error small.</summary>
    public static IReadOnlyList<Scheme> Optimized { get; } =
    [
        // Omelyan, Mryglod and Folk.
        Symmetric("omelyan", 2, [0.1931833275037836, 0.3068166724962164]),
        // Ostmeyer, arXiv:2211.02691.
        Symmetric(
            "ostmeyer",
            4,
            [0.0935624228832911, 0.1635237073232093, 0.3270756198777171, -0.4402699167214121, 0.3561081666371946]
        ),
        // Blanes and Moan, S6.
        Symmetric(
            "blanes-moan",
            4,
            [
                0.0792036964311957,
                0.1303114101821663,
                0.2228614958676077,
                -0.3667132690474257,
                0.3246481886897062,
                0.1096884778767498,
            ]
        ),
        // Blanes and Moan, S10.
        Symmetric(
            "blanes-moan",
            6,
            [
                0.0502627644003922,
                0.0985536835006498,
                0.3149606169276942,
                -0.4473464826954782,
                0.4924263724898759,
                -0.4251187677976909,
                0.2370639139781219,
                0.1956024886000531,
                0.3463581898507269,
                -0.3627627792543449,
            ]
        ),
        // Malezic and Ostmeyer.
        Symmetric(
            "malezic-ostmeyer",
            6,
            [
                0.037251326545569924,
                0.0565839818580078,
                0.12060027879378156,
                -0.2371978289220493,
                0.26606299446076354,
                -0.23082183829103042,
                0.16366855333814317,
                0.04423497736077783,
                0.07131683832743758,
                0.08734580124335789,
                0.05811750859233342,
                0.07414571453753038,
                0.18870769723425512,
                -0.2000160050788785,
            ]
        ),
    ];

    public static IReadOnlyList<string> Names { get; } =
    [Suzuki.Name, .. Optimized.Select(scheme => scheme.Name).Distinct()];

    /// <summary>Suzuki's comes first.</summary>
    public static IEnumerable<Scheme> OfOrder(int order) =>
        Optimized.Where(scheme => scheme.Order == order).Prepend(Suzuki.OfOrder(order));

    private static Scheme Symmetric(string name, int order, double[] firstHalf) =>
        new(name, order, [.. firstHalf, .. Enumerable.Reverse(firstHalf)]);
}
