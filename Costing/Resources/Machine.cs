using System.Globalization;
using TrotterLcu.Sampling;

namespace TrotterLcu.Costing.Resources;

/// <summary>A fault-tolerant machine in the terms of the QDK's resource estimator.</summary>
/// <param name="ErrorBudget">The chance that one shot goes wrong through faults or the synthesis of rotations.</param>
internal sealed record Machine(string QubitModel, string QecScheme, double ErrorBudget)
{
    public static string[] QubitModels { get; } =
    [
        "qubit_gate_ns_e3",
        "qubit_gate_ns_e4",
        "qubit_gate_us_e3",
        "qubit_gate_us_e4",
        "qubit_maj_ns_e4",
        "qubit_maj_ns_e6",
    ];

    public static string[] QecSchemes { get; } = ["surface_code", "floquet_code"];

    public static Machine Default { get; } = new(QubitModels[0], QecSchemes[0], 1e-3);

    public void Check()
    {
        FormattableString? fault = this switch
        {
            _ when !QubitModels.Contains(QubitModel) =>
                $"--qubit-model '{QubitModel}' is unknown. Use one of {string.Join(", ", QubitModels)}.",
            _ when !QecSchemes.Contains(QecScheme) =>
                $"--qec-scheme '{QecScheme}' is unknown. Use {string.Join(" or ", QecSchemes)}.",
            { QecScheme: "floquet_code" } when !QubitModel.StartsWith("qubit_maj", StringComparison.Ordinal) =>
                $"--qec-scheme floquet_code needs Majorana qubits. Add --qubit-model qubit_maj_ns_e4 or qubit_maj_ns_e6.",
            { ErrorBudget: not (> 0 and < 1) } =>
                $"--error-budget is {ErrorBudget}, but must lie between 0 and 1, for example 1e-3.",
            _ => (FormattableString?)null,
        };
        if (fault is not null)
        {
            throw new InputException(fault.ToString(CultureInfo.InvariantCulture));
        }
    }
}
