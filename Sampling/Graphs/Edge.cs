namespace TrotterLcu.Sampling.Graphs;

/// <summary>A bond between two different nodes. It has no direction.</summary>
internal readonly record struct Edge(int A, int B, double Weight = 1)
{
    /// <summary>The two nodes, which compare equal whichever was named first.</summary>
    public (int Lower, int Higher) Ends => (Math.Min(A, B), Math.Max(A, B));
}
