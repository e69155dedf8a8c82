using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;

namespace TrotterLcu.Tests.Export;

/// <summary>Hands exported files to Microsoft's QDK, as a user would, with none of our own code around them.</summary>
internal static class Qdk
{
    // Braket has these gates built in. They are defined here by the matrices that its documentation gives.
    private const string BraketGates = """
        include "stdgates.inc";
        gate cnot a, b { ctrl @ x a, b; }
        gate ccnot a, b, c { ctrl(2) @ x a, b, c; }
        gate si a { inv @ s a; }
        gate ti a { inv @ t a; }
        gate v a { h a; s a; h a; }
        gate xx(theta) a, b { cx a, b; rx(theta) a; cx a, b; }
        gate yy(theta) a, b { cy a, b; ry(theta) a; cy a, b; }
        gate zz(theta) a, b { cx b, a; rz(theta) a; cx b, a; }

        """;

    private static readonly Lazy<QdkEngine> Compiler = new(() => new QdkEngine(0));

    /// <summary>How often each result came. A shot that fails in the QDK fails the test.</summary>
    public static JsonNode Counts(QdkEngine engine, string name, string text, long shots)
    {
        const string Script = """
            ([name, text, shots]) => {
                const counts = {};
                const failures = [];
                const projectType = name.endsWith(".qasm") ? "openqasm" : "qsharp";
                qdk.run({ ...program([[name, text]], "unrestricted"), projectType }, "", (event) => {
                    const { success, result } = JSON.parse(event);
                    success ? (counts[result] = (counts[result] ?? 0) + 1) : failures.push(JSON.stringify(result));
                }, shots);
                return { counts, failure: failures[0] };
            }
            """;
        JsonNode run = engine.Call(Script, new JsonArray(name, WithBraketGates(text), shots));
        Assert.Null((string?)run["failure"]);
        return run["counts"]!.DeepClone();
    }

    /// <summary>What the QDK compiles from an entry point and our Q# library.</summary>
    public static string Compile(string entryPoint, QirProfile profile)
    {
        JsonArray sources = QdkEngine.Library();
        sources.Add(new JsonArray("Main.qs", entryPoint));
        lock (Compiler)
        {
            const string Script = "([sources, profile]) => qdk.get_qir(program(sources, profile))";
            return (string)Compiler.Value.Call(Script, new JsonArray(sources, profile.Name()))!;
        }
    }

    public static string Qir(QdkEngine engine, string name, string text, string profile)
    {
        const string Script = """
            ([name, text, profile]) => {
                const projectType = name.endsWith(".qasm") ? "openqasm" : "qsharp";
                return qdk.get_qir({ ...program([[name, text]], profile), projectType });
            }
            """;
        return (string)engine.Call(Script, new JsonArray(name, WithBraketGates(text), profile))!;
    }

    /// <summary>
    /// Loads a project from its folder, with the dependencies that its qsharp.json names, and runs it once.
    /// </summary>
    /// <param name="root">A folder that holds the project and its dependencies.</param>
    /// <returns>The value that the expression, or else the entry point, gave.</returns>
    public static string RunProject(string root, string project, string expression = "")
    {
        const string Script = """
            async ([files, project, expression]) => {
                const children = (folder) => [...new Set(Object.keys(files)
                    .filter((file) => file.startsWith(folder + "/"))
                    .map((file) => folder + "/" + file.slice(folder.length + 1).split("/")[0]))];
                const resolve = (base, path) => path.split("/")
                    .reduce((parts, part) => (part == ".." ? parts.slice(0, -1) : [...parts, part]), base.split("/"))
                    .join("/");
                const loader = new qdk.ProjectLoader({
                    readFile: async (path) => files[path] ?? null,
                    listDirectory: async (folder) => children(folder).map((path) => [path, path in files ? 1 : 2]),
                    resolvePath: async (base, path) => resolve(base, path),
                    fetchGithub: async () => "",
                    findManifestDirectory: async () => project,
                });
                const loaded = await loader.load_project_with_deps(project);
                let last;
                qdk.run({ ...loaded, profile: "unrestricted" }, expression, (event) => (last = JSON.parse(event)), 1);
                return last;
            }
            """;
        JsonObject files = [];
        foreach (string path in Directory.GetFiles(root, "*", SearchOption.AllDirectories))
        {
            files["root/" + Path.GetRelativePath(root, path).Replace('\\', '/')] = File.ReadAllText(path);
        }

        using var engine = new QdkEngine(1);
        JsonNode outcome = engine.Call(Script, new JsonArray(files, "root/" + project, expression));
        Assert.True((bool)outcome["success"]!, outcome.ToJsonString());
        return (string)outcome["result"]!;
    }

    private static string WithBraketGates(string text) =>
        text.Replace("OPENQASM 3.0;\nqubit", $"OPENQASM 3.0;\n{BraketGates}qubit");
}
