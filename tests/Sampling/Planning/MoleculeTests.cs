using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Planning;

/// <summary>An extra, on a real molecule whose file is not part of the project.</summary>
[Trait("Needs", "RealFiles")]
public class MoleculeTests
{
    // Plain Trotter on the same gates misses by many error bars, since most terms are left to the clusters.
    [Fact]
    public void LithiumHydridesOccupationsMeetExactDynamics()
    {
        string path = Repository.PathOf("../shared/hamiltonians/lih_12q_qiskit_nature.fcidump");
        Assert.SkipUnless(File.Exists(path), "The folder of real files is absent.");
        PauliSum h = HamiltonianFile.Read(path, new ReadOptions()).Sum;
        const double Time = 4;
        const string Occupied = "110000001100";
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = "cluster",
                Circuit = CircuitKind.AncillaFree,
                MaxLcuOneNorm = 1.2,
                TrotterTerms = 20,
            }
        ).Plan(Time);
        Observable[] occupations =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(qubit => new Observable($"n{qubit}", PauliSum.Parse($"0.5 - 0.5 Z{qubit}"))),
        ];
        var options = new RunOptions
        {
            Readout = Readout.Expectation,
            Shots = 3000,
            Seed = 1,
        };
        RunResult result = new EstimationRun(plan, ProductState.Parse(Occupied, 12), occupations, options).Execute();

        Ket exact = Evolve(h, Dense.State(Occupied), Time);
        Ket plain = Ket.Build.Dense(
            new FullStateBackend().Amplitudes(plan.Circuits.Uncompensated(), ProductState.Parse(Occupied, 12), 0, 0)
        );
        double largestMiss = 0;
        foreach ((int qubit, ObservableEstimate found) in result.Points[0].Observables.Index())
        {
            double Occupation(Ket state) =>
                state.Select((amplitude, index) => ((index >> qubit) & 1) * Math.Pow(amplitude.Magnitude, 2)).Sum();
            Assert.Equal(Occupation(exact), found.Estimate, (4 * found.StandardError) + found.BiasBound);
            largestMiss = Math.Max(largestMiss, Math.Abs(Occupation(plain) - Occupation(exact)) / found.StandardError);
        }

        Assert.InRange(largestMiss, 8, double.MaxValue);
    }

    // By Taylor's series, in pieces, with each term applied one basis state at a time.
    private static Ket Evolve(PauliSum h, Ket state, double time)
    {
        const int Pieces = 16;
        const int Terms = 24;
        AddImage addImage = new TermByTermSpace(h.Qubits).Action(h.Terms);
        for (int piece = 0; piece < Pieces; piece++)
        {
            Complex[] term = state.ToArray();
            for (int order = 1; order <= Terms; order++)
            {
                var next = new Complex[term.Length];
                addImage(next, new Complex(0, -time / Pieces / order), term);
                term = next;
                state += Ket.Build.Dense(term);
            }
        }

        return state;
    }
}
