using System.Numerics;
using TrotterLcu.Sampling.Hamiltonians.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Reads YAML as a tree. Aliases are not followed, so a small file cannot grow into a large tree.</summary>
internal static class YamlParser
{
    public static Node Parse(Source source)
    {
        var parser = new Parser(new StringReader(source.Text));
        try
        {
            parser.Consume<StreamStart>();
            parser.Consume<DocumentStart>();
            return Value(source, parser, depth: 0);
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException)
        {
            long position = (failure as YamlException)?.Start.Index ?? parser.Current?.End.Index ?? 0;
            throw source.Error((int)position, $"this is not valid YAML. {failure.Message}");
        }
    }

    private static Node Value(Source source, Parser parser, int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        var node = new Node((int)start.Start.Index);
        if (depth > Limits.Nesting)
        {
            throw source.Error(node.Position, $"values nest deeper than {Limits.Nesting}, which is the limit.");
        }

        if (start is Scalar scalar)
        {
            bool isNumber = NumberText.TryParse(scalar.Value, out Complex number);
            return node with { Text = scalar.Value, Number = isNumber ? number : null };
        }

        if (start is not (SequenceStart or MappingStart))
        {
            return node;
        }

        var children = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
        {
            children.Add(Value(source, parser, depth + 1));
        }

        if (start is SequenceStart)
        {
            return node with { Items = [.. children] };
        }

        // A map's children are its keys and values in turn.
        return node with
        {
            Keys = [.. children.Where((_, i) => int.IsEvenInteger(i))],
            Items = [.. children.Where((_, i) => int.IsOddInteger(i))],
        };
    }
}
