using System.Text;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// An entry point and our whole library as one Q# file, which the QDK runs with no project around it.
/// </summary>
internal static class StandaloneProgram
{
    private static readonly Lazy<string> Library = new(WriteLibrary);

    public static string Write(QSharpProgram program, PauliString basis) =>
        Namespace("Sampled", "@EntryPoint()\n" + program.EntryPoint(basis, resetsAll: true)) + Library.Value;

    // In a project a file's name is its namespace. In a single file the namespaces are written out.
    private static string WriteLibrary()
    {
        var text = new StringBuilder();
        foreach (JsonNode? source in QdkEngine.Library())
        {
            string name = Path.GetFileNameWithoutExtension((string)source![0]!);
            text.Append('\n').Append(Namespace(name, (string)source[1]!));
        }

        return text.ToString();
    }

    private static string Namespace(string name, string body)
    {
        IEnumerable<string> indented = body.TrimEnd().Split('\n').Select(line => $"    {line}".TrimEnd());
        return $"namespace {name} {{\n{string.Join('\n', indented)}\n}}\n";
    }
}
