using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Operators;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Exact;

/// <summary>
/// A state under exp(−iHt), exact to rounding, with no circuit. It steps from one time to the next, and stores only the
/// basis states that H can reach. It changes in place, so it is for one caller at a time.
/// </summary>
/// <remarks>Under drives the evolution is ordered in time, and its error is at most about 10⁻¹² λt.</remarks>
public sealed class ExactEvolution
{
    // The rates of docs/performance.md, for an estimate of the time that is good to a small factor.
    private const double SecondsPerFlipAndAmplitude = 5e-10;
    private const double SecondsPerApplication = 2e-7;
    private const double SecondsPerYear = 365.25 * 24 * 3600;

    // Taylor's series takes about this many times the products with H that Chebyshev's does.
    private const double SlowdownOfDrives = 6;

    // The rounding in a phase λt is about λt · 10⁻¹⁶, so beyond this the values would have under six right digits.
    private const double LargestPhase = 1e10;

    private readonly PauliSum hamiltonian;
    private readonly PauliOperator outline;
    private readonly Sector sector;
    private readonly int threads;
    private readonly ChebyshevEvolution chebyshev;
    private bool wasInterrupted;

    /// <summary>Starts at time 0.</summary>
    /// <param name="threads">The most threads to use. Results do not depend on it.</param>
    /// <exception cref="InputException">The state has the wrong size, or would not fit in memory.</exception>
    public ExactEvolution(
        PauliSum hamiltonian,
        StartState start,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        SectorStart sectorStart = RequireRoom(hamiltonian, start, ChebyshevEvolution.Vectors, "Exact evolution");
        this.hamiltonian = hamiltonian;
        this.threads = threads;
        sector = sectorStart.Sector;
        outline = new PauliOperator(hamiltonian.Outline.Terms, sector, Kernels.Best);
        Amplitudes = new Complex[1 << sector.Rank];
        chebyshev = new ChebyshevEvolution(Amplitudes, threads);
        using StateVector state = sectorStart.Allocate();
        state.Threads = threads;
        state.Cancellation = cancellation;
        sectorStart.Prepare(state);
        state.CopyTo(Amplitudes);
    }

    /// <summary>The time that the state has reached.</summary>
    public double Time { get; private set; }

    /// <summary>The state on the basis states of its sector, up to a global phase.</summary>
    internal Complex[] Amplitudes { get; }

    /// <summary>H, without its identity term, as it acts on <see cref="Amplitudes"/>.</summary>
    /// <exception cref="InputException">H depends on time.</exception>
    internal PauliOperator Hamiltonian => hamiltonian.IsDriven ? throw PauliSum.NeedsStatic() : outline;

    /// <summary>Evolves from <see cref="Time"/> to another time, later or earlier.</summary>
    /// <param name="progress">Takes the share of this step that is done, from 0 to 1.</param>
    /// <param name="cancellation">Stops the step part-way. The object cannot be used after that.</param>
    /// <exception cref="InputException">The time is not finite, or is too long to reach.</exception>
    public void AdvanceTo(double time, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        RequireState();
        RequireReachable(time);
        if (hamiltonian.IsDriven)
        {
            var timeline = Timeline.Of(hamiltonian, Time, time, cancellation);
            var evolution = new DrivenEvolution(sector, threads, cancellation);
            evolution.RequireRoom(timeline);
            wasInterrupted = true;
            evolution.Evolve(Amplitudes, timeline, progress);
        }
        else
        {
            wasInterrupted = true;
            chebyshev.Advance(outline, hamiltonian.OneNorm, time - Time, progress, cancellation);
        }

        wasInterrupted = false;
        Time = time;
    }

    /// <summary>The observable's value at <see cref="Time"/>. One with drives is taken at that time.</summary>
    /// <exception cref="InputException">The observable acts on a qubit that the Hamiltonian lacks.</exception>
    public double Expectation(PauliSum observable, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(observable);
        RequireState();
        observable = observable.At(Time);
        if (observable.Terms.Any(term => term.Pauli.MinimumQubits > sector.Qubits))
        {
            throw new InputException($"The observable acts beyond the Hamiltonian's {sector.Qubits} qubits.");
        }

        // A term that leaves the sector has the expectation zero.
        IEnumerable<PauliTerm> within = observable.Terms.Where(term => sector.TryRestrict(term.Pauli, out _));
        var action = new PauliOperator(within, sector, Kernels.Best);
        return observable.Identity + action.Expectation(Amplitudes, threads, cancellation);
    }

    /// <summary>
    /// Refuses, before anything is allocated, a calculation with this many vectors in the start state's sector.
    /// </summary>
    /// <param name="purpose">The subject of the message's sentence.</param>
    internal static SectorStart RequireRoom(PauliSum hamiltonian, StartState start, int vectors, string purpose)
    {
        if (start.Qubits != hamiltonian.Qubits)
        {
            throw new InputException(
                $"The state has {start.Qubits} qubits, but the Hamiltonian has {hamiltonian.Qubits}."
            );
        }

        SectorStart sectorStart = SectorStart.Under(hamiltonian, start, Kernels.Best);
        StateMemory.RequireRoom(sectorStart.Sector, vectors, purpose);
        return sectorStart;
    }

    /// <summary>
    /// An estimate, good to a small factor, of how long one thread takes to reach a time from <see cref="Time"/>.
    /// </summary>
    internal double SecondsTo(double time)
    {
        double perApplication = SecondsPerApplication + (SecondsPerFlipAndAmplitude * outline.Work);
        return Phase(Time, time) * perApplication * (hamiltonian.IsDriven ? SlowdownOfDrives : 1);
    }

    // At least the integral of λ between two times.
    private double Phase(double from, double to)
    {
        double OneNorm(Drive drive)
        {
            (double low, double high) = drive.Schedule.Range(from, to);
            return Math.Max(-low, high) * drive.Operator.OneNorm;
        }

        return (hamiltonian.Static.OneNorm + hamiltonian.Drives.Sum(OneNorm)) * Math.Abs(to - from);
    }

    private void RequireState()
    {
        if (wasInterrupted)
        {
            throw new InvalidOperationException("The evolution was stopped part-way, so its state is lost.");
        }
    }

    private void RequireReachable(double time)
    {
        string to = string.Create(CultureInfo.InvariantCulture, $"Exact evolution to the time {time}");
        if (!double.IsFinite(time))
        {
            throw new InputException($"{to} is not possible. The time must be a finite number.");
        }

        if (Phase(0, time) > LargestPhase)
        {
            throw new InputException($"{to} would lose its digits to rounding. Use a shorter time.");
        }

        double years = SecondsTo(time) / threads / SecondsPerYear;
        if (years > 1)
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{to} would take about {years:0} years. Use a shorter time."
                )
            );
        }
    }
}
