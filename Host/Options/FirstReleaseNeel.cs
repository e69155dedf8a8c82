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

    /// <summary>The question from the state that those releases read, if that was stored; otherwise as it is.</summary>
    public static Question Continued(Question question, Func<Question, bool> isStored, Terminal terminal)
    {
        if (!question.StateName.Trim().Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            return question;
        }

        Question former = question with { Start = ProductState.Parse(Name, question.Start.Qubits) };
        if (former.Start.Description == question.Start.Description || !isStored(former))
        {
            return question;
        }

        terminal.Warn(
            $"The stored run began when --state neel meant {former.Start.Description}, "
                + "which is not this problem's Néel state. "
                + "It continues from that state. Name another file to start from the right one."
        );
        return former;
    }
}
