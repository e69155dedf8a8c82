namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>An entry point and our whole library as one Q# file, which the QDK runs with no project around it.</summary>
internal static class StandaloneProgram
{
    // In a project a file's name is its namespace; in one file the namespaces are written out.
    private static readonly Lazy<string> Library = new(() =>
        string.Concat(
            QdkEngine
                .Library()
                .Select(source =>
                    "\n" + Namespace(Path.GetFileNameWithoutExtension((string)source![0]!), (string)source[1]!)
                )
        )
    );

    public static string Write(string entryPoint) =>
        Namespace("Sampled", "@EntryPoint()\n" + entryPoint) + Library.Value;

    private static string Namespace(string name, string body) =>
        $"namespace {name} {{\n{string.Concat(body.TrimEnd().Split('\n').Select(line => ("    " + line).TrimEnd() + "\n"))}}}\n";
}
