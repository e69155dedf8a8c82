using System.Globalization;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Paulis;
using static System.FormattableString;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// The steps from H to a layout. Each adds its name to <see cref="Layout.Steps"/>, as in "conserved, blocks, keep 40".
/// Stored recipes hold those names, so a step that is to act otherwise takes a new one.
/// </summary>
internal static class LayoutSteps
{
    public const string ConservedTerms = "conserved";
    public const string Runs = "runs";
    public const string Blocks = "blocks";
    public const string FirstFit = "first-fit";
    public const string LargestFirst = "largest-first";
    public const string EdgeColours = "edge-colours";
    public const string Flips = "flips";
    public const string Reversed = "reversed";
    public const string LightestFirst = "lightest-first";
    public const string Apart = "apart";

    private const string Separator = ", ";

    /// <summary>The layout with no gates at all, which is exact for a time of zero and for no other.</summary>
    public static Layout Empty { get; } = new(Once: [], Layers: []) { Steps = "empty" };

    /// <exception cref="FormatException">A step is unknown, or does not fit this Hamiltonian.</exception>
    public static Layout Follow(PauliSum hamiltonian, string steps) => Follow(Layout.Unarranged(hamiltonian), steps);

    /// <inheritdoc cref="Follow(PauliSum, string)"/>
    public static Layout Follow(Layout unarranged, string steps) =>
        steps.Split(Separator, StringSplitOptions.RemoveEmptyEntries).Aggregate(unarranged, Then);

    /// <inheritdoc cref="Follow(PauliSum, string)"/>
    public static Layout Then(this Layout layout, string step)
    {
        PauliTerm[] terms = [.. layout.FormulaTerms];
        Layout In(IEnumerable<PauliTerm[]> layers) => layout.After(step) with { Layers = [.. layers] };
        return step.Split(' ') switch
        {
            [Runs] => In(Layering.Runs(terms)),
            [Blocks] => In(Layering.ByBlocks(terms)),
            [FirstFit] => In(Layering.FirstFit(terms)),
            [LargestFirst] => In(Layering.FirstFit([.. terms.OrderByDescending(term => term.Size)])),
            [EdgeColours] => In(Layering.FirstFit(BondOrder.Sort(terms, term => term.Pauli))),
            [Flips] => In(Layering.ByFlips(terms)),
            [Reversed] => In(Enumerable.Reverse(layout.Layers)),
            [LightestFirst] => In(layout.Layers.OrderBy(PauliTerm.OneNorm)),
            [Apart] => layout.After(step) with { KeepsHalfStepsApart = true },
            [ConservedTerms] => layout.WithoutConservedTerms(),
            ["empty"] => Empty,
            ["network"] => layout.AsNetwork(finishesBlocks: false),
            ["block-network"] => layout.AsNetwork(finishesBlocks: true),
            ["counts", string qubits] => layout.WithoutCounts(Number(qubits)),
            ["keep", string largest] => layout.Keeping(Number(largest)),
            ["times-z", string qubit] => layout.TimesZ(Number(qubit)),
            ["order", .. string[] places] => layout.InOrder([.. places.Select(Number)]),
            ["round", .. string[] layers] => layout.Rounded([.. layers.Select(LayerAndBits)]),
            _ => throw new FormatException($"The step '{step}' is unknown."),
        };
    }

    /// <summary>The same layers in this order.</summary>
    public static Layout InOrder(this Layout layout, int[] places)
    {
        if (!places.Order().SequenceEqual(Enumerable.Range(0, layout.Layers.Length)))
        {
            throw new FormatException("An order must name each layer once.");
        }

        PauliTerm[][] layers = Array.ConvertAll(places, place => layout.Layers[place]);
        return layout.After(string.Join(' ', ["order", .. places])) with { Layers = layers };
    }

    /// <summary>The same layout with only this many of its largest terms in the formula.</summary>
    public static Layout Keeping(this Layout layout, int largest)
    {
        if (largest >= layout.FormulaTermCount)
        {
            return layout;
        }

        HashSet<PauliTerm> kept = [.. layout.FormulaTerms.OrderByDescending(term => term.Size).Take(largest)];
        IEnumerable<PauliTerm[]> layers = layout.Layers.Select(layer => Array.FindAll(layer, kept.Contains));
        Layout thinned = layout.After(Invariant($"keep {largest}")) with
        {
            Layers = [.. layers.Where(layer => layer.Length > 0)],
            Omitted = [.. layout.Omitted, .. layout.FormulaTerms.Where(term => !kept.Contains(term))],
        };
        return layout.Network is null ? thinned : Networked(thinned, layout.Network.FinishesBlocks);
    }

