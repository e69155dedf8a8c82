using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Routing;

/// <summary>Orders terms on two qubits by an edge colouring, so that each colour can run side by side.</summary>
internal static class BondOrder
{
    /// <summary>The bonds by colour, each with its terms together, and then all other items as they were.</summary>
    public static T[] Sort<T>(IReadOnlyList<T> items, Func<T, PauliString> pauliOf)
    {
        bool IsBond(T item) => pauliOf(item).Weight == 2;

        IGrouping<Edge, T>[] bonds = [.. items.Where(IsBond).GroupBy(item => EdgeOf(pauliOf(item)))];
        int[] colours = EdgeColouring.Of(Array.ConvertAll(bonds, bond => bond.Key));
        IEnumerable<T> sorted = bonds.Zip(colours).OrderBy(bond => bond.Second).SelectMany(bond => bond.First);
        return [.. sorted, .. items.Where(item => !IsBond(item))];
    }

    /// <summary>The same unitaries, with each run of commuting rotations sorted, and with no Pauli network.</summary>
    public static TrotterSchedule Sort(TrotterSchedule schedule) =>
        new(InRuns(schedule.Once), InRuns(schedule.Edge), InRuns(schedule.Core), schedule.Segments)
        {
            ClosingEdge = InRuns(schedule.ClosingEdge),
            Last = InRuns(schedule.Last),
        };

    private static PauliRotation[] InRuns(PauliRotation[] rotations) =>
        [.. CommutingRuns.Of(rotations, gate => gate.Pauli).SelectMany(run => Sort(run, gate => gate.Pauli))];

    private static Edge EdgeOf(PauliString bond) => new(bond.Factors().First().Qubit, bond.MinimumQubits - 1);
}
