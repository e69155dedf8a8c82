using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>The sampled gates that follow one segment. A mutable buffer, reused so that a shot allocates nothing.</summary>
internal sealed class SegmentDraw
{
    /// <summary>With an ancilla: the gate applied where it is |1⟩.</summary>
    public SampledGate OnOne { get; set; }

    /// <summary>With an ancilla: the gate applied where it is |0⟩.</summary>
    public SampledGate OnZero { get; set; }

    /// <summary>With no ancilla: the gates, in the order applied.</summary>
    public List<SampledGate> Direct { get; } = [];

    /// <summary>With no ancilla: this segment's factor, ±1, in the shot's sign.</summary>
    public int Sign { get; set; } = 1;

    /// <summary>Room for a sampler to sort its choices in.</summary>
    public (int Index, double Key)[] Scratch { get; set; } = new (int, double)[64];

    /// <summary>The gates in the order that the Q# operations take them.</summary>
    public IReadOnlyList<SampledGate> Gates(CircuitKind kind) => kind.ControlsDraws() ? [OnOne, OnZero] : Direct;

    /// <summary>Whether an edge gate on this Pauli can pass the sampled gates and merge with the next segment's.</summary>
    public bool CommutesWith(PauliString pauli)
    {
        foreach (SampledGate gate in Direct)
        {
            if (!gate.Pauli.CommutesWith(pauli))
            {
                return false;
            }
        }

        return OnOne.Pauli.CommutesWith(pauli) && OnZero.Pauli.CommutesWith(pauli);
    }
}
