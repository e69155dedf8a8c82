using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.Simulation.Energy;

/// <summary>An interval that holds the eigenvalue.</summary>
internal readonly record struct EnergyRange(double Centre, double Radius)
{
    // Covers the rounding in sums of H's coefficients, relative to their one-norm.
    private const double Rounding = 1e-13;

    // Caps the time and memory for the deviation of a sum of basis states.
    private const double MostProducts = 2e6;

    /// <summary>The start state's mean energy, where the range was built around it.</summary>
    public double? Mean { get; private init; }

    /// <summary>
    /// What is known before any shot, of an eigenvalue on which the state has more than half of its weight.
    /// </summary>
    public static EnergyRange BeforeAnyShot(PauliSum hamiltonian, StartState start)
    {
        // Such an eigenvalue is the median of the state's energy, and a median is within one deviation of the mean.
        var range = new EnergyRange(hamiltonian.Identity, hamiltonian.OneNorm);
        if (start is not AmplitudeVector && start.Gates.Count == 0)
        {
            range = MeanAndDeviation(hamiltonian, start.Product, [new BasisAmplitude(PauliString.Identity, 1)]);
        }
        else if (start.Amplitudes is { } parts && (double)parts.Count * hamiltonian.Terms.Length <= MostProducts)
        {
            range = MeanAndDeviation(hamiltonian, ProductState.Parse("zero", start.Qubits), parts);
        }

        return range with
        {
            Radius = range.Radius + Resolution(hamiltonian),
        };
    }

    /// <summary>The smallest difference of energies that double precision can be trusted with.</summary>
    public static double Resolution(PauliSum hamiltonian) =>
        Rounding * (hamiltonian.OneNorm + Math.Abs(hamiltonian.Identity));

    // Each qubit has the basis of its reference state and the opposite one. A vector of that product basis is named by
    // the qubits that are flipped, and a term takes each such vector to one other.
    private static EnergyRange MeanAndDeviation(
        PauliSum hamiltonian,
        ProductState reference,
        IReadOnlyList<BasisAmplitude> state
    )
    {
        var image = new Dictionary<PauliString, Complex>();
        foreach (PauliTerm term in hamiltonian.Terms)
        {
            foreach (BasisAmplitude part in state)
            {
                PauliString product = term.Pauli.Times(part.Ones, out int powerOfI);
                (PauliString flips, Complex phase) = Act(product, reference);
                Complex amount = term.Coefficient * part.Value * Gate.PowerOfI(powerOfI) * phase;
                image[flips] = image.GetValueOrDefault(flips) + amount;
            }
        }

        // The deviation is the length of (H − mean)ψ.
        double mean = state.Sum(part => (Complex.Conjugate(part.Value) * image.GetValueOrDefault(part.Ones)).Real);
        foreach (BasisAmplitude part in state)
        {
            image[part.Ones] = image.GetValueOrDefault(part.Ones) - (mean * part.Value);
        }

        double deviation = image.Values.Aggregate(0.0, (length, part) => double.Hypot(length, part.Magnitude));
        return new EnergyRange(hamiltonian.Identity + mean, deviation) { Mean = hamiltonian.Identity + mean };
    }

    private static (PauliString Flips, Complex Phase) Act(PauliString pauli, ProductState start)
    {
        PauliString flips = PauliString.Identity;
        Complex phase = Complex.One;
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            (char axis, bool isNegative) = start.EigenstateOf(qubit);
            int eigenvalue = isNegative ? -1 : 1;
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
}
