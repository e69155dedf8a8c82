using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>The gates that our circuits are made of. In lower case these are their names in OpenQASM.</summary>
internal enum GateName
{
    H,
    X,
    Z,
    S,
    Sdg,
    Ry,
    Rz,
    Rxx,
    Ryy,
    Rzz,
    Cx,
    Cz,
    Ccx,

    /// <summary>Measures in Z, and leaves the qubit in |0⟩.</summary>
    Measure,
}

/// <summary>One instruction for a machine, on up to three qubits. Controls come first.</summary>
/// <param name="Angle">φ of a rotation exp(−iφP/2), as QIR and OpenQASM give it.</param>
internal readonly record struct HardwareGate(
    GateName Name,
    int First,
    int Second = HardwareGate.NoQubit,
    int Third = HardwareGate.NoQubit,
    double Angle = 0
)
{
    public const int NoQubit = -1;

    private const double QuarterTurn = Math.PI / 4;

    /// <summary>
    /// Marks a Toffoli that clears the AND which an earlier one wrote. A measurement can do that with no T gate, as
    /// it does in the Q#, so it is not counted as a Toffoli.
    /// </summary>
    public bool IsUndoing { get; init; }

    public bool IsRotation => Name is >= GateName.Ry and <= GateName.Rzz;

    public int QubitCount =>
        Third != NoQubit ? 3
        : Second != NoQubit ? 2
        : 1;

    /// <summary>The qubit at a place below <see cref="QubitCount"/>.</summary>
    public int this[int place] =>
        place switch
        {
            0 => First,
            1 => Second,
            _ => Third,
        };

    public HardwareGate Inverse() =>
        Name switch
        {
            GateName.S => this with { Name = GateName.Sdg },
            GateName.Sdg => this with { Name = GateName.S },
            _ => this with { Angle = -Angle },
        };

    /// <summary>The same, up to a global phase, as gates with at most one control.</summary>
    public Gate[] AsGates() =>
        Name switch
        {
            GateName.H => [Gate.Rotation(On('Y'), QuarterTurn), Gate.PhasedPauli(On('X'), 0)],
            GateName.X => [Gate.PhasedPauli(On('X'), 0)],
            GateName.Z => [Gate.PhasedPauli(On('Z'), 0)],
            GateName.S => [Gate.Rotation(On('Z'), QuarterTurn)],
            GateName.Sdg => [Gate.Rotation(On('Z'), -QuarterTurn)],
            GateName.Ry or GateName.Ryy => [Gate.Rotation(On('Y'), Angle / 2)],
            GateName.Rz or GateName.Rzz => [Gate.Rotation(On('Z'), Angle / 2)],
            GateName.Rxx => [Gate.Rotation(On('X'), Angle / 2)],
            GateName.Cx => [Gate.Cnot(First, Second)],
            GateName.Cz => [Gate.PhasedPauli(PauliString.On(Second, 'Z'), 0).ControlledBy(First)],
            GateName.Ccx => Gate.Toffoli(First, Second, Third),
            _ => [Gate.Measurement(First, 'Z')],
        };

    // The letter on the gate's one or two qubits.
    private PauliString On(char letter)
    {
        PauliString first = PauliString.On(First, letter);
        return Second == NoQubit ? first : first.Times(PauliString.On(Second, letter), out _);
    }
}
