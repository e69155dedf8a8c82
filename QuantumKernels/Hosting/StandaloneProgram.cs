using System.Text;
using System.Text.Json.Nodes;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// An entry point and our whole library as one Q# file, which the QDK runs with no project around it.
/// </summary>
internal static class StandaloneProgram
{
    private static readonly Lazy<string> Library = new(WriteLibrary);

    /// <param name="entryPoint">
    /// From <see cref="QSharpProgram.EntryPoint"/>, whose last line returns the outcomes.
    /// </param>
    public static string Write(string entryPoint)
    {
        // The QDK's simulator refuses to release a qubit that is not |0⟩, and the entry point resets only those that it
        // measures. The reset is added here because a ledger records the hash of the QIR that is compiled without it.
        int lastLine = entryPoint.LastIndexOf("outcomes", StringComparison.Ordinal);
        string withReset = entryPoint.Insert(lastLine, "ResetAll(qubits);\n    ");
        return Namespace("Sampled", "@EntryPoint()\n" + withReset) + Library.Value;
    }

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
