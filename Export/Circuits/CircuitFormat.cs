namespace TrotterLcu.Export.Circuits;

/// <summary>A language in which a circuit can be written.</summary>
public enum CircuitFormat
{
    /// <summary>LLVM text, as the QDK compiles it from the Q# operations.</summary>
    Qir,

    /// <summary>One Q# file with an entry point and the whole library.</summary>
    QSharp,

    /// <summary>OpenQASM 3 that includes stdgates.inc.</summary>
    Qasm,

    /// <summary>OpenQASM 2 that includes only qelib1.inc.</summary>
    Qasm2,

    /// <summary>OpenQASM 3 that includes nothing, with Amazon Braket's names for the gates.</summary>
    Braket,
}
