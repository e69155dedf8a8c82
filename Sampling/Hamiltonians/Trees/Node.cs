using System.Numerics;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>A value of JSON, YAML or printed Python, with its place in the text.</summary>
internal sealed record Node(int Position)
{
    public Complex? Number { get; init; }

    /// <summary>A string, a bare name, or the name of a call whose arguments are the <see cref="Items"/>.</summary>
    public string? Text { get; init; }

    /// <summary>The values of a list, tuple, set, call or map.</summary>
    public Node[]? Items { get; init; }

    /// <summary>For a map, the key of each item. A key may repeat.</summary>
    public Node[]? Keys { get; init; }

    public bool IsTuple { get; init; }

    /// <summary>The items, unless this is a map.</summary>
    public Node[]? List => Keys is null ? Items : null;

    /// <summary>The number, also when it stands in quotes.</summary>
    public Complex? Scalar => Number is null && NumberText.TryParse(Text, out Complex quoted) ? quoted : Number;

    /// <summary>The value of the first of these keys that the map has, in any case.</summary>
    public Node? Get(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            for (int i = 0; i < Keys?.Length; i++)
            {
                if (name.Equals(Keys[i].Text, StringComparison.OrdinalIgnoreCase))
                {
                    return Items![i];
                }
            }
        }

        return null;
    }
}
