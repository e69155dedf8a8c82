using System.Numerics;
using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>
/// Draws events: a term g τ^d Q of the generator and a time τ in the segment, with density in proportion to |g τ^d|.
/// </summary>
internal sealed class GeneratorEvents
{
    private readonly GeneratorTable table;
    private readonly double[] powerIntegrals;
    private readonly AliasTable choice;
    private readonly double x;

    public GeneratorEvents(GeneratorTable table, double x)
    {
        this.table = table;
        powerIntegrals = table.PowerIntegrals(x);
        choice = new AliasTable(table.Coefficients.Select(g => g.Value * powerIntegrals[g.Degree]));
        this.x = x;
    }

    /// <summary>η, the integral of the terms' sizes over the step.</summary>
    public double Weight => choice.Total;

    /// <summary>
    /// Fills the span with independent events, earliest first. The key is ln(τ/x), for τ = x · u^(1/(d+1)).
    /// </summary>
    public void Draw<TChooser>(ref TChooser chooser, Span<(int Index, double Key)> events)
        where TChooser : struct, IChooser
    {
        foreach (ref (int Index, double Key) drawn in events)
        {
            int index = chooser.Choose(choice);
            drawn = (
                index,
                events.Length == 1 ? 0 : Math.Log(chooser.NextDouble()) / (table.Coefficients[index].Degree + 1)
            );
        }

        // Most segments have a few events, for which an insertion sort is several times faster than the library's.
        if (events.Length > 16)
        {
            events.Sort(static (a, b) => (a.Key, a.Index).CompareTo((b.Key, b.Index)));
            return;
        }

        for (int i = 1; i < events.Length; i++)
        {
            for (int k = i; k > 0 && events[k].Key < events[k - 1].Key; k--)
            {
                (events[k], events[k - 1]) = (events[k - 1], events[k]);
            }
        }
    }

    /// <summary>An event's Q, and the sign of its term over the segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (PauliString Pauli, int Sign) Term(int index)
    {
        GeneratorTable.Coefficient g = table.Coefficients[index];
        return (
            table.Paulis[g.Entry],
            1 | (int)(BitConverter.DoubleToInt64Bits(g.Value * powerIntegrals[g.Degree]) >> 63)
        );
    }

    /// <summary>A map that applies the whole Dyson series of the generator.</summary>
    public Action<Complex[]> Series(IStateSpace space) => new GeneratedUnitary(table, x, space).Apply;
}
