using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.Spectra;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Simulation.Spectra;

/// <summary>A problem with its eigenvalues and weights, found without the product.</summary>
internal sealed record KnownSpectrum(PauliSum Hamiltonian, StartState Start, (double Energy, double Weight)[] Levels)
{
    /// <summary>Four levels with any energies and weights, from a diagonal Hamiltonian on two qubits.</summary>
    public static KnownSpectrum Of(params (double Energy, double Weight)[] levels)
    {
        string[] states = ["00", "10", "01", "11"];
        string[] labels = ["II", "ZI", "IZ", "ZZ"];
        PauliTerm Term(string label, int mask) =>
            new(
                levels
                    .Select((level, k) => level.Energy * (BitOperations.PopCount((uint)(k & mask)) % 2 == 0 ? 1 : -1))
                    .Sum() / 4,
                PauliString.FromLabel(label)
            );

        var start = Superposition.Of(states.Zip(levels, (bits, level) => (bits, (Complex)Math.Sqrt(level.Weight))));
        return new KnownSpectrum(new PauliSum(labels.Select(Term), 2), start, levels);
    }

    public static KnownSpectrum Of(PauliSum hamiltonian, string letters)
    {
        var solution = Dense.Sum(hamiltonian, hamiltonian.Qubits).Evd(Symmetricity.Hermitian);
        var components = solution.EigenVectors.ConjugateTranspose() * Dense.State(letters);
        return new KnownSpectrum(
            hamiltonian,
            ProductState.Parse(letters, letters.Length),
            [.. solution.EigenValues.Zip(components, (value, part) => (value.Real, Math.Pow(part.Magnitude, 2)))]
        );
    }

    /// <summary>The observable in the eigenvector that is nearest to an energy.</summary>
    public double ValueNear(double energy, PauliSum observable)
    {
        var solution = Dense.Sum(Hamiltonian, Hamiltonian.Qubits).Evd(Symmetricity.Hermitian);
        int nearest = solution.EigenValues.Index().MinBy(value => Math.Abs(value.Item.Real - energy)).Index;
        return Dense.Expectation(Dense.Sum(observable, Hamiltonian.Qubits), solution.EigenVectors.Column(nearest));
    }

    /// <summary>The most by which a result's curve differs from the true one.</summary>
    public double CurveError(SpectrumResult result)
    {
        double Curve(double energy) =>
            Levels.Sum(level =>
                level.Weight * Math.Exp(-Math.Pow((energy - level.Energy) / result.Effort.Resolution, 2) / 2)
            );

        return result.Energies.Zip(result.Values, (energy, value) => Math.Abs(value - Curve(energy))).Max();
    }

    public bool ConfirmsAllThatIsProven(SpectrumResult result) =>
        CurveError(result) <= result.Effort.ErrorBound
        && result.Lines.All(line => Levels.Any(level => Math.Abs(level.Energy - line.Energy) <= line.Radius))
        && Levels.All(level => level.Energy > result.Unseen.Below || level.Weight <= result.Unseen.Weight);
}
