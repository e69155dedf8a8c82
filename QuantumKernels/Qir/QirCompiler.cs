using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;

namespace TrotterLcu.QuantumKernels.Qir;

/// <summary>
/// Compiles entry points against our Q# library. Thread-safe: each call in progress has an engine of its own.
/// </summary>
internal static class QirCompiler
{
    /// <summary>Each engine holds a compiler in memory of its own, so more than this are not worth starting.</summary>
    public const int MostThreads = 16;

    // QIR has no loops, and the QDK unrolls a circuit in 32-bit WebAssembly memory.
    private const int MostGates = 200_000;

    // Compiling draws no random numbers, so engines are kept: a new one costs as much as several circuits.
    private static readonly ConcurrentStack<QdkEngine> Idle = [];

    /// <summary>The least that the circuit needs. Under the base profile each reset would take a fresh qubit.</summary>
    public static QirProfile ProfileFor(CircuitKind kind) =>
        kind.MeasuresMidway() ? QirProfile.AdaptiveRI : QirProfile.Base;

    /// <exception cref="InputException">The circuits are too long to compile.</exception>
    public static void RequireShort(CircuitFamily circuits)
    {
        GateCount mean = GateCounter.Mean(circuits);
        double gates = Math.Max(mean.Rotations + mean.Cnots + mean.Toffolis, circuits.Schedule.Segments);
        if (gates > MostGates)
        {
            throw new InputException(
                $"A circuit can be compiled to QIR with up to {MostGates} rotations, CNOTs and Toffolis, "
                    + $"but this plan has about {gates:0}. Use a larger `TargetError` or a shorter `time`."
            );
        }
    }

    public static string Compile(string entryPoint, QirProfile profile, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        JsonArray sources = QdkEngine.Library();
        sources.Add(new JsonArray("Main.qs", entryPoint));
        QdkEngine engine = Idle.TryPop(out QdkEngine? free) ? free : new QdkEngine(0);
        try
        {
            const string Script = "([sources, profile]) => qdk.get_qir(program(sources, profile))";
            string qir = (string)engine.Call(Script, new JsonArray(sources, profile.Name()), cancellation)!;
            Idle.Push(engine);
            return qir;
        }
        catch
        {
            // A call that was cut short leaves the module's heap in an unknown state.
            engine.Dispose();
            throw;
        }
    }
}
