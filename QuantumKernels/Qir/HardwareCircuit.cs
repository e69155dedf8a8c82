using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Hardware;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>
/// A drawn circuit as a receiver gets it, with the figures that a file states before its gates. It holds no gates, so
/// a circuit of any length takes the same memory. Immutable.
/// </summary>
internal sealed class HardwareCircuit
{
    private readonly DrawnCircuit drawn;
    private readonly List<HardwareGate> kinds = [];

    public HardwareCircuit(
        DrawnCircuit drawn,
        QirProfile profile,
        BondGates bonds = BondGates.All,
        CancellationToken cancellation = default
    )
    {
        this.drawn = drawn;
        Profile = profile;
        Bonds = bonds;

        int[] ofName = new int[Enum.GetValues<GateName>().Length];
        int[] ofWidth = new int[4];
        int qubits = drawn.Circuits.Qubits;
        void Count(HardwareGate gate)
        {
            if (ofName[(int)gate.Name]++ == 0)
            {
                kinds.Add(gate);
            }

            ofWidth[gate.QubitCount] = checked(ofWidth[gate.QubitCount] + 1);
            qubits = Math.Max(qubits, 1 + Math.Max(gate.First, Math.Max(gate.Second, gate.Third)));
        }

        Weight = drawn.Decompose(bonds, Count, cancellation);
        Qubits = qubits;
        int measured = ofName[(int)GateName.Measure];
        Gates = new GateCounts(ofWidth[1] - measured, ofWidth[2], ofWidth[3], measured, ResetsMeasured ? measured : 0);
    }

    public QirProfile Profile { get; }

    public BondGates Bonds { get; }

    /// <summary>The signed weight, relative to μ².</summary>
    public double Weight { get; }

    public int Qubits { get; }

    public GateCounts Gates { get; }

    /// <summary>The first gate of each name, in the order of their first use.</summary>
    public IReadOnlyList<HardwareGate> Kinds => kinds;

    /// <summary>Under the base profile nothing is reset, and the measurements wait for the end.</summary>
    public bool ResetsMeasured => Profile != QirProfile.Base;

    /// <summary>Hands over each gate, and each measurement as its qubit and the number of its result.</summary>
    public void Read(
        BondGates bonds,
        Action<HardwareGate> gate,
        Action<int, int> measurement,
        CancellationToken cancellation
    )
    {
        List<int> waiting = [];
        int results = 0;
        void Take(HardwareGate next)
        {
            if (next.Name != GateName.Measure)
            {
                gate(next);
            }
            else if (ResetsMeasured)
            {
                measurement(next.First, results++);
            }
            else
            {
                waiting.Add(next.First);
            }
        }

        drawn.Decompose(bonds, Take, cancellation);
        waiting.ForEach(qubit => measurement(qubit, results++));
    }
}
