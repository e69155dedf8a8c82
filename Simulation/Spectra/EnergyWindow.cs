using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Simulation.FullState.Sectors;
using TrotterLcu.Simulation.FullState.Simd;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>An interval of energies that is proven to hold nearly all of a state's weight.</summary>
/// <param name="Outside">The most weight that lies outside it.</param>
internal readonly record struct EnergyWindow(double Centre, double Radius, double Outside)
{
    private const int HighestPower = 16;

    // Terms times amplitudes. All the powers of H together then take about a second.
    private const double MostWork = 2e8;
    private const double RoomForRounding = 1.001;

    /// <summary>The narrowest of the windows from H's one-norm and from the moments of the state's energy.</summary>
    /// <remarks>By Markov's inequality, the weight beyond R of the mean is at most ‖(H − mean)ᵏψ‖²/R²ᵏ.</remarks>
    public static EnergyWindow Of(
        PauliSum hamiltonian,
        StartState start,
        double mostOutside,
        CancellationToken cancellation
    )
    {
        List<EnergyWindow> windows = [new(hamiltonian.Identity, hamiltonian.OneNorm, Outside: 0)];
        if (hamiltonian.OneNorm > 0 && IsCheapToSimulate(hamiltonian, start))
        {
            windows.AddRange(FromMoments(hamiltonian, start, mostOutside, cancellation));
        }
        else if (EnergyRange.BeforeAnyShot(hamiltonian, start) is { Mean: double mean } deviation)
        {
            windows.Add(new EnergyWindow(mean, deviation.Radius / Math.Sqrt(mostOutside), mostOutside));
        }

        return windows.MinBy(window => window.Radius);
    }

    private static bool IsCheapToSimulate(PauliSum hamiltonian, StartState start)
    {
        if (hamiltonian.Qubits > Sector.MostQubits)
        {
            return false;
        }

        int rank = SectorStart.Under(hamiltonian, start, Kernels.Best).Sector.Rank;
        return Math.ScaleB(hamiltonian.Terms.Length, rank) <= MostWork;
    }

    private static IEnumerable<EnergyWindow> FromMoments(
        PauliSum hamiltonian,
        StartState start,
        double mostOutside,
        CancellationToken cancellation
    )
    {
        var space = new ExactEvolution(hamiltonian, start, threads: 1, cancellation);
        double unit = hamiltonian.OneNorm;
        Complex[] vector = space.Amplitudes;
        double mean = space.Hamiltonian.Expectation(vector, threads: 1, cancellation);
        for (int power = 1; power <= HighestPower; power++)
        {
            Complex[] next = [.. vector.Select(amplitude => -mean / unit * amplitude)];
            space.Hamiltonian.AddTo(next, 1 / unit, vector, threads: 1, cancellation);
            vector = next;
            double radius = unit * Math.Pow(Lanczos.RealDot(vector, vector) / mostOutside, 0.5 / power);
            yield return new EnergyWindow(
                hamiltonian.Identity + mean,
                (RoomForRounding * radius) + EnergyRange.Resolution(hamiltonian),
                mostOutside
            );
        }
    }
}
