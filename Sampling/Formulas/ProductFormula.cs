using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Formulas;

/// <summary>
/// Suzuki's formula S_K(x) as gates exp(−i x b P), with neighbouring stages of one layer merged
/// (arXiv:2212.04566, "Trotter formulas"). Order 0 has no gates.
/// </summary>
internal sealed class ProductFormula
{
    public ProductFormula(Layout layout, int order)
    {
        Layout = layout;
        Order = order;
        var stages = new List<(int Layer, double Length)>();
        foreach ((int layer, double length) in Stages(layout.Layers.Length, order, 1))
        {
            if (stages.Count > 0 && stages[^1].Layer == layer)
            {
                stages[^1] = (layer, stages[^1].Length + length);
            }
            else
            {
                stages.Add((layer, length));
            }
        }

        Gates = [.. stages.SelectMany(stage => layout.Layers[stage.Layer].Select(term => term with { Coefficient = term.Coefficient * stage.Length }))];
        EdgeGates = order >= 2 && stages.Count > 1 ? layout.Layers[0].Length : 0;
        Terms = [.. layout.Layers.SelectMany(layer => layer)];
    }

    public Layout Layout { get; }

    /// <summary>K.</summary>
    public int Order { get; }

    /// <summary>The part of H that the formula approximates.</summary>
    public PauliTerm[] Terms { get; }

    /// <summary>Each gate's b and P, in the order applied.</summary>
    public PauliTerm[] Gates { get; }

    /// <summary>How many gates at the start are repeated at the end.</summary>
    public int EdgeGates { get; }

    /// <summary>The most gates that a formula of this order has per term.</summary>
    public static double GatesPerTerm(int order) => order < 2 ? order : 2 * Math.Pow(5, (order / 2) - 1);

    /// <summary>The rotations of a whole circuit when nothing keeps the edge gates from merging.</summary>
    public double Rotations(long segments) => Layout.Once.Length + EdgeGates + ((double)segments * (Gates.Length - EdgeGates));

    public TrotterSchedule Schedule(Step step)
    {
        static PauliRotation[] Scale(PauliTerm[] gates, double time) => [.. gates.Select(gate => new PauliRotation(gate.Pauli, gate.Coefficient * time))];
        return new TrotterSchedule(
            Scale(Layout.Once, step.Time), Scale(Gates[..EdgeGates], step.Length), Scale(Gates[EdgeGates..^EdgeGates], step.Length), step.Segments);
    }

    private static IEnumerable<(int Layer, double Length)> Stages(int layers, int order, double length)
    {
        if (order == 0 || layers == 0)
        {
            return [];
        }

        if (order == 1 || layers == 1)
        {
            return Enumerable.Range(0, layers).Select(layer => (layer, length));
        }

        if (order == 2)
        {
            return Stages(layers, 1, length / 2).Concat(Stages(layers, 1, length / 2).Reverse());
        }

        double u = 1 / (4 - Math.Pow(4, 1.0 / (order - 1)));
        return new[] { u, u, 1 - (4 * u), u, u }.SelectMany(share => Stages(layers, order - 2, share * length));
    }
}
