using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.States;

internal static class Prepared
{
    /// <summary>The state that the gates make, by the reference's 2×2 matrices.</summary>
    public static Ket ByGates(StartState start) =>
        start.Gates.Aggregate(Dense.State(start.Product.Letters), (state, gate) => DenseBackend.Apply(gate, state));

    public static Ket ByAmplitudes(StartState start)
    {
        Ket state = Ket.Build.Dense(1 << start.Qubits);
        foreach ((var ones, Complex value) in start.Amplitudes!)
        {
            state[(int)ones.XMask] += value;
        }

        return state;
    }

    public static void AssertSameUpToPhase(Ket expected, Ket actual)
    {
        Complex overlap = expected.ConjugateDotProduct(actual);
        Assert.InRange(overlap.Magnitude, 0.5, 2);
        Assert.InRange(((expected * (overlap / overlap.Magnitude)) - actual).L2Norm(), 0, 1e-10);
    }
}