    /// <summary>These layers' coefficients by <see cref="Rounding"/>, with their remainders omitted.</summary>
    public static Layout Rounded(this Layout layout, List<(int Layer, int Bits)> roundings)
    {
        PauliTerm[][] layers = [.. layout.Layers];
        List<PauliTerm> omitted = [.. layout.Omitted];
        foreach ((int layer, int bits) in roundings)
        {
            if (layer >= layers.Length || layers[layer].Length == 0 || bits > Rounding.MostBits)
            {
                throw new FormatException("A rounding must name a layer, and bits that are in range.");
            }

            (layers[layer], PauliTerm[] remainder) = Rounding.Of(layers[layer], bits);
            omitted.AddRange(remainder);
        }

        IEnumerable<string> names = roundings.Select(rounding => Invariant($"{rounding.Layer}:{rounding.Bits}"));
        return layout.After(string.Join(' ', ["round", .. names])) with
        {
            Layers = [.. layers.Where(layer => layer.Length > 0)],
            Omitted = [.. omitted],
        };
    }

    /// <summary>The same terms in the order in which a Pauli network applies them.</summary>
    public static Layout AsNetwork(this Layout layout, bool finishesBlocks) =>
        Networked(layout.After(finishesBlocks ? "block-network" : "network"), finishesBlocks);

    /// <summary>Takes out what the numbers of particles conserve, if that gains anything.</summary>
    public static Layout WithoutCounts(this Layout layout, int qubits)
    {
        var terms = new PauliSum(layout.FormulaTerms, qubits);
        if (ConservedCounts.Split(terms) is not (PauliTerm[] once, PauliTerm[] rest, double asymmetry))
        {
            return layout;
        }

        return layout.After(Invariant($"counts {qubits}")) with
        {
            Once = [.. layout.Once, .. once],
            Layers = [rest],
            Asymmetry = layout.Asymmetry + asymmetry,
        };
    }

    /// <summary>Sets aside a qubit on which every term has Z. A second such step brings it back.</summary>
    public static Layout TimesZ(this Layout layout, int qubit)
    {
        PauliString z = PauliString.On(qubit, 'Z');
        PauliTerm Times(PauliTerm term) => term with { Pauli = term.Pauli.Times(z, out _) };
        PauliTerm[] AllTimes(IEnumerable<PauliTerm> terms) => [.. terms.Select(Times)];

        // A term that is this Z alone commutes with the rest.
        return layout.After(Invariant($"times-z {qubit}")) with
        {
            Once = AllTimes([.. layout.Once, .. layout.FormulaTerms.Where(term => term.Pauli == z)]),
            Layers = [.. layout.Layers.Select(layer => AllTimes(layer.Where(term => term.Pauli != z)))],
            Omitted = AllTimes(layout.Omitted),
        };
    }

    private static Layout WithoutConservedTerms(this Layout layout)
    {
        (PauliTerm[] once, PauliTerm[] rest) = ConservedPart.Split([.. layout.FormulaTerms]);
        return layout.After(ConservedTerms) with { Once = [.. layout.Once, .. once], Layers = [rest] };
    }

    private static Layout Networked(Layout layout, bool finishesBlocks)
    {
        PauliTerm[] terms = [.. Layering.ByFlips(layout.FormulaTerms).SelectMany(layer => layer)];
        var network = new PauliNetwork(terms, finishesBlocks);
        return layout with { Layers = Layering.Runs(network.Terms), Network = network };
    }

    private static Layout After(this Layout layout, string step) =>
        layout with
        {
            Steps = layout.Steps.Length == 0 ? step : layout.Steps + Separator + step,
        };

    private static (int Layer, int Bits) LayerAndBits(string text) =>
        text.Split(':') is [string layer, string bits]
            ? (Number(layer), Number(bits))
            : throw new FormatException($"'{text}' is no layer with its bits.");

    private static int Number(string text)
    {
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber ? number : throw new FormatException($"'{text}' is no count.");
    }
}
