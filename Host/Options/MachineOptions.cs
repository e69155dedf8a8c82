using System.CommandLine;
using TrotterLcu.Costing.Resources;

namespace TrotterLcu.Host.Options;

/// <summary>The options that describe a fault-tolerant machine, and how circuits are compiled for it.</summary>
internal sealed class MachineOptions
{
    private readonly SynthesisOption synthesis = new();
    private readonly Option<string> qubitModel = StrictOption.Word(
        "--qubit-model",
        $"The physical qubits. Default: {Machine.Default.QubitModel}.",
        Machine.QubitModels
    );
    private readonly Option<string> qecScheme = StrictOption.Word(
        "--qec-scheme",
        $"The error-correcting code. Default: {Machine.Default.QecScheme}.",
        Machine.QecSchemes
    );
    private readonly Option<double?> errorBudget = StrictOption.Number<double>(
        "--error-budget",
        "B",
        $"The chance that faults and synthesis may spoil one shot. Default: {Machine.Default.ErrorBudget}."
    );

    public void AddTo(Command command)
    {
        synthesis.AddTo(command);
        command.Add(qubitModel);
        command.Add(qecScheme);
        command.Add(errorBudget);
    }

    /// <summary>Whether the user has said anything about the machine.</summary>
    public bool AreGiven(ParseResult parsed) =>
        synthesis.Read(parsed).Accuracy != Synthesis.Default.Accuracy
        || new Option[] { qubitModel, qecScheme, errorBudget }.Any(option => parsed.GetResult(option) is not null);

    public ResourceOptions Read(ParseResult parsed) =>
        new()
        {
            Synthesis = synthesis.Read(parsed),
            Machine = new Machine(
                parsed.GetValue(qubitModel) ?? Machine.Default.QubitModel,
                parsed.GetValue(qecScheme) ?? Machine.Default.QecScheme,
                parsed.GetValue(errorBudget) ?? Machine.Default.ErrorBudget
            ),
        };
}
