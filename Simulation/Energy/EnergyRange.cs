using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Energy;

/// <summary>An interval that holds the eigenvalue.</summary>
internal readonly record struct EnergyRange(double Centre, double Radius)
{
    // Covers the rounding in sums of H's coefficients, relative to their one-norm.
    private const double Rounding = 1e-13;

    /// <summary>What is known before any shot, of an eigenvalue on which the state has more than half of its weight.</summary>
    public static EnergyRange BeforeAnyShot(PauliSum hamiltonian, StartState start)
    {
        // Such an eigenvalue is the median of the state's energy, and a median is within one deviation of the mean.
        EnergyRange range =
            start.Gates.Count == 0
                ? MeanAndDeviation(hamiltonian, start.Product)
                : new EnergyRange(hamiltonian.Identity, hamiltonian.OneNorm);
        return range with { Radius = range.Radius + Resolution(hamiltonian) };
    }

    /// <summary>The smallest difference of energies that double precision can be trusted with.</summary>
    public static double Resolution(PauliSum hamiltonian) =>
        Rounding * (hamiltonian.OneNorm + Math.Abs(hamiltonian.Identity));

    // Each qubit has the basis of its own state and the opposite one. A term takes ψ to one vector of that product
    // basis, which is named by the qubits that it flips.
    private static EnergyRange MeanAndDeviation(PauliSum hamiltonian, ProductState start)
    {
        var image = new Dictionary<PauliString, Complex>();
        foreach (PauliTerm term in hamiltonian.Terms)
        {
            (PauliString flips, Complex phase) = Act(term.Pauli, start);
            image[flips] = image.GetValueOrDefault(flips) + (term.Coefficient * phase);
        }

        image.Remove(PauliString.Identity, out Complex mean);
        double deviation = image.Values.Aggregate(0.0, (length, part) => double.Hypot(length, part.Magnitude));
        return new EnergyRange(hamiltonian.Identity + mean.Real, deviation);
    }

    private static (PauliString Flips, Complex Phase) Act(PauliString pauli, ProductState start)
    {
        PauliString flips = PauliString.Identity;
        Complex phase = Complex.One;
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            (char axis, int eigenvalue) = Stabilizer(start.Letters[qubit]);
            if (letter == axis)
            {
                phase *= eigenvalue;
                continue;
            }

            // The opposite state is defined by the letter that follows the axis in XYZ. The third letter is then
            // i · (that letter) · (the axis).
            flips = flips.Times(PauliString.On(qubit, 'X'), out _);
            bool followsAxis = "XYZX".Contains($"{axis}{letter}", StringComparison.Ordinal);
            if (!followsAxis)
            {
                phase *= Complex.ImaginaryOne * eigenvalue;
            }
        }

        return (flips, phase);
    }

    private static (char Axis, int Eigenvalue) Stabilizer(char state) =>
        state switch
        {
            '0' => ('Z', 1),
            '1' => ('Z', -1),
            '+' => ('X', 1),
            '-' => ('X', -1),
            'r' => ('Y', 1),
            'l' => ('Y', -1),
            _ => throw new ArgumentOutOfRangeException(nameof(state)),
        };
}
