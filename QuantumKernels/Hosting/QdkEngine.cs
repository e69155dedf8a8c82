using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.ClearScript;
using Microsoft.ClearScript.JavaScript;
using Microsoft.ClearScript.V8;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.QuantumKernels.Hosting;

/// <summary>
/// The QDK's compiler and simulator, one WebAssembly module in an embedded V8, with our Q# library loaded. The QDK
/// seeds its generator once per engine, so a repeatable run needs an engine of its own. Not for several threads at
/// once.
/// </summary>
internal sealed class QdkEngine : IDisposable
{
    private static readonly Lazy<byte[]> Module = new(() => Resource("qsc_wasm_bg.wasm"));

    // Runtimes are reused and never disposed. All share the module's compiled code, and V8 can deadlock if it collects
    // that code while one of them is being torn down.
    private static readonly ConcurrentStack<V8Runtime> Idle = [];
    private readonly V8Runtime runtime = Idle.TryPop(out V8Runtime? idle) ? idle : new V8Runtime();
    private readonly V8ScriptEngine engine;

    public QdkEngine(ulong seed)
    {
        var random = new RandomStream(seed);
        engine = runtime.CreateScriptEngine();
        engine.AddHostObject("randomByte", () => random.NextIndex(256));
        engine.Execute(Text("environment.js"));
        engine.DocumentSettings.AddSystemDocument("qdk", ModuleCategory.Standard, Text("qsc_wasm.js"));
        ((ITypedArray<byte>)engine.Evaluate($"globalThis.bytes = new Uint8Array({Module.Value.Length})")).WriteBytes(
            Module.Value,
            0,
            (ulong)Module.Value.Length,
            0
        );
        engine.Execute(
            new DocumentInfo { Category = ModuleCategory.Standard },
            "import * as qdk from 'qdk'; globalThis.qdk = qdk;"
        );
        engine.Execute("qdk.initSync({ module: bytes });");
    }

    /// <summary>The library's sources, each as [file name, text].</summary>
    public static JsonArray Library() =>
        new([
            .. typeof(QdkEngine)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.EndsWith(".qs", StringComparison.Ordinal))
                .Select(name => new JsonArray(name, Text(name))),
        ]);

    /// <summary>Runs a Q# expression once, and returns its messages and state dumps in order.</summary>
    public JsonArray Run(string expression, JsonArray sources, CancellationToken cancellation = default)
    {
        const string Script = """
            ([sources, expression]) => {
                const events = [];
                qdk.run(program(sources, "unrestricted"), expression, (event) => events.push(JSON.parse(event)), 1);
                return events;
            }
            """;
        JsonArray events = Call(Script, new JsonArray(sources, expression), cancellation).AsArray();
        JsonNode result = events[^1]!;
        events.RemoveAt(events.Count - 1);
        return (bool?)result["success"] == true
            ? events
            : throw new InvalidOperationException($"The Q# program failed: {result["result"]?.ToJsonString()}");
    }

    /// <summary>
    /// Calls a JavaScript function, which may be asynchronous. Values cross as JSON, so they are never read as code.
    /// </summary>
    public JsonNode Call(string function, JsonNode argument, CancellationToken cancellation = default)
    {
        engine.Global["argument"] = argument.ToJsonString();

        // An interrupt stops the script at once. The callback, polled every two seconds, catches one that came too
        // early.
        using CancellationTokenRegistration interrupt = cancellation.Register(engine.Interrupt);
        engine.ContinuationCallback = () => !cancellation.IsCancellationRequested;
        cancellation.ThrowIfCancellationRequested();
        try
        {
            // Pending promises are settled before Execute returns.
            engine.Execute(
                $$"""
                globalThis.outcome = null;
                (async () => ({{function}})(JSON.parse(argument)))().then(
                    (value) => (outcome = { value }),
                    (error) => (outcome = { error: error instanceof Error ? error.message : JSON.stringify(error) }));
                """
            );
        }
        catch (ScriptInterruptedException)
        {
            throw new OperationCanceledException(cancellation);
        }

        JsonNode? outcome = JsonNode.Parse((string)engine.Evaluate("JSON.stringify(outcome)"));
        return outcome?["value"] ?? throw new InvalidOperationException($"The QDK failed: {outcome?["error"]}");
    }

    public void Dispose()
    {
        engine.Dispose();
        runtime.CollectGarbage(exhaustive: false);
        Idle.Push(runtime);
    }

    private static string Text(string name) => System.Text.Encoding.UTF8.GetString(Resource(name));

    private static byte[] Resource(string name)
    {
        using Stream stream = typeof(QdkEngine).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
