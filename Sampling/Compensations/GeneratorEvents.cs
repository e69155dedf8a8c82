using System.Numerics;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Draws events: a term g τ^d Q of the generator and a time τ in the segment, with density in proportion to |g τ^d|.</summary>
internal sealed class GeneratorEvents
{
    private readonly GeneratorTable table;
    private readonly double[] reach;
    private readonly AliasTable choice;
    private readonly Lazy<GeneratedUnitary> unitary;

    public GeneratorEvents(GeneratorTable table, double x)
    {
        this.table = table;
        reach = table.Reach(x);
        choice = new AliasTable(table.Coefficients.Select(g => g.Value * reach[g.Degree]));
        unitary = new Lazy<GeneratedUnitary>(() => new GeneratedUnitary(table, x));
    }

    /// <summary>η.</summary>
    public double Weight => choice.Total;

    /// <summary>Fills the span with independent events, earliest first.</summary>
    public void Draw<TChooser>(ref TChooser chooser, Span<Event> events)
        where TChooser : struct, IChooser
    {
        foreach (ref Event drawn in events)
        {
            int index = chooser.Choose(choice);
            drawn = new Event(index, Math.Pow(chooser.NextDouble(), 1.0 / (table.Coefficients[index].Degree + 1)));
        }

        events.Sort(static (a, b) => (a.Time, a.Index).CompareTo((b.Time, b.Index)));
    }

    /// <summary>The event's Q, and the sign of its term over the segment.</summary>
    public (PauliString Pauli, int Sign) Term(Event drawn)
    {
        GeneratorTable.Coefficient g = table.Coefficients[drawn.Index];
        return (table.Paulis[g.Entry], double.IsNegative(g.Value * reach[g.Degree]) ? -1 : 1);
    }

    /// <summary>Applies the whole Dyson series of the generator.</summary>
    public void ApplySeries(Complex[] state) => unitary.Value.Apply(state);

    /// <param name="Time">τ/x.</param>
    public readonly record struct Event(int Index, double Time);
}
