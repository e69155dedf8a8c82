using TrotterLcu.Sampling.Circuits.Phasing;

namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>The decomposition of a phased batch, gate for gate as in Phasing.qs.</summary>
/// <param name="firstAncilla">The two scratch qubits start here, and the carries follow.</param>
internal sealed class PhasingGates(Decomposer reader, int firstAncilla)
{
    private int Left => firstAncilla;

    private int Right => firstAncilla + 1;

    public void Apply(PhasedBatch batch)
    {
        int firstCarry = firstAncilla + PhasedBatch.ScratchQubits;
        for (int k = 0; k < batch.Carries.Length; k++)
        {
            And(batch.Carries[k], firstCarry + k, isUndoing: false);
            Flip(firstCarry + k, batch.Carries[k].First);
        }

        foreach (PauliRotation rotation in batch.Rotations)
        {
            reader.Apply(rotation.AsGate());
        }

        for (int k = batch.Carries.Length - 1; k >= 0; k--)
        {
            Flip(firstCarry + k, batch.Carries[k].First);
            And(batch.Carries[k], firstCarry + k, isUndoing: true);
        }
    }

    // Flips the target where both other bits differ from the first.
    private void And(Carry carry, int target, bool isUndoing)
    {
        var copy = new HardwareGate(GateName.Cx, Left, Right);
        Flip(Left, carry.First);
        reader.Take(copy);
        Flip(Left, carry.Second);
        Flip(Right, carry.Third);
        reader.Take(new HardwareGate(GateName.Ccx, Left, Right, target) { IsUndoing = isUndoing });
        Flip(Right, carry.Third);
        Flip(Left, carry.Second);
        reader.Take(copy);
        Flip(Left, carry.First);
    }

    private void Flip(int target, SignedPauli bit)
    {
        reader.FlipWhereOdd(bit.Pauli, target);
        if (bit.IsNegative)
        {
            reader.Take(new HardwareGate(GateName.X, target));
        }
    }
}
