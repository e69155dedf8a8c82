using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.FullState.Shots;

/// <summary>
/// All that the shots of some circuits share: the start state, its sector and the fused gates. Threads may share it.
/// </summary>
internal sealed class CompiledShot
{
    private readonly StartState start;
    private readonly Lock compiling = new();
    private CompiledCircuit[]? compiled;

    /// <param name="legs">Circuits of one kind, which run one after the other on the same state.</param>
    public CompiledShot(IReadOnlyList<CircuitFamily> legs, StartState start, Kernels kernels)
    {
        this.start = start;
        Legs = legs;
        Kernels = kernels;
        Start = SectorStart.Before(legs, start, kernels);
        InLanes = legs is [CircuitFamily only] && LaneShots.Suit(only, Sector, kernels);
        IsSampled = legs.Any(leg => leg.IsSampled);
        SecondsPerShot = legs.CountBy(leg => leg).Sum(leg => leg.Value * ShotTime.Seconds(leg.Key, Sector.Rank));
    }

    public IReadOnlyList<CircuitFamily> Legs { get; }

    public Kernels Kernels { get; }

    public SectorStart Start { get; }

    public Sector Sector => Start.Sector;

    /// <summary>Whether the gates are for the wider state of <see cref="LaneShots"/>.</summary>
    public bool InLanes { get; }

    /// <summary>Whether shots differ before their final measurements.</summary>
    public bool IsSampled { get; }

    /// <summary>An estimate, for one thread.</summary>
    public double SecondsPerShot { get; }

    /// <summary>One state, or one for each value of an ancilla that controls the draws.</summary>
    public int States => Legs[0].Shape.ControlsDraws ? 2 : 1;

    /// <summary>
    /// Where circuits with nothing drawn end, once a worker has kept it. Each group of terms that is measured in
    /// another basis can then start from there.
    /// </summary>
    public FinalState? Final { get; set; }

    public bool IsFor(IReadOnlyList<CircuitFamily> legs, StartState state) =>
        ReferenceEquals(start, state) && Legs.SequenceEqual(legs, ReferenceEqualityComparer.Instance);

    /// <summary>
    /// The gates of each leg. They are fused on the first call, which can take seconds for a large molecule.
    /// </summary>
    public CompiledCircuit[] Compile(CancellationToken cancellation)
    {
        lock (compiling)
        {
            compiled ??= InLanes ? [CompileInLanes(cancellation)] : CompileEach(cancellation);
            return compiled;
        }
    }

    // Each lane has a draw of its own, so no half-steps can merge.
    private CompiledCircuit CompileInLanes(CancellationToken cancellation)
    {
        Sector wide = Sector.AboveFreeQubits(Kernels.LaneBits);
        var gates = new GateCompiler(wide, Kernels, cancellation) { Shift = Kernels.LaneBits };
        return new CompiledCircuit(Legs[0].WithSchedules(schedule => schedule.Unmerged()), gates);
    }

    private CompiledCircuit[] CompileEach(CancellationToken cancellation)
    {
        var gates = new GateCompiler(Sector, Kernels, cancellation);
        Dictionary<CircuitFamily, CompiledCircuit> distinct = Legs.Distinct()
            .ToDictionary(leg => leg, leg => new CompiledCircuit(leg, gates));
        return [.. Legs.Select(leg => distinct[leg])];
    }
}
