using System.Text.Json.Serialization;

namespace TrotterLcu.Simulation.Spectra;

/// <summary>
/// One peak of a spectrum. Eigenvalues closer than about twice the resolution give one peak, whose figures are their
/// weighted means. Only <see cref="Radius"/> is proven. Immutable.
/// </summary>
public sealed class SpectralLine
{
    internal SpectralLine() { }

    /// <summary>The fitted centre.</summary>
    public double Energy { get; internal init; }

    /// <summary>That of the centre, from the spread of the shots.</summary>
    public double StandardError { get; internal init; }

    /// <summary>The fitted weight of the start state on this line.</summary>
    public double Weight { get; internal init; }

    public double WeightError { get; internal init; }

    /// <summary>An eigenvalue lies within this distance of <see cref="Energy"/>, at the confidence.</summary>
    public double Radius { get; internal init; }

    /// <summary>Whether the peak is wider than one eigenvalue and noise can explain. False proves nothing.</summary>
    [JsonPropertyName("tooWide")]
    public bool IsTooWide { get; internal init; }

    /// <summary>Each observable in this line's eigenstate.</summary>
    public IReadOnlyList<LineObservable> Observables { get; internal init; } = [];
}

/// <summary>An observable's value in the eigenstate of a <see cref="SpectralLine"/>.</summary>
public sealed record LineObservable(string Name, double Estimate, double StandardError);
