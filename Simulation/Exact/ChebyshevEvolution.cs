using System.Numerics;
using MathNet.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Operators;

namespace TrotterLcu.Simulation.Exact;

/// <summary>
/// exp(−iHt) to rounding, from exp(−izh) = J₀(z) + 2 Σ (−i)^k J_k(z) T_k(h) with h = H/λ and z = λt. The identity term,
/// a global phase, is left out. One caller at a time.
/// </summary>
/// <param name="state">Is evolved in place. A cancellation leaves it undefined.</param>
internal sealed class ChebyshevEvolution(Complex[] state, int threads)
{
    /// <summary>The state, and two of the recurrence.</summary>
    public const int Vectors = 3;

    // Longer times go in pieces, which keeps the Bessel functions in their most accurate range.
    private const double LongestPiece = 200;

    private const double NegligibleCoefficient = 1e-17;

    // Sums of vectors go in parts of this many amplitudes, between which a cancellation is obeyed.
    private const int PartLength = 1 << 18;

    private Complex[] older = [];
    private Complex[] newer = [];

    /// <summary>Evolves the amplitudes of a whole register in place.</summary>
    public static void Evolve(
        Complex[] state,
        PauliSum hamiltonian,
        double time,
        int threads,
        CancellationToken cancellation
    )
    {
        var action = new PauliOperator(hamiltonian.Terms, state.Length);
        new ChebyshevEvolution(state, threads).Advance(action, hamiltonian.OneNorm, time, null, cancellation);
    }

    /// <param name="oneNorm">λ.</param>
    /// <param name="progress">Takes the share of the work that is done.</param>
    public void Advance(
        PauliOperator hamiltonian,
        double oneNorm,
        double time,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        double total = oneNorm * Math.Abs(time);
        if (total == 0)
        {
            return;
        }

        if (older.Length == 0)
        {
            (older, newer) = (new Complex[state.Length], new Complex[state.Length]);
        }

        double pieces = Math.Ceiling(total / LongestPiece);
        double[] coefficients = Coefficients(total / pieces);

        // With v_k = (∓i)^k T_k(h) ψ the recurrence is v_(k+1) = v_(k−1) ∓ 2ih v_k, which runs in place.
        Complex factor = -Complex.ImaginaryOne * Math.Sign(time) / oneNorm;
        for (double piece = 0; piece < pieces; piece++)
        {
            InParts(part => Begin(part, coefficients[0]), cancellation);
            for (int k = 1; k < coefficients.Length; k++)
            {
                hamiltonian.AddTo(older, k == 1 ? factor : 2 * factor, newer, threads, cancellation);
                (older, newer) = (newer, older);
                double weight = coefficients[k];
                InParts(part => ComplexVectors.AddScaled(state.AsSpan(part), weight, newer.AsSpan(part)), cancellation);
                progress?.Invoke((piece + ((k + 1.0) / coefficients.Length)) / pieces);
            }
        }
    }

    /// <summary>J₀(z), then 2J_k(z). Beyond k = z they fall faster than exponentially.</summary>
    private static double[] Coefficients(double z)
    {
        List<double> coefficients = [SpecialFunctions.BesselJ(0, z)];
        while (coefficients.Count <= z + 1 || Math.Abs(coefficients[^1]) > NegligibleCoefficient)
        {
            coefficients.Add(2 * SpecialFunctions.BesselJ(coefficients.Count, z));
        }

        return [.. coefficients];
    }

    /// <summary>Starts the recurrence from the state, and leaves in the state the first term of the series.</summary>
    private void Begin(Range part, double weight)
    {
        state.AsSpan(part).CopyTo(newer.AsSpan(part));
        older.AsSpan(part).Clear();
        state.AsSpan(part).Clear();
        ComplexVectors.AddScaled(state.AsSpan(part), weight, newer.AsSpan(part));
    }

    private void InParts(Action<Range> work, CancellationToken cancellation)
    {
        int size = Math.Min(state.Length, PartLength);
        Parts.Run(state.Length / size, threads, part => work((part * size)..((part + 1) * size)), cancellation);
    }
}
