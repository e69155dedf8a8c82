using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Makes the fields of one qubit cheap where no dense bond takes them. Their product is a turn about X between two about
/// Z. The first shares a <see cref="TangentGate"/>, and the other two join gates on other qubits for nothing.
/// </summary>
internal static class LoneFields
{
    /// <summary>Groups with the same product as the bonds, which may be changed.</summary>
    public static List<RotationGroup> Dissolve(List<RotationGroup> bonds, Fuser fuser)
    {
        List<RotationGroup> groups = [.. bonds.SelectMany(bond => FieldMoves.WithLoneFieldsApart(bond, fuser))];
        for (int place = 0; place < groups.Count; place++)
        {
            // A turn that moves later leaves the next group in this place.
            while (IsLoneField(groups[place]) && Hosts(groups, place) is [int first, .., int last])
            {
                (PauliRotation before, PauliRotation turn, PauliRotation after) = AsEulerAngles(groups[place]);
                groups[first].Absorb(fuser.Alone(before));
                groups[last].Absorb(fuser.Alone(after));

                // Halfway between its hosts, the turn meets those of the other qubits.
                int middle = (first + last + 1) / 2;
                groups.RemoveAt(place);
                groups.Insert(middle > place ? middle - 1 : middle, fuser.Alone(turn));
            }
        }

        return groups;
    }

    private static bool IsLoneField(RotationGroup group) =>
        BitOperations.IsPow2(group.Support) && group.Flipped == group.Signed;

    /// <summary>The places, in order, of the groups that a field can reach and that can take a phase.</summary>
    private static int[] Hosts(List<RotationGroup> groups, int place)
    {
        IEnumerable<int> Reach(int direction) =>
            Enumerable
                .Range(1, Fuser.LookBack)
                .Select(distance => place + (direction * distance))
                .TakeWhile(k => k >= 0 && k < groups.Count && (groups[k].Support & groups[place].Support) == 0);

        bool IsHost(RotationGroup group) => !IsLoneField(group) && group.HasRoomForSign && Pass.TakesPhases(group);
        return [.. Reach(-1).Reverse().Concat(Reach(1)).Where(k => IsHost(groups[k]))];
    }

    /// <summary>Rotations about Z, X and Z with the same product, global phase included.</summary>
    private static (PauliRotation Before, PauliRotation Turn, PauliRotation After) AsEulerAngles(RotationGroup field)
    {
        // The product has the determinant 1, so what it makes of |0⟩ fixes it.
        Complex zero = 1;
        Complex one = 0;
        foreach (PauliRotation rotation in field.Rotations)
        {
            (Complex toZero, Complex toOne) = (rotation.Pauli.XMask != 0, rotation.Pauli.ZMask != 0) switch
            {
                (true, true) => (-Complex.ImaginaryOne * one, Complex.ImaginaryOne * zero),
                (true, false) => (one, zero),
                _ => (zero, -one),
            };
            (double sin, double cos) = Math.SinCos(rotation.Angle);
            zero = (cos * zero) - (Complex.ImaginaryOne * sin * toZero);
            one = (cos * one) - (Complex.ImaginaryOne * sin * toOne);
        }

        // The three rotations give zero = cos(turn) exp(−i(after + before)) and i one = sin(turn) exp(i(after − before)).
        double sum = -zero.Phase;
        double difference = (Complex.ImaginaryOne * one).Phase;
        PauliString z = PauliString.FromMasks(0, field.Support);
        return (
            new PauliRotation(z, (sum - difference) / 2),
            new PauliRotation(PauliString.FromMasks(field.Support, 0), Math.Atan2(one.Magnitude, zero.Magnitude)),
            new PauliRotation(z, (sum + difference) / 2)
        );
    }
}
