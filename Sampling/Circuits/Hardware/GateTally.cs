namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>Adds up the gates that it is given.</summary>
internal sealed class GateTally : Decomposer
{
    private GateCount rotations;
    private long cnots;
    private long toffolis;

    public override void Take(HardwareGate gate)
    {
        if (gate.Name is GateName.Cx or GateName.Cz)
        {
            cnots++;
        }
        else if (gate is { Name: GateName.Ccx, IsUndoing: false })
        {
            toffolis++;
        }
        else if (gate.IsRotation)
        {
            rotations += GateCount.OfAngle(gate.Angle / 2);
            if (gate.QubitCount == 2)
            {
                rotations += new GateCount(0, 2) { BondRotations = 1 };
            }
        }
    }

    /// <summary>Returns the gates so far, and starts again from none.</summary>
    public GateCount Collect()
    {
        GateCount total = rotations + new GateCount(0, cnots, toffolis);
        (rotations, cnots, toffolis) = (default, 0, 0);
        return total;
    }
}
