using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Costs;

namespace TrotterLcu.Costing.Baselines;

/// <summary>Some rotations of a rival, compiled as ours would be.</summary>
internal readonly record struct FixedCircuit(GateCount Gates, int Ancillas)
{
    /// <param name="cost">Only a cost that phases changes the count.</param>
    public static FixedCircuit Of(IEnumerable<PauliRotation> rotations, int qubits, CostModel? cost)
    {
        var schedule = new TrotterSchedule(Once: [.. rotations], Edge: [], Core: [], Segments: 1);
        var circuits = new CircuitFamily(qubits, CircuitKind.AncillaFree, schedule, compensation: null)
        {
            Cost = cost as TCost ?? CostModel.Rotations,
        };
        return new FixedCircuit(GateCounter.Mean(circuits), circuits.Ancillas);
    }
}
