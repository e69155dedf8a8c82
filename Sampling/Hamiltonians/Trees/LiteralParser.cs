using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>
/// Parses JSON and its superset, Python's printed values: tuples, sets, calls, complex numbers and single quotes.
/// </summary>
internal sealed partial class LiteralParser(Source source)
{
    private int position;

    /// <summary>The one value that the text holds from a position on.</summary>
    public Node Parse(int start = 0)
    {
        Node value = ValueAt(start);
        if (Peek() != '\0')
        {
            throw source.Unexpected(position, "the end of the text");
        }

        return value;
    }

    /// <summary>The value that starts at a position, whatever follows it.</summary>
    public Node ValueAt(int start)
    {
        position = start;
        return Value(depth: 0);
    }

    // The modules before a class or a constant, as in qiskit.quantum_info.SparsePauliOp.
    [GeneratedRegex(@"^(?:[a-z]\w*\.)+(?=[A-Z])")]
    private static partial Regex Modules();

    // Calls that only wrap their first argument.
    [GeneratedRegex(
        @"^(?:(?:np|numpy)\..*|[aA]rray|tensor|FermionOperator|FermiSentence|frozenset|PauliSum|LinearDict|PauliList)$"
    )]
    private static partial Regex Wrapper();

    /// <summary>Moves to the next character that is not blank, and returns it.</summary>
    private char Peek()
    {
        position = source.SkipBlanks(position, acrossLines: true);
        return source[position];
    }

    private Node Value(int depth)
    {
        char first = Peek();
        int start = position;
        if (depth > Limits.Nesting)
        {
            throw source.Error(start, $"values nest deeper than {Limits.Nesting}, which is the limit.");
        }

        if (first is '"' or '\'')
        {
            return Quoted();
        }

        if (first is '[' or '(' or '{')
        {
            // Brackets around one number, as in (0.5+0j), make no tuple.
            Node items = Items(start, name: null, depth);
            return items is { IsTuple: true, Items: [{ Number: not null } only] } ? only : items;
        }

        int length = NumberText.Scan(source.Text.AsSpan(start), decimalComma: false, out Complex number);
        if (length == 0)
        {
            return NameOrCall(depth);
        }

        position += length;
        return new Node(start) { Number = number };
    }

    private Node Quoted()
    {
        int start = position++;
        while (source[position] != source[start])
        {
            if (position >= source.Text.Length)
            {
                throw source.Error(start, "this string never ends. Was the text cut short?");
            }

            position += source[position] == '\\' ? 2 : 1;
        }

        string text = source.Text[(start + 1)..position];
        position++;
        return new Node(start) { Text = text };
    }

    private Node NameOrCall(int depth)
    {
        // The minus is that of -Infinity or -inf.
        int start = position;
        if (!char.IsAsciiLetter(source[start]) && source[start] != '-')
        {
            throw source.Unexpected(start, "a value");
        }

        position = source.SkipWhile(start + 1, c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_');
        string name = source.Text[start..position];
        if (source[position] == '[' || source[position] == '*')
        {
            throw source.Error(
                start,
                $"'{name}' is a symbol. Coefficients must be numbers, "
                    + "and a pytket operator must be saved with to_list()."
            );
        }

        if (source[position] == '=')
        {
            // A keyword argument. Its place in the call says enough.
            position++;
            return Value(depth + 1);
        }

        name = name.Contains('.') ? Modules().Replace(name, "") : name;
        if (source[position] != '(')
        {
            return new Node(start) { Text = name };
        }

        if (name.StartsWith("Parameter", StringComparison.Ordinal))
        {
            throw source.Error(start, "this coefficient is a parameter. Assign it a number first.");
        }

        Node call = Items(start, name, depth);
        return call.Items is [Node wrapped, ..] && Wrapper().IsMatch(name) ? wrapped : call;
    }

    private Node Items(int start, string? name, int depth)
    {
        char close = source[position++] switch
        {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        List<Node> items = [];
        List<Node> keys = [];
        while (Peek() != close)
        {
            Node item = Value(depth + 1);
            if (close == '}' && Peek() == ':')
            {
                position++;
                keys.Add(item);
                item = Value(depth + 1);
            }

            items.Add(item);
            if (keys.Count > 0 && keys.Count != items.Count)
            {
                throw source.Unexpected(position, "':'");
            }

            if (Peek() == ',')
            {
                position++;
            }
            else if (Peek() != close)
            {
                throw source.Unexpected(position, $"',' or '{close}'");
            }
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
