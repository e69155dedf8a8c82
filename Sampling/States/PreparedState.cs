using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.Sampling.States;

/// <summary>A start state that is given by its gates.</summary>
internal sealed class PreparedState(
    ProductState product,
    IReadOnlyList<Gate> gates,
    string description,
    IReadOnlyList<BasisAmplitude>? amplitudes = null
) : StartState, IFormerlyRead
{
    /// <summary>For a state that is made from another: makes it from that one's former gates.</summary>
    public Func<CancellationToken, StartState?>? FindFormer { get; init; }

    public override string Description => description;

    internal override ProductState Product => product;

    internal override IReadOnlyList<Gate> Gates => gates;

    internal override IReadOnlyList<BasisAmplitude>? Amplitudes => amplitudes;

    public StartState? Former(CancellationToken cancellation) => FindFormer?.Invoke(cancellation);
}
