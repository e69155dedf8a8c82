using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians.Edges;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// Reads a graph: an edge a line with an optional weight, or a list of such pairs in JSON or printed Python. Both
/// directions of an edge are one bond. Bad input is an <see cref="InputException"/> that gives the place.
/// </summary>
public static class GraphFile
{
    /// <returns>The graph, and every assumption made while reading, for the user to see.</returns>
    public static (Graph Graph, IReadOnlyList<string> Notes) Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return InputFile.Read(path, stream => Read(Decode(stream)));
    }

    /// <inheritdoc cref="Read(string)"/>
    public static (Graph Graph, IReadOnlyList<string> Notes) Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(new Source(text));
    }

    private static Source Decode(Stream stream)
    {
        using MemoryStream bytes = Archives.Buffer(stream);
        if (bytes.StartsWith(Archives.ZipSignature))
        {
            throw new InputException("This is a spreadsheet or a zip archive. Save the edges as CSV.");
        }

        return Source.Decode(bytes.StartsWith(Archives.GzipSignature) ? Archives.Gunzip(bytes) : bytes);
    }

    private static (Graph Graph, IReadOnlyList<string> Notes) Read(Source source)
    {
        var edges = new EdgeCollector(source);
        if (EdgeTree.IsIn(source))
        {
            EdgeTree.Read(source, edges);
        }
        else
        {
            new EdgeRows(source, edges).Read();
        }

        return (edges.Finish(), edges.Notes);
    }
}
