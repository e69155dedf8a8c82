using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.FullState.Simd;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Estimation;

public class RoundingCheckTests
{
    [Fact]
    public void TheEstimateCoversTheTrueRoundingOfRandomProblems()
    {
        var single = new FullStateBackend { Kernels = Kernels.Best.InSinglePrecision() };
        double largestShare = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            int qubits = 2 + (seed % 8);
            var options = new PlanOptions
            {
                Method = "trotter",
                Order = new[] { 1, 2, 4 }[seed % 3],
                Segments = seed % 2 == 0 ? 30 : 1000,
                KeepTermOrder = true,
            };
            var plan = new Planner(RandomHamiltonian.Create(seed, qubits, 2 * qubits), options).Plan(1 + seed);
            ProductState start = ProductState.Parse("neel", qubits);
            Ket Final(FullStateBackend backend) => Ket.Build.Dense(backend.Amplitudes(plan.Circuits, start, 1, 0));

            // No Pauli string's expectation moves by more than twice the distance between the states.
            double rounding = 2 * (Final(single) - Final(new FullStateBackend())).L2Norm();
            largestShare = Math.Max(largestShare, rounding / RoundingCheck.OfCircuit(plan.Summary));
        }

        Assert.InRange(largestShare, 0.05, 1);
    }
}
