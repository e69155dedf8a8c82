namespace TrotterLcu.Simulation.Energy;

/// <summary>How far the phase of a measured amplitude can be from −Et, when the state has the weight p on E.</summary>
/// <remarks>
/// The true amplitude lies within 1 − p of p·exp(−iEt). A phase error of α or more, for α up to π/2, puts the measured
/// one in one of two half-planes. Each is at least p sin α − (1 − p) from the true amplitude, and more if the weight is
/// more. Bias and noise must cover that distance along one fixed direction.
/// </remarks>
internal static class PhaseWindow
{
    /// <summary>The widest window with which every doubling of the time keeps the right candidate.</summary>
    public const double DoublingAngle = Math.PI / 3;

    /// <summary>1/(1 + sin(π/3)), rounded up. Below it, even an exact amplitude can be outside that window.</summary>
    public const double LeastOverlap = 0.536;

    /// <summary>The bias and noise that keep the phase within the angle.</summary>
    public static double Margin(double overlap, double angle) => (overlap * Math.Sin(angle)) - (1 - overlap);

    /// <summary>The inverse of <see cref="Margin"/>; NaN when the margin is too large for any angle.</summary>
    public static double Angle(double overlap, double margin) => Math.Asin((1 - overlap + margin) / overlap);
}
