using TrotterLcu.Sampling.Circuits.Blocks;

namespace TrotterLcu.Sampling.Circuits.Kinds;

/// <summary>All that sets one <see cref="CircuitKind"/> apart from the others. Each kind is one subclass.</summary>
internal abstract class CircuitShape
{
    public abstract string Name { get; }

    /// <summary>Whether ancillas are measured and reused between segments.</summary>
    public abstract bool MeasuresMidway { get; }

    /// <summary>Whether one ancilla, which starts in |+⟩, controls the sampled gates.</summary>
    public abstract bool ControlsDraws { get; }

    /// <summary>Whether that ancilla is still to be measured, in X, when the evolution ends.</summary>
    public abstract bool EndsWithAncilla { get; }

    /// <summary>
    /// Whether a shot counts as zero when any ancilla gives −1. Otherwise it takes the product of their outcomes.
    /// </summary>
    public virtual bool Postselects => false;

    /// <summary>
    /// The Q# statement that runs the evolution and appends any results to <c>outcomes</c>. It may use
    /// <c>schedule</c>, <c>draws</c>, <c>qubits</c>, and <c>ancilla</c> or <c>combination</c> where the kind has one.
    /// </summary>
    public abstract string QSharpEvolution { get; }

    /// <summary>
    /// The Q# call that runs segment <c>index</c>. It returns results if the circuit measures midway.
    /// </summary>
    public abstract string QSharpStep { get; }

    /// <summary>The blocks that compensate one segment.</summary>
    /// <param name="edge">The half-steps that come both before and after them.</param>
    public abstract CircuitBlock[] Compensate(CircuitFamily circuits, PauliRotation[] edge);

    /// <summary>What the ancillas' outcomes, each ±1, multiply a shot's value by.</summary>
    public int ShotFactor(ReadOnlySpan<int> ancillaOutcomes)
    {
        int negatives = ancillaOutcomes.Count(-1);
        if (Postselects)
        {
            return negatives == 0 ? 1 : 0;
        }

        return negatives % 2 == 0 ? 1 : -1;
    }
}
