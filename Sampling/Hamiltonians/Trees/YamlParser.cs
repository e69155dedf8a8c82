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
        Node Value(int depth)
        {
            ParsingEvent start = parser.Consume<ParsingEvent>();
            var node = new Node((int)start.Start.Index);
            if (start is Scalar scalar)
            {
                return node with
                {
                    Text = scalar.Value,
                    Number = NumberText.TryParse(scalar.Value, out Complex number) ? number : null,
                };
            }

            var items = new List<Node>();
            while (
                start is SequenceStart or MappingStart
                && !parser.TryConsume<SequenceEnd>(out _)
                && !parser.TryConsume<MappingEnd>(out _)
            )
            {
                items.Add(
                    depth < Limits.Nesting
                        ? Value(depth + 1)
                        : throw source.Error(
                            node.Position,
                            $"values nest deeper than {Limits.Nesting}, which is the limit."
                        )
                );
            }

            return start is MappingStart
                ? node with
                {
                    Keys = [.. items.Where((_, i) => i % 2 == 0)],
                    Items = [.. items.Where((_, i) => i % 2 == 1)],
                }
                : node with
                {
                    Items = start is SequenceStart ? [.. items] : null,
                };
        }

        try
        {
            parser.Consume<StreamStart>();
            parser.Consume<DocumentStart>();
            return Value(0);
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException)
        {
            throw source.Error(
                (int)((failure as YamlException)?.Start.Index ?? parser.Current?.End.Index ?? 0),
                $"this is not valid YAML. {failure.Message}"
            );
        }
    }
}
