using System.Reflection;
using System.Runtime.CompilerServices;
using ArchUnitNET.Domain;
using ArchUnitNET.Fluent;
using ArchUnitNET.Loader;
using TrotterLcu.Sampling.Circuits;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace TrotterLcu.Tests;

/// <summary>Holds the layers that docs/architecture.md describes.</summary>
public class ArchitectureTests
{
    private const string FrontEnds = "Estimator|EstimationRun";

    private static readonly System.Reflection.Assembly[] Libraries =
    [
        .. new[] { "Sampling", "QuantumKernels", "Simulation", "Export", "Costing", "AzureQuantum" }.Select(project =>
            System.Reflection.Assembly.Load($"TrotterLcu.{project}")
        ),
    ];

    private static readonly Architecture Product = new ArchLoader().LoadAssemblies(Libraries).Build();

    // Each line lists folders from the bottom up. A folder may use only those before it.
    [Theory]
    [InlineData("", "Sampling QuantumKernels Simulation Export AzureQuantum")]
    [InlineData("", "Simulation Costing")]
    [InlineData("Sampling.", "Paulis Circuits Formulas Generators Clusters Compensations Planning")]
    [InlineData("Sampling.", "Randomness Graphs Paulis Circuits Hamiltonians States Questions")]
    [InlineData("QuantumKernels.", "Hosting Qir Preparations")]
    [InlineData("Simulation.", "FullState Exact Backends Estimation Stored Energy Spectra")]
    [InlineData("Export.", "Manifests Circuits Counts Eigenvalues")]
    [InlineData("Costing.", "Resources Comparisons")]
    [InlineData("AzureQuantum.", "Targets Service Jobs")]
    public void NoLayerUsesOneAboveIt(string project, string layers)
    {
        string[] names = layers.Split(' ');
        for (int upper = 1; upper < names.Length; upper++)
        {
            AssertIndependent($"{project}({string.Join('|', names[..upper])})", project + names[upper]);
        }
    }

    [Theory]
    [InlineData("Costing", "(Export|AzureQuantum)")]
    [InlineData("(Export|AzureQuantum)", "Costing")]
    [InlineData(
        "Sampling.(Formulas|Generators|Clusters|Compensations|Planning)",
        "Sampling.(Hamiltonians|States|Questions)"
    )]
    [InlineData(
        "Sampling.(Hamiltonians|States|Questions)",
        "Sampling.(Formulas|Generators|Clusters|Compensations|Planning)"
    )]
    public void NeighboursAreIndependent(string user, string used) => AssertIndependent(user, used);

    [Fact]
    public void OnlyTheDescriptionOfACircuitReadsASchedulesGates()
    {
        var gates = MethodMembers()
            .That()
            .AreDeclaredIn(typeof(TrotterSchedule))
            .And()
            .HaveNameMatching("^get_(Once|Edge|ClosingEdge|Core|Last|Network)");
        Assert.NotEmpty(gates.GetObjects(Product));
        IArchRule rule = Types()
            .That()
            .DoNotResideInNamespaceMatching(Folder("Sampling.Circuits"))
            .Should()
            .NotCallAny(gates);
        AssertHolds(rule);
    }

    [Fact]
    public void NothingBelowTheFrontEndsOfEstimationUsesThem()
    {
        IArchRule rule = Types()
            .That()
            .ResideInNamespaceMatching(Folder("Simulation.(Estimation|Stored)"))
            .And()
            .DoNotHaveNameMatching($"^({FrontEnds})$")
            .Should()
            .NotDependOnAny(Types().That().HaveNameMatching($"^({FrontEnds})$"));
        AssertHolds(rule);
    }

    [Fact]
    public void TheHostSeesNoInternals()
    {
        string host = typeof(TrotterLcu.Host.Application).Assembly.GetName().Name!;
        string[] friends =
        [
            .. Libraries
                .SelectMany(library => library.GetCustomAttributes<InternalsVisibleToAttribute>())
                .Select(friend => friend.AssemblyName),
        ];
        Assert.Contains("TrotterLcu.Tests", friends);
        Assert.DoesNotContain(host, friends);
    }

    private static string Folder(string pattern) => $@"^TrotterLcu\.{pattern}(\.|$)";

    // PauliSum.Parse is a shortcut upwards, to the readers. The two front ends lie above Stored, but were released in
    // the namespace of Estimation.
    private static void AssertIndependent(string user, string used)
    {
        var upper = Types().That().ResideInNamespaceMatching(Folder(used));
        Assert.NotEmpty(upper.GetObjects(Product));
        AssertHolds(
            Types()
                .That()
                .ResideInNamespaceMatching(Folder(user))
                .And()
                .DoNotHaveNameMatching($"^(PauliSum|{FrontEnds})$")
                .Should()
                .NotDependOnAny(upper)
        );
    }

    private static void AssertHolds(IArchRule rule) =>
        Assert.Empty(rule.Evaluate(Product).Where(result => !result.Passed).Select(result => result.Description));
}
