using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Simulation.FullState.Fusion;

/// <summary>
/// Turns gates into factors of a <see cref="TangentGate"/>, the cheapest kind, by handing their phases to hosts. A gate
/// on other qubits takes a phase for nothing: its table only gets more entries. The moves change the list in place, and
/// keep its product.
/// </summary>
internal sealed class PhaseMoves(List<RotationGroup> groups, Fuser fuser)
{
    /// <summary>Hands the diagonal rotations of bonds such as XX + YY + ZZ to dense bonds.</summary>
    public void FromBonds()
    {
        for (int place = 0; place < groups.Count; place++)
        {
            int[] hosts =
                groups[place].Kind == GroupKind.Bond ? Hosts(place, kind => kind == GroupKind.FourByFour) : [];
            if (hosts.Length > 0)
            {
                // The farthest host lies beside the bonds that this one waits for, and so is likely in the same tile.
                int host = place - hosts[0] > hosts[^1] - place ? hosts[0] : hosts[^1];
                IReadOnlyList<PauliRotation> rotations = groups[place].Rotations;
                groups[host].Absorb(fuser.Together(rotations.Where(rotation => rotation.Pauli.XMask == 0)));
                groups[place] = fuser.Together(rotations.Where(rotation => rotation.Pauli.XMask != 0));
            }
        }
    }

    /// <summary>Writes the fields of a lone qubit as a turn about X between two phases, and hands those on.</summary>
    public void FromLoneFields()
    {
        static bool TakesPhases(GroupKind kind) => kind is GroupKind.Bond or GroupKind.Pair or GroupKind.FourByFour;

        for (int place = 0; place < groups.Count; place++)
        {
            // A turn that moves later leaves the next group in this place.
            while (IsLoneField(groups[place]) && Hosts(place, TakesPhases) is [int first, .., int last])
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
    }

    // A rotation about the identity is a global phase, which the Euler angles cannot hold.
    private static bool IsLoneField(RotationGroup group) =>
        BitOperations.IsPow2(group.Support)
        && group.Flipped == group.Signed
        && group.Rotations.All(rotation => rotation.Pauli.Weight == 1);

    /// <summary>The places, in order, of the groups that the one at a place can pass, and that can host.</summary>
    private int[] Hosts(int place, Func<GroupKind, bool> suits)
    {
        IEnumerable<int> Reach(int direction) =>
            Enumerable
                .Range(1, Fuser.LookBack)
                .Select(distance => place + (direction * distance))
                .TakeWhile(k => k >= 0 && k < groups.Count && (groups[k].Support & groups[place].Support) == 0);

        bool IsHost(RotationGroup group) => !IsLoneField(group) && group.HasRoomForSign && suits(group.Kind);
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

        // They give zero = cos(turn) exp(−i(after + before)) and i · one = sin(turn) exp(i(after − before)).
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
