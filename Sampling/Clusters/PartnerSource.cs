using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Finds the formula's terms that anticommute with a string, from which a cluster's next member is drawn.
/// </summary>
internal abstract class PartnerSource
{
    /// <summary>Whether every such term is listed, rather than a sample of them.</summary>
    public abstract bool IsExact { get; }

    /// <summary>Lists them all where few terms share a qubit, and samples them where many anticommute.</summary>
    public static PartnerSource For(PauliTerm[] terms)
    {
        var local = new LocalPartners(terms);
        if (local.MeanListLength <= SampledPartners.FewestTrials)
        {
            return local;
        }

        var sampled = new SampledPartners(terms);
        return sampled.MeanTrials < local.MeanListLength ? sampled : local;
    }

    /// <summary>
    /// Fills the list with anticommuting terms. The weights listed for a term add up, on average, to its
    /// coefficient's size.
    /// </summary>
    /// <param name="degree">The cluster's. Errors multiply along a cluster, so a long one takes larger samples.</param>
    public abstract void Find(PauliString pauli, int degree, List<Partner> found, ref RandomStream random);

    /// <summary>
    /// For each term, the one-norm of the terms that anticommute with it; an estimate unless <see cref="IsExact"/>.
    /// </summary>
    public abstract double[] ClashWeights(PauliTerm[] terms);
}

/// <param name="Term">An index into the formula's terms.</param>
internal readonly record struct Partner(int Term, double Weight);
