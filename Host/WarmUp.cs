using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host;

/// <summary>
/// A short run is mostly the runtime compiling code. Another core can compile the simulator while this one reads and
/// plans.
/// </summary>
internal static class WarmUp
{
    // Enough for gates both within a vector and between vectors.
    private const int Qubits = 5;

    /// <summary>Runs one shot of a small circuit that needs almost no planning.</summary>
    public static void Simulator()
    {
        IEnumerable<PauliTerm> bonds =
            from qubit in Enumerable.Range(0, Qubits - 1)
            from letter in "XYZ"
            select new PauliTerm(1, PauliString.FromLabel(new string('I', qubit) + letter + letter));
        var plan = new PlanOptions
        {
            Method = "trotter",
            Order = 1,
            Segments = 2,
            KeepTermOrder = true,
        };
        var run = new RunOptions
        {
            Shots = 1,
            Seed = 0,
            Threads = 1,
        };
        var z = new Observable("Z0", new PauliSum([new PauliTerm(1, PauliString.On(0, 'Z'))]));
        new Estimator(new PauliSum(bonds), plan, run).Run(ProductState.Parse("neel", Qubits), [0.001], [z]);
    }
}
