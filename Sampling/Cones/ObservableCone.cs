using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Sampling.Cones;

/// <summary>
/// The part of a problem that can reach some observables: a smaller problem, which any method, backend or export takes.
/// Plan it with its <see cref="Options"/>, which add the cut to every bias bound and prune each drawn circuit. Such a
/// plan holds only for these observables and times. Immutable.
/// </summary>
public sealed class ObservableCone
{
    internal ObservableCone(
        PauliSum hamiltonian,
        StartState start,
        IReadOnlyList<PauliSum> observables,
        PlanOptions options
    )
    {
        Hamiltonian = hamiltonian;
        Start = start;
        Observables = observables;
        Options = options;
    }

    public PauliSum Hamiltonian { get; }

    public StartState Start { get; }

    public IReadOnlyList<PauliSum> Observables { get; }

    /// <summary>The options that were given, with the part of ε that the cut has left.</summary>
    public PlanOptions Options { get; }

    /// <summary>The cone of all these observables together, at all these times.</summary>
    /// <param name="keepsNumbers">
    /// True leaves each qubit its number, as a device needs, and the others idle. False numbers the kept qubits from 0.
    /// </param>
    /// <exception cref="InputException">The parts do not fit together, or an option is out of range.</exception>
    public static ObservableCone Of(
        PauliSum hamiltonian,
        StartState start,
        IReadOnlyList<PauliSum> observables,
        IReadOnlyList<double> times,
        PlanOptions options,
        bool keepsNumbers,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(observables);
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(options);
        return new ConeCutter(hamiltonian, start, times, options, cancellation).Cut(observables, keepsNumbers);
    }
}
