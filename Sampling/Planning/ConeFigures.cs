namespace TrotterLcu.Sampling.Planning;

/// <summary>What a light cone kept, and what the cut can cost. The names are also the keys of stored files.</summary>
/// <param name="Qubits">How many qubits were kept.</param>
/// <param name="SystemQubits">How many the whole problem has.</param>
/// <param name="ErrorBound">
/// The cut's share of ε. It is proven to move an observable by at most twice this, times the observable's one-norm.
/// </param>
public sealed record ConeFigures(int Qubits, int SystemQubits, double ErrorBound);
