using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Measuring;

/// <summary>
/// A measurement in Z of one qubit, in the middle of a circuit, on a state that holds the whole register.
/// </summary>
/// <param name="Chance">The chance of One.</param>
/// <param name="IsOne">The outcome.</param>
internal readonly record struct Collapse(double Chance, bool IsOne)
{
    // An outcome less likely than this is rounding error.
    private const double Never = 1e-13;

    /// <summary>Measures the qubit and leaves the state normalised.</summary>
    /// <param name="uniform">From [0, 1).</param>
    /// <param name="resets">Whether the qubit is then returned to |0⟩.</param>
    public static Collapse Measure(StateVector state, int qubit, double uniform, bool resets)
    {
        // The norm is measured, not assumed: each collapse would otherwise magnify the rounding error in it.
        double squaredNorm = state.RealOverlap(PauliString.Identity, state);
        double chance = (1 - (state.RealOverlap(PauliString.On(qubit, 'Z'), state) / squaredNorm)) / 2;
        if (Math.Min(chance, 1 - chance) < Never)
        {
            chance = Math.Round(chance);
        }

        bool isOne = uniform < chance;
        Project(state, qubit, isOne, 1 / Math.Sqrt(squaredNorm * (isOne ? chance : 1 - chance)));
        if (isOne && resets)
        {
            state.Apply(Gate.PhasedPauli(PauliString.On(qubit, 'X'), 0));
        }

        return new Collapse(chance, isOne);
    }

    /// <summary>Applies scale · (1 ± Z)/2.</summary>
    public static void Project(StateVector state, int qubit, bool onOne, double scale) =>
        state.Apply(new PauliMix(0, 1UL << qubit, scale / 2, onOne ? -scale / 2 : scale / 2));
}
