using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Tests.Sampling.Graphs;

public class EdgeColouringTests
{
    [Fact]
    public void TheHeavyHexagonsTakeThreeColoursInAnyOrderOfTheirEdges()
    {
        Edge[] edges = [.. GraphFile.Read(Repository.PathOf("examples/heavy-hex-127.csv")).Graph.Edges];
        for (int seed = 0; seed < 20; seed++)
        {
            new Random(seed).Shuffle(edges);
            Assert.Equal(3, ProperColours(edges));
        }
    }

    [Fact]
    public void OddCyclesAreColouredProperlyToo()
    {
        Edge[] edges = [.. Graph.Complete(9).Edges];
        for (int seed = 0; seed < 20; seed++)
        {
            new Random(seed).Shuffle(edges);
            Assert.InRange(ProperColours(edges), 9, 15);
        }
    }

    private static int ProperColours(Edge[] edges)
    {
        int[] colours = EdgeColouring.Of(edges);
        Assert.Distinct(edges.SelectMany((edge, k) => new[] { (edge.A, colours[k]), (edge.B, colours[k]) }));
        return colours.Distinct().Count();
    }
}
