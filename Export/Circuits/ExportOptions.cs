using TrotterLcu.Export.Manifests;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;

namespace TrotterLcu.Export.Circuits;

/// <summary>How many circuits to draw, and what their receiver can run.</summary>
public sealed record ExportOptions
{
    internal const int MostDraws = 1_000_000;
    internal const int MostShots = 100_000_000;

    /// <summary>
    /// The draws for each time and each group of terms that are measured together. From 1 to a million.
    /// </summary>
    /// <exception cref="InputException">The value is out of range.</exception>
    public int Circuits
    {
        get;
        init => field = Counted(value, nameof(Circuits), MostDraws);
    } = 100;

    /// <summary>
    /// The shots for each draw, so a circuit that is drawn twice takes twice as many. From 1 to 100 million.
    /// </summary>
    /// <exception cref="InputException">The value is out of range.</exception>
    public int ShotsPerCircuit
    {
        get;
        init => field = Counted(value, nameof(ShotsPerCircuit), MostShots);
    } = 100;

    /// <summary>
    /// Draw k is shot k of a run with this seed. When null, a seed is drawn and recorded in the manifest.
    /// </summary>
    public ulong? Seed { get; init; }

    /// <summary>When null, the least profile that the circuits need.</summary>
    public QirProfile? Profile { get; init; }

    public GateSet Gates { get; init; }

    /// <summary>A circuit that is drawn so often that it needs more shots than this is listed several times.</summary>
    internal int MostShotsPerJob { get; init; } = MostShots;

    /// <summary>Takes the place of <see cref="Circuits"/>, for a question that gives each time its own draws.</summary>
    internal IReadOnlyList<long>? DrawsAtEachTime { get; init; }

    /// <summary>For each group of terms.</summary>
    internal long DrawsAt(int point) => DrawsAtEachTime?[point] ?? Circuits;

    internal static int Counted(long value, string name, int most)
    {
        if (value < 1 || value > most)
        {
            throw new InputException($"`{name}` is {value}, but must be from 1 to {most}.");
        }

        return (int)value;
    }
}
