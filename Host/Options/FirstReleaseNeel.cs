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

    /// <summary>Adds the question as those releases read it, if they read it otherwise.</summary>
    public static Question Recalled(Question question)
    {
        if (!question.StateName.Trim().Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            return question;
        }

        ProductState alternating = ProductState.Parse(Name, question.Start.Qubits);
        bool isSame = alternating.Description == question.Start.Description;
        return isSame ? question : question with { FromFormerNeel = () => question with { Start = alternating } };
    }

    /// <summary>The question as those releases read it, if that is what was stored; otherwise as it is.</summary>
    public static Question Continued(Question question, Func<Question, bool> isStored, Terminal terminal)
    {
        if (question.FromFormerNeel?.Invoke() is not Question former || !isStored(former))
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
