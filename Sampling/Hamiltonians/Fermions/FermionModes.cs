namespace TrotterLcu.Sampling.Hamiltonians.Fermions;

/// <summary>What a source says about the fermions behind its qubits.</summary>
/// <param name="Count">The modes, which are the first qubits.</param>
internal sealed record FermionModes(int Count)
{
    /// <summary>Where the spins are, if the source says so.</summary>
    public SpinLayout? Stated { get; init; }

    /// <summary>For a source that only numbers its modes: where the tool that wrote it puts the spins.</summary>
    public SpinLayout? Usual { get; init; }

    public int? Electrons { get; init; }

    /// <summary>Spin-up less spin-down electrons, if the source says so.</summary>
    public int? SpinExcess { get; init; }

    public static FermionModes Of(SpinLayout stated) => new(stated.Modes) { Stated = stated };
}
