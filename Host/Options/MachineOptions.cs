using TrotterLcu.Costing.Resources;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Host.Options;

/// <summary>The options that describe a fault-tolerant machine, and how circuits are compiled for it.</summary>
internal sealed class MachineOptions(Usage usage)
{
    private readonly SynthesisOption synthesis = new(usage);
    private readonly Setting<string?> qubitModel = usage.Own.Word(
        "--qubit-model",
        Machine.QubitModels,
        $"The physical qubits. Default: {Machine.Default.QubitModel}."
    );
    private readonly Setting<string?> qecScheme = usage.Own.Word(
        "--qec-scheme",
        Machine.QecSchemes,
        $"The error-correcting code. Default: {Machine.Default.QecScheme}."
    );
    private readonly Setting<double?> errorBudget = usage.Own.Number<double>(
        "--error-budget B",
        $"The chance that faults and synthesis may spoil one shot. Default: {Machine.Default.ErrorBudget}."
    );

    /// <summary>Whether the user has said anything about the machine.</summary>
    public bool AreGiven => synthesis.IsGiven || qubitModel.IsGiven || qecScheme.IsGiven || errorBudget.IsGiven;

    public ResourceOptions Read(GateCost cost) =>
        new()
        {
            Synthesis = synthesis.Read(cost),
            Machine = new Machine(
                qubitModel.Value ?? Machine.Default.QubitModel,
                qecScheme.Value ?? Machine.Default.QecScheme,
                errorBudget.Value ?? Machine.Default.ErrorBudget
            ),
        };
}
