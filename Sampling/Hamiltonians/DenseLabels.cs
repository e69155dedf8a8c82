namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>How an operator's labels of one letter per qubit were read.</summary>
internal sealed record DenseLabels(int Length, QubitZero Order)
{
    public const string AssumedOrderNote =
        "The labels do not show their qubit order, so qubit 0 is taken as the leftmost letter. "
        + "For Qiskit's order use `QubitZero` right.";

    /// <summary>The letter that is qubit 0.</summary>
    public string End => Order == QubitZero.Left ? "leftmost" : "rightmost";
}
