using System.Numerics;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Parses JSON and its superset, Python's printed values: tuples, sets, calls, complex numbers and single quotes.</summary>
internal sealed class LiteralParser(Source source)
{
    private int position;

    private char Next => source[position = source.SkipBlanks(position, acrossLines: true)];

    public Node Parse()
    {
        Node value = Value(0);
        return Next == '\0' ? value : throw source.Unexpected(position, "the end of the text");
    }

    private Node Value(int depth)
    {
        char c = Next;
        int start = position;
        if (depth > Limits.Nesting)
        {
            throw source.Error(start, $"values nest deeper than {Limits.Nesting}, which is the limit.");
        }

        if (c is '"' or '\'')
        {
            for (position++; source[position] != c; position += source[position] == '\\' ? 2 : 1)
            {
                if (position >= source.Text.Length)
                {
                    throw source.Error(start, "this string never ends. Was the text cut short?");
                }
            }

            return new Node(start) { Text = source.Text[(start + 1)..position++] };
        }

        if (c is '[' or '(' or '{')
        {
            Node items = Items(start, null, depth);
            return items is { IsTuple: true, Items: [{ Number: not null } only] } ? only : items;
        }

        if (NumberText.Scan(source.Text.AsSpan(start), false, out Complex number) is int length and > 0)
        {
            position += length;
            return new Node(start) { Number = number };
        }

        while (
            char.IsAsciiLetterOrDigit(source[position])
            || (position > start && source[position] is '.' or '_')
            || (position == start && c == '-')
        )
        {
            position++;
        }

        string name = position > start ? source.Text[start..position] : throw source.Unexpected(start, "a value");
        if (source[position] == '=')
        {
            // A keyword argument; its place in the call says enough.
            position++;
            return Value(depth + 1);
        }

        Node value = source[position] == '(' ? Items(start, name, depth) : new Node(start) { Text = name };
        return
            value.Items is [Node wrapped, ..]
            && (
                name is "array" or "frozenset" or "cirq.PauliSum" or "cirq.LinearDict"
                || name.StartsWith("np.", StringComparison.Ordinal)
            )
            ? wrapped
            : value;
    }

    private Node Items(int start, string? name, int depth)
    {
        char close = source[position++] switch
        {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        List<Node> items = [],
            keys = [];
        while (Next != close)
        {
            Node item = Value(depth + 1);
            if (close == '}' && Next == ':')
            {
                position++;
                keys.Add(item);
                item = Value(depth + 1);
            }

            items.Add(item);
            if ((keys.Count > 0 && keys.Count != items.Count) || (Next != ',' && Next != close))
            {
                throw source.Unexpected(
                    position,
                    keys.Count > 0 && keys.Count != items.Count ? "':'" : $"',' or '{close}'"
                );
            }

            position += Next == ',' ? 1 : 0;
        }

        position++;
        return new Node(start)
        {
            Text = name,
            Items = [.. items],
            Keys = keys.Count > 0 ? [.. keys] : null,
            IsTuple = close == ')' && name is null,
        };
    }
}
