namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>The file holds several operators, and none was chosen.</summary>
public sealed class UnclearKeyException(IReadOnlyList<string> keys)
    : InputException($"The file holds {keys.Count} operators. Choose one with `Key`: {OperatorKeys.List(keys)}.")
{
    public IReadOnlyList<string> Keys { get; } = keys;
}
