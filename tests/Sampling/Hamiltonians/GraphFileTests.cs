using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

public class GraphFileTests
{
    [Theory]
    [InlineData("0,1\n1,3\n2,1")]
    [InlineData("\uFEFF# a star\r\n0\t1\r\n\r\n1\t3 # last\r\n2\t1\r\n1\t0\r\n")]
    [InlineData("0 1 {}\n1 3 {}\n2 1 {}\n")]
    [InlineData("0.000e+00 1.000e+00\n1.000e+00 3.000e+00\n2.000e+00 1.000e+00\n")]
    [InlineData("Device 7,,\ni,j,\n\"0\",\"1\",\n1,3,\n,,\n2,1,")]
    [InlineData(",source,target\n0,0,1\n1,1,3\n2,2,1")]
    [InlineData(",0,1\n0,0,1\n1,1,3\n2,2,1")]
    [InlineData(",0,1\n,1,3\n,2,1")]
    [InlineData("[[0, 1], [1, 0], [1, 3], [3, 1], [2, 1], [1, 2]]")]
    [InlineData("EdgeList[(0, 1), (1, 3), (2, 1)]")]
    [InlineData("WeightedEdgeList[(0, 1, None), (1, 3, None), (2, 1, None)]")]
    [InlineData("EdgeView([(0, 1), (1, 3), (2, 1)])")]
    [InlineData("""{"backend_name": "a", "n_qubits": 4, "coupling_map": [[0, 1], [1, 3], [2, 1]]}""")]
    public void EverySpellingGivesTheEdges(string text)
    {
        Graph graph = GraphFile.Parse(text).Graph;
        Assert.Equal([new(0, 1), new(1, 3), new(2, 1)], graph.Edges.ToArray());
        Assert.Equal([0, 3, 2], graph.Neighbours(1).ToArray());
        Assert.Equal(4, graph.Nodes);
    }

    [Theory]
    [InlineData("0,1,-0.5\n1,2\n1,0,-5e-1")]
    [InlineData("i;j;J\n0;1;-0,5\n1;2;1")]
    [InlineData("0,1,\"-0,5\"\n1,2,1")]
    [InlineData("J,i,j,remark\n-0.5,0,1,weak\n1,1,2")]
    [InlineData("weight,target,source\n-0.5,1,0\n1,2,1")]
    [InlineData("0 1 {'weight': np.float64(-0.5), 'colour': 'red'}\n1 2 {}")]
    [InlineData("[(0, 1, {'weight': -0.5}), (1, 2, {})]")]
    [InlineData("[[0, 1, -0.5], [1, 2]]")]
    [InlineData(
        """{"nodes": [{"id": 2}], "links": [{"weight": -0.5, "source": 0, "target": 1}, {"source": 1, "target": 2}]}"""
    )]
    public void EverySpellingGivesTheWeights(string text) =>
        Assert.Equal([new(0, 1, -0.5), new(1, 2)], GraphFile.Parse(text).Graph.Edges.ToArray());

    [Theory]
    [InlineData("1,2\n2,4", "no edge: 0, 3.")]
    [InlineData("""{"n_qubits": 3, "coupling_map": [[0, 1]]}""", "no edge: 2.")]
    [InlineData("0,1,0.5\n1,2,", "Line 2, column 1: this edge has no weight")]
    [InlineData("a,b,weight\n0,1,", "Line 2, column 1: this edge has no weight")]
    [InlineData("My lattice\n\na,b\n0,1", "taken as a heading")]
    public void WhatIsAssumedIsNoted(string text, string note) =>
        Assert.Contains(note, Assert.Single(GraphFile.Parse(text).Notes));

    [Theory]
    [InlineData("0,1\n2,2", "Line 2, column 1: the edge joins node 2 to itself")]
    [InlineData("[[0, 1],\n [1, 1]]", "Line 2, column 3: the edge joins")]
    [InlineData(
        "0,1,2\n1,2\n1,0",
        "Line 3, column 1: the bond between 1 and 0 has the weight 1, but it had 2 before (Line 1"
    )]
    [InlineData("0,1\n1", "Line 2, column 1: expected two node numbers")]
    [InlineData("0,1,0,5", "at most a weight")]
    [InlineData("O,1\n1,2", "Line 1, column 1: expected a node's number")]
    [InlineData("0,1\nsource,target", "Line 2, column 1: expected a node's number")]
    [InlineData("NaN,1\n1,2", "Line 1, column 1")]
    [InlineData("#REF!,1\n1,2", "error #REF!")]
    [InlineData("0,1,#DIV/0!", "error #DIV/0!")]
    [InlineData("0,1.5", "Line 1, column 3: expected a node's number")]
    [InlineData("0,-1", "expected a node's number")]
    [InlineData("0,1000000", "from 0 to 999999")]
    [InlineData("0,1,2\n1,2,(1.25)", "Line 2, column 5: expected a plain real number")]
    [InlineData("0\t1\t1,250\n1\t2\t900", "Line 1, column 5: the comma in '1,250' could mark decimals or thousands")]
    [InlineData("0,1,nan", "NaN")]
    [InlineData("0,1,1e999", "finite")]
    [InlineData("a,b,error\n0,1,0.01", "'error' is neither a node nor a weight")]
    [InlineData("0 1 {'length': 2}", "'length' is neither")]
    [InlineData("3 2\n1 2 1\n2 3 -1", "a count of nodes and edges")]
    [InlineData("[((0, 0), (0, 1))]", "expected a node's number")]
    [InlineData("[[0, 1], [1, 2", "cut short")]
    [InlineData("""{"0": [1]}""", "a list of edges")]
    [InlineData("a,b\nb,c", "no edges")]
    [InlineData("", "no edges")]
    public void BadInputIsRefusedWithItsPlace(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => GraphFile.Parse(text)).Message);
}
