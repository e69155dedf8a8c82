using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Host.Options;

/// <summary>
/// Release 0.1.0 read "neel" as 0101… for every Hamiltonian, which is no Néel state on some lattices or for fermions.
/// Release 0.2.0 did so for fermionic operators. A checkpoint or a ledger that began from that state continues from it,
/// with a warning.
/// </summary>
internal static class FirstReleaseNeel
{
    private const string Name = "neel";

    /// <summary>The question as those releases read it; null unless they read it otherwise.</summary>
    public static Question? Former(Question means)
    {
        if (!means.StateName.Trim().Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        ProductState alternating = ProductState.Parse(Name, means.Start.Qubits);
        return alternating.Description == means.Start.Description ? null : means with { Start = alternating };
    }

    /// <summary>Tells the user that a stored run goes on from that former question, and returns it.</summary>
    public static Question Continued(Question former, Terminal terminal)
    {
        terminal.Warn(
            $"The stored run began when --state neel meant {former.Start.Description}, "
                + "which is not this problem's Néel state. "
                + "It continues from that state. Name another file to start from the right one."
        );
        return former;
    }
}
