using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;

namespace TrotterLcu.Tests.QuantumKernels;

/// <summary>The Q# project as the QDK's language service sees it: manifest, lints and @Test() operations.</summary>
public class QSharpProjectTests
{
    private const string Check = """
        async (files) => {
            const found = { problems: {}, tests: [] };
            const service = new qdk.LanguageService();
            const children = (folder) => [...new Set(Object.keys(files).filter((f) => f.startsWith(folder + "/"))
                .map((f) => folder + "/" + f.slice(folder.length + 1).split("/")[0]))];
            const loop = service.start_update_loop(
                (uri, version, diagnostics) =>
                    (found.problems[uri] = diagnostics.map((d) => `${d.severity}: ${d.message}`)),
                (tests) => (found.tests = tests.map((test) => test.callableName)),
                {
                    readFile: async (path) => files[path] ?? null,
                    listDirectory: async (folder) => children(folder).map((path) => [path, path in files ? 1 : 2]),
                    resolvePath: async (base, path) => base + "/" + path,
                    fetchGithub: async () => "",
                    findManifestDirectory: async () => "project",
                },
                () => Promise.resolve());
            service.update_document("project/src/Circuits.qs", 1, files["project/src/Circuits.qs"], "qsharp");
            await Promise.resolve();
            service.stop_update_loop();
            await loop;
            return { problems: Object.values(found.problems).flat(), tests: found.tests };
        }
        """;

    [Fact]
    public void TheProjectHasNoLintsAndItsTestsPass()
    {
        using var engine = new QdkEngine(1);
        JsonNode found = engine.Call(Check, Files());

        // An editor greys out the form of an operation that is for another profile.
        const string OtherProfile = "hint: this code is not included in the current compilation";
        IEnumerable<string> problems = found["problems"]!.AsArray().Select(problem => (string)problem!);
        Assert.All(problems, problem => Assert.StartsWith(OtherProfile, problem));
        Assert.Equal(
            Files().Sum(file => ((string)file.Value!).Split("@Test()").Length - 1),
            found["tests"]!.AsArray().Count
        );
        Assert.NotEmpty(found["tests"]!.AsArray());
        foreach (JsonNode? test in found["tests"]!.AsArray())
        {
            engine.Run($"{test}()", Sources(Files()));
        }
    }

    [Fact]
    public void ALintAndAFlippedSignAreNoticed()
    {
        using var engine = new QdkEngine(1);
        JsonObject files = Files();
        files["project/src/Gates.qs"] = ((string)files["project/src/Gates.qs"]!).Replace(
            "R1(-angle, control);",
            "R1(angle, control);;"
        );
        Assert.Contains(engine.Call(Check, files)["problems"]!.AsArray(), problem =>
            ((string)problem!).StartsWith("error: redundant semicolon", StringComparison.Ordinal)
        );
        Assert.Contains(
            "Wrong phase",
            Assert
                .Throws<InvalidOperationException>(() =>
                    engine.Run("Tests.GateTests.AControlledRotationOfTheIdentityIsAPhase()", Sources(files))
                )
                .Message
        );
    }

    private static JsonObject Files()
    {
        string root = Repository.PathOf("QuantumKernels");
        return new JsonObject(
            Directory
                .GetFiles(Path.Combine(root, "src"), "*.qs", SearchOption.AllDirectories)
                .Append(Path.Combine(root, "qsharp.json"))
                .Select(path =>
                    KeyValuePair.Create(
                        "project/" + Path.GetRelativePath(root, path).Replace('\\', '/'),
                        (JsonNode?)File.ReadAllText(path)
                    )
                )
        );
    }

    private static JsonArray Sources(JsonObject files) =>
        new([
            .. files
                .Where(file => file.Key.EndsWith(".qs", StringComparison.Ordinal))
                .Select(file => new JsonArray(file.Key, (string)file.Value!)),
        ]);
}
