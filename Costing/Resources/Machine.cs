using TrotterLcu.Sampling;

namespace TrotterLcu.Costing.Resources;

/// <summary>A fault-tolerant machine, in the terms of the QDK's resource estimator. Immutable.</summary>
public sealed class Machine
{
    private const string FloquetCode = "floquet_code";
    private const string MajoranaPrefix = "qubit_maj";

    /// <param name="qubitModel">One of <see cref="QubitModels"/>.</param>
    /// <param name="qecScheme">One of <see cref="QecSchemes"/>. The Floquet code needs Majorana qubits.</param>
    /// <param name="errorBudget">Between 0 and 1.</param>
    /// <exception cref="InputException">A name is unknown, or the values do not go together.</exception>
    public Machine(string qubitModel, string qecScheme, double errorBudget)
    {
        InputException.ThrowUnless(
            QubitModels.Contains(qubitModel),
            $"`QubitModel` '{qubitModel}' is unknown. Use one of {string.Join(", ", QubitModels)}."
        );
        InputException.ThrowUnless(
            QecSchemes.Contains(qecScheme),
            $"`QecScheme` '{qecScheme}' is unknown. Use {string.Join(" or ", QecSchemes)}."
        );
        InputException.ThrowUnless(
            qecScheme != FloquetCode || qubitModel.StartsWith(MajoranaPrefix, StringComparison.Ordinal),
            $"`QecScheme` {FloquetCode} needs Majorana qubits. Use `QubitModel` qubit_maj_ns_e4 or qubit_maj_ns_e6."
        );
        InputException.ThrowUnless(
            errorBudget is > 0 and < 1,
            $"`ErrorBudget` is {errorBudget}, but must lie between 0 and 1, for example 1e-3."
        );
        QubitModel = qubitModel;
        QecScheme = qecScheme;
        ErrorBudget = errorBudget;
    }

    public static IReadOnlyList<string> QubitModels { get; } =
    [
        "qubit_gate_ns_e3",
        "qubit_gate_ns_e4",
        "qubit_gate_us_e3",
        "qubit_gate_us_e4",
        "qubit_maj_ns_e4",
        "qubit_maj_ns_e6",
    ];

    public static IReadOnlyList<string> QecSchemes { get; } = ["surface_code", FloquetCode];

    /// <summary>The first qubit model and the surface code, with an error budget of 1e-3.</summary>
    public static Machine Default { get; } = new(QubitModels[0], QecSchemes[0], 1e-3);

    public string QubitModel { get; }

    public string QecScheme { get; }

    /// <summary>The chance that one shot goes wrong through faults or the synthesis of rotations.</summary>
    public double ErrorBudget { get; }
}
