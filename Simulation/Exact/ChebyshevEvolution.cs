using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.Exact;

/// <summary>exp(−iHt) to rounding, from exp(−izh) = J₀(z) + 2 Σ (−i)^k J_k(z) T_k(h) with h = H/λ and z = λt.</summary>
internal static class ChebyshevEvolution
{
    /// <summary>The state, two of the recurrence, and one for an observable.</summary>
    public const int Vectors = 4;

    // Longer times go in pieces, which keeps the Bessel functions in their most accurate range.
    private const double LongestPiece = 200;

    /// <summary>Evolves in place. The identity term, a global phase, is left out.</summary>
    public static void Evolve(
        Complex[] state,
        PauliSum hamiltonian,
        double time,
        int threads,
        CancellationToken cancellation
    )
    {
        double total = hamiltonian.OneNorm * Math.Abs(time),
            pieces = Math.Ceiling(total / LongestPiece),
            z = total / pieces;
        var action = new PauliAction(hamiltonian.Terms, state.Length);
        Complex[] older = new Complex[state.Length],
            newer = new Complex[state.Length];

        // With v_k = (∓i)^k T_k(h) ψ the recurrence is v_(k+1) = v_(k−1) ∓ 2ih v_k, which runs in place.
        Complex factor = -Complex.ImaginaryOne * Math.Sign(time) / hamiltonian.OneNorm;
        for (double piece = 0; piece < pieces; piece++)
        {
            state.CopyTo(newer, 0);
            Array.Clear(older);
            Array.Clear(state);
            double bessel = SpecialFunctions.BesselJ(0, z);
            Add(state, bessel, newer);

            // Past k = z the coefficients fall faster than exponentially.
            for (int k = 1; k <= z + 1 || Math.Abs(bessel) > 1e-17; k++)
            {
                cancellation.ThrowIfCancellationRequested();
                action.AddTo(older, k == 1 ? factor : 2 * factor, newer, threads);
                (older, newer) = (newer, older);
                bessel = SpecialFunctions.BesselJ(k, z);
                Add(state, 2 * bessel, newer);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Complex[] target, double weight, Complex[] source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += weight * source[i];
        }
    }
}
