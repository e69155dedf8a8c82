namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>Hands each hardware gate on, for a caller that is not a decomposer itself.</summary>
internal sealed class GateRelay(Action<HardwareGate> take) : Decomposer
{
    public override void Take(HardwareGate gate) => take(gate);
}
