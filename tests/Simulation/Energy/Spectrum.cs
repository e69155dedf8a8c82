using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Energy;

internal static class Spectrum
{
    /// <summary>The state 100 has 0.796 of its weight on this one's ground state.</summary>
    public static PauliSum Small { get; } =
        PauliSum.Parse("0.9 + 0.8 X0 Y1 - 0.7 Z1 Z2 + 0.6 Z0 - 0.5 X1 + 0.4 Y2 - 0.6 Z2");

    /// <summary>The eigenvalue with the most weight, and that weight, from the dense matrix.</summary>
    public static (double Energy, double Overlap) Dominant(PauliSum hamiltonian, string letters)
    {
        var solution = Dense.Sum(hamiltonian, hamiltonian.Qubits).Evd(Symmetricity.Hermitian);
        MathNet.Numerics.LinearAlgebra.Vector<Complex> components =
            solution.EigenVectors.ConjugateTranspose() * Dense.State(letters);
        return solution
            .EigenValues.Zip(components, (value, component) =>
                (Energy: value.Real, Weight: Math.Pow(component.Magnitude, 2))
            )
            .GroupBy(level => Math.Round(level.Energy, 8))
            .Select(levels => (levels.First().Energy, Overlap: levels.Sum(level => level.Weight)))
            .MaxBy(level => level.Overlap);
    }
}
