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

    /// <summary>The start as those releases read it, or null when they read it as we do.</summary>
    public static StartState? Start(Question means)
    {
        if (!means.StateName.Trim().Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        ProductState alternating = ProductState.Parse(Name, means.Start.Qubits);
        return alternating.Description == means.Start.Description ? null : alternating;
    }

    /// <summary>The question as those releases read it, or null when they read it as we do.</summary>
    public static Question? Reread(Question question) => question.FromFormerNeel?.Invoke();

    public static void Warn(Question reread, Terminal terminal) =>
        terminal.Warn([
            $"The stored run began when --state neel meant {reread.Start.Description}, "
                + "which is not this problem's Néel state. "
                + "It continues from that state. Name another file to start from the right one.",
        ]);
}
