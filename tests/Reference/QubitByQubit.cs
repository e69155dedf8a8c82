using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Reference;

/// <summary>
/// The judge for states too large for a matrix: applies the 2×2 matrices of <see cref="Dense"/> one qubit at a time.
/// </summary>
internal static class QubitByQubit
{
    public static Ket Apply(Gate gate, Ket state)
    {
        Operator identityPart = Dense.Gate(gate with { Pauli = PauliString.On(0, 'X') }, 1);
        Complex[] image = state.ToArray();
        foreach ((int qubit, char letter) in gate.Pauli.Factors())
        {
            Complex[] m = Dense.Pauli(PauliString.On(0, letter), 1).ToRowMajorArray();
            for (int low = 0, bit = 1 << qubit; low < image.Length; low++)
            {
                if ((low & bit) == 0)
                {
                    Complex zero = image[low],
                        one = image[low + bit];
                    (image[low], image[low + bit]) = ((m[0] * zero) + (m[1] * one), (m[2] * zero) + (m[3] * one));
                }
            }
        }

        return (state * identityPart[0, 0]) + (Ket.Build.Dense(image) * identityPart[0, 1]);
    }

    public static Ket Apply(IEnumerable<PauliRotation> rotations, Ket state) =>
        rotations.Aggregate(state, (earlier, rotation) =>
            Apply(Gate.Rotation(rotation.Pauli, rotation.Angle), earlier)
        );

    public static void AssertClose(Ket expected, Complex[] actual) =>
        Assert.InRange((expected - Ket.Build.Dense(actual)).L2Norm(), 0, 1e-12);
}
