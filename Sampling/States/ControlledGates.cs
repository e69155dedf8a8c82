using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.States;

/// <summary>Gates with several controls, as gates with at most one, and with no qubit beyond their own.</summary>
internal static class ControlledGates
{
    // Up to here the 2^c rotations of the Gray code are fewer than the gates of the linear construction.
    private const int MostForGrayCode = 6;

    /// <summary>exp(−i · angle · Y) on the target where every control is 1, in O(c) gates for c controls.</summary>
    public static IEnumerable<Gate> RotationY(double angle, IReadOnlyList<int> controls, int target) =>
        controls.Count switch
        {
            0 => [Y(target, angle)],
            1 => [Y(target, angle).ControlledBy(controls[0])],
            <= MostForGrayCode => ByGrayCode(angle, controls, target),
            _ => ByHalves(angle, [.. controls], target),
        };

    /// <summary>The seven rotations by π/8 of exp(iπ (1 − Z)(1 − Z)(1 − X)/8), without its global phase.</summary>
    public static IEnumerable<Gate> Toffoli(int firstControl, int secondControl, int target)
    {
        for (int subset = 1; subset < 8; subset++)
        {
            PauliString pauli = PauliString
                .On(firstControl, (subset & 1) == 0 ? 'I' : 'Z')
                .Times(PauliString.On(secondControl, (subset & 2) == 0 ? 'I' : 'Z'), out _)
                .Times(PauliString.On(target, (subset & 4) == 0 ? 'I' : 'X'), out _);
            yield return Gate.Rotation(pauli, int.IsOddInteger(pauli.Weight) ? Math.PI / 8 : -Math.PI / 8);
        }
    }

    private static Gate Y(int qubit, double angle) => Gate.Rotation(PauliString.On(qubit, 'Y'), angle);

    /// <summary>
    /// The projector on "all controls are 1" is the mean of ±Z_S over the subsets S. In Gray order each subset differs
    /// from the last by one control, and one CNOT then turns a rotation about Y into the one about Z_S Y.
    /// </summary>
    private static IEnumerable<Gate> ByGrayCode(double angle, IReadOnlyList<int> controls, int target)
    {
        int subsets = 1 << controls.Count;
        for (int step = 1; step <= subsets; step++)
        {
            yield return Y(target, (int.IsOddInteger(step) ? angle : -angle) / subsets);

            // The last CNOT returns to the empty subset.
            int changed = Math.Min(BitOperations.TrailingZeroCount(step), controls.Count - 1);
            yield return Gate.Cnot(controls[changed], target);
        }
    }

    /// <summary>
    /// Each half of the controls flips the target in turn, between quarters of the rotation with alternating signs. A
    /// flip reverses a rotation about Y, so the quarters cancel unless both halves flip.
    /// </summary>
    private static IEnumerable<Gate> ByHalves(double angle, int[] controls, int target)
    {
        int[] first = controls[..(controls.Length / 2)];
        int[] second = controls[first.Length..];
        Gate[] round =
        [
            Y(target, angle / 4),
            .. Flip(first, target, borrowed: second),
            Y(target, -angle / 4),
            .. Flip(second, target, borrowed: first),
        ];
        return [.. round, .. round];
    }

    /// <summary>
    /// X on the target under c ≥ 3 controls, in 4(c − 2) Toffolis. It restores the c − 2 qubits that it borrows.
    /// </summary>
    private static IEnumerable<Gate> Flip(int[] controls, int target, int[] borrowed)
    {
        // The ladder adds the product of all but the last control to the top borrowed qubit. The target gains that
        // qubit before and after, so its unknown value cancels. A second ladder restores it.
        int top = controls.Length - 3;
        Gate[] ladder = [.. Toffoli(controls[0], controls[1], borrowed[0])];
        for (int rung = 1; rung <= top; rung++)
        {
            Gate[] step = [.. Toffoli(controls[rung + 1], borrowed[rung - 1], borrowed[rung])];
            ladder = [.. step, .. ladder, .. step];
        }

        Gate[] onTarget = [.. Toffoli(controls[^1], borrowed[top], target)];
        return [.. onTarget, .. ladder, .. onTarget, .. ladder];
    }
}
