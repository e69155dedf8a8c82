namespace TrotterLcu.Host.Wording;

/// <summary>
/// The options behind the names in the libraries' messages about Hamiltonians, states and observables.
/// </summary>
internal static class InputFlags
{
    public static Dictionary<string, string> ByName { get; } =
        new()
        {
            ["Key"] = "--key",
            ["Qubits"] = "--qubits",
            ["QubitZero"] = "--qubit-zero",
            ["IntegralSymmetry"] = "--integral-symmetry",
        };
}
