using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Tests.Sampling.Randomness;

public class AliasTableTests
{
    [Fact]
    public void DrawsFollowTheWeightsAcrossTheStreamsOfManyShots()
    {
        const int Draws = 400_000;
        double[] weights = [3, 0, -1, 0.01, 5.99];
        var table = new AliasTable(weights);
        int[] counts = new int[weights.Length];
        for (int shot = 0; shot < Draws; shot++)
        {
            var random = new RandomStream(7, shot);
            counts[table.Draw(ref random)]++;
        }

        for (int i = 0; i < weights.Length; i++)
        {
            double p = Math.Abs(weights[i]) / 10;
            Assert.Equal(p, table.Probabilities()[i], 1e-14);
            Assert.Equal(p * Draws, counts[i], 4 * Math.Sqrt(Draws * p * (1 - p)));
        }
    }
}
