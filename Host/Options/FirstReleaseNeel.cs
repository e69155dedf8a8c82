using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Host.Options;

/// <summary>
/// Release 0.1.0 read "neel" as 0101… for every Hamiltonian, which is no Néel state on some lattices or for fermions. A
/// checkpoint or a ledger that it began from that state continues from it, with a warning.
/// </summary>
internal static class FirstReleaseNeel
{
    private const string Name = "neel";

    /// <summary>The question as that release read it, or null when it read it as we do.</summary>
    public static Question? Reread(Question question)
    {
        bool namesNeel =
            question.Kind == QuestionKind.Means
            && question.StateName.Trim().Equals(Name, StringComparison.OrdinalIgnoreCase);
        if (!namesNeel)
        {
            return null;
        }

        ProductState alternating = ProductState.Parse(Name, question.Start.Qubits);
        return alternating.Description == question.Start.Description ? null : question with { Start = alternating };
    }

    public static void Warn(Question reread, Terminal terminal) =>
        terminal.Warn([
            $"The stored run began when --state neel meant {reread.Start.Description}, "
                + "which is not this problem's Néel state. "
                + "It continues from that state. Name another file to start from the right one.",
        ]);
}
