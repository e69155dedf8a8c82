using TrotterLcu.Export.Circuits;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Export.Counts;

/// <summary>What the bits of an outcome that is written as a decimal number stand for, lowest first.</summary>
public enum IntegerOutcomes
{
    /// <summary>All the circuit's qubits, as IonQ writes them.</summary>
    Qubits,

    /// <summary>The bits that the circuit returns, as in Qiskit's integer outcomes.</summary>
    Bits,
}

/// <summary>What a file of counts may not say about itself.</summary>
public sealed record CountsOptions
{
    /// <summary>The end of a bare outcome that is its first bit. When null it is the left, with a note.</summary>
    public QubitZero? BitZero { get; init; }

    /// <summary>Says that bare outcomes are decimal numbers. When null, that is taken from the content.</summary>
    public IntegerOutcomes? Integers { get; init; }

    /// <summary>
    /// The shots behind each circuit's probabilities, where the file does not give them. When null, the manifest's.
    /// </summary>
    /// <exception cref="InputException">The value is not from 1 to 100 million.</exception>
    public long? Shots
    {
        get;
        init => field = value is long n ? ExportOptions.Counted(n, nameof(Shots), ExportOptions.MostShots) : null;
    }

    /// <summary>Whether probabilities are exact ones, and not the frequencies of shots.</summary>
    public bool Rounded { get; init; }
}
