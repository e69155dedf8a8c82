using System.Runtime.InteropServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The sampled gates that follow one segment. A mutable buffer, reused so that a shot allocates nothing.
/// </summary>
internal sealed class SegmentDraw
{
    /// <summary>
    /// A step that needs more events than this is never the cheapest, and its draws would not fit in memory.
    /// </summary>
    public const double MostEvents = 1e6;

    private (int Index, double Key)[] scratch = new (int, double)[64];

    /// <summary>
    /// The gates in the order applied, with no control of their own. Where an ancilla controls them they come in pairs:
    /// the first of a pair acts where the ancilla is |1⟩, and the second where it is |0⟩.
    /// </summary>
    public List<Gate> Gates { get; } = [];

    /// <summary>
    /// This segment's factor in its circuit's weight, relative to its share of μ². It may be negative. It is 1 or −1
    /// unless the compensation's weights vary.
    /// </summary>
    public double Weight { get; set; } = 1;

    /// <summary>
    /// For each gate, what <see cref="Weight"/> may be multiplied by when that gate cannot affect the measurement. It
    /// puts the mean of the gate's own factor in that factor's place. Empty when the sampler knows no such means.
    /// </summary>
    public List<double> Reliefs { get; } = [];

    public ReadOnlySpan<Gate> Span => CollectionsMarshal.AsSpan(Gates);

    public void Clear()
    {
        Gates.Clear();
        Reliefs.Clear();
        Weight = 1;
    }

    /// <summary>Room for a sampler to sort this many choices in.</summary>
    public Span<(int Index, double Key)> Scratch(int count)
    {
        if (scratch.Length < count)
        {
            scratch = new (int, double)[2 * count];
        }

        return scratch.AsSpan(0, count);
    }

    /// <summary>
    /// Whether half-steps on these Paulis can move past the gates, and so merge with the next segment's.
    /// </summary>
    public bool CommutesWith(PauliString[] paulis)
    {
        foreach (ref readonly Gate gate in Span)
        {
            foreach (PauliString pauli in paulis)
            {
                if (!gate.Pauli.CommutesWith(pauli))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
