using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using TrotterLcu.Costing.Resources;
using TrotterLcu.Export.Circuits;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Backends;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace TrotterLcu.Tests.Sampling.Circuits;

public class SegmentLayoutTests
{
    [Fact]
    public void NothingOutsideTheDescriptionOfACircuitReadsASchedulesGates()
    {
        System.Type[] oneOfEachLibrary =
        [
            typeof(Gate),
            typeof(CircuitDiagram),
            typeof(IBackend),
            typeof(Exporter),
            typeof(Machine),
        ];
        Architecture product = new ArchLoader()
            .LoadAssemblies([.. oneOfEachLibrary.Select(type => type.Assembly)])
            .Build();
        var gates = MethodMembers()
            .That()
            .AreDeclaredIn(typeof(TrotterSchedule))
            .And()
            .HaveNameMatching("^get_(Once|Edge|ClosingEdge|Core|Last|Network)");
        IType[] readers = [.. Types().That().CallAny(gates).GetObjects(product)];

        Assert.Contains(readers, reader => reader.Name == nameof(SegmentLayout));
        Assert.All(readers, reader => Assert.Equal(typeof(SegmentLayout).Namespace, reader.Namespace.FullName));
    }
}
