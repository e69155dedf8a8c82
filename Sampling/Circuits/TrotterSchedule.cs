namespace TrotterLcu.Sampling.Circuits;

/// <summary>
/// The fixed gates of a circuit, each list in the order applied: <paramref name="Once"/>, then per segment
/// <paramref name="Edge"/>, <paramref name="Core"/>, <paramref name="Edge"/> and that segment's sampled gates.
/// </summary>
/// <param name="Once">The part of H that commutes with all the rest, over the whole time.</param>
/// <param name="Edge">
/// The half-steps that open and close a symmetric formula; they commute with each other. One that also commutes with
/// the sampled gates between two segments is applied there once, with twice its angle, after those gates.
/// </param>
/// <param name="Segments">ν, at least 1.</param>
internal sealed record TrotterSchedule(PauliRotation[] Once, PauliRotation[] Edge, PauliRotation[] Core, long Segments);
