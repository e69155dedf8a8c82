using System.Text.Json.Nodes;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Export.Circuits;

/// <summary>
/// A planned evolution as a Q# project, which a Q# program of your own can take as a dependency. It prepares no state
/// and measures no observable. Immutable.
/// </summary>
public sealed class QSharpEvolution
{
    // Every segment of every draw is a literal in the source. The QDK compiles that in 32-bit WebAssembly memory, and
    // takes about 200 bytes for each character.
    private const long MostSegmentsInAll = 200_000;
    private const int MostCharacters = 8_000_000;

    private QSharpEvolution(ulong seed, double[] weights, Dictionary<string, string> files)
    {
        Seed = seed;
        Weights = weights.AsReadOnly();
        Files = files.AsReadOnly();
    }

    public ulong Seed { get; }

    /// <summary>Each draw's signed weight, with μ² included. A plan with nothing random has one draw.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The project's files, by their paths within its folder.</summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    /// <param name="options">
    /// Only its <see cref="ExportOptions.Circuits"/> and <see cref="ExportOptions.Seed"/> are used.
    /// </param>
    /// <exception cref="InputException">
    /// The draws are too few to stand for the evolution, or too long to write out.
    /// </exception>
    public static QSharpEvolution Draw(Plan plan, ExportOptions options)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(options);
        Exporter.RequireWritable(plan, options.Circuits);
        int draws = plan.Circuits.IsSampled ? options.Circuits : 1;
        if (plan.Circuits.IsSampled && (double)draws * plan.Summary.Segments > MostSegmentsInAll)
        {
            throw TooLong(plan, draws);
        }

        ulong seed = options.Seed ?? RunOptions.DrawSeed();
        var unusedStart = ProductState.Parse("zero", plan.Circuits.Qubits);
        var program = new QSharpProgram(
            plan.Circuits,
            unusedStart,
            CircuitSet.Stream(seed, point: 0, group: 0),
            0,
            draws
        );
        string drawn = program.Evolution() + "\n";
        if (drawn.Length > MostCharacters)
        {
            throw TooLong(plan, draws);
        }

        double muSquared = Math.Pow(plan.Summary.LcuOneNorm, 2);
        double[] weights = [.. program.Weights.Select(weight => muSquared * weight)];

        Dictionary<string, string> files = new()
        {
            ["qsharp.json"] = "{}\n",
            ["src/Main.qs"] = Interface(plan, seed, weights),
            ["src/Draws.qs"] = drawn,
        };
        foreach (JsonNode? source in QdkEngine.Library())
        {
            files[$"src/{source![0]}"] = (string)source[1]!;
        }

        return new QSharpEvolution(seed, weights, files);
    }

    private static InputException TooLong(Plan plan, int draws) =>
        new(
            $"{draws} draws of {plan.Summary.Segments} segments are too many for one Q# project, which holds up to "
                + $"{MostSegmentsInAll} segments and {MostCharacters / 1_000_000} MB. "
                + "Use fewer `Circuits`, a larger `TargetError` or a shorter `time`."
        );

    // The first lines hold numbers and the names of our own methods, and no text of the user's.
    private static string Interface(Plan plan, ulong seed, double[] weights) =>
        FormattableString.Invariant(
            $$"""
            // exp(-iHt) for t = {{plan.Time}}, planned by trotter-lcu with the method {{plan.Summary.Method}} and drawn
            // with the seed {{seed}}. The plan's proven error, in spectral norm, is at most
            // {{plan.Summary.ErrorBound}}.

            import Std.Diagnostics.Fact;

            /// # Summary
            /// The length of the register that the evolution acts on. It allocates its own ancillas.
            function QubitCount() : Int {
                {{plan.Circuits.Qubits}}
            }

            /// # Summary
            /// The draws are numbered from 0 to one below this.
            function DrawCount() : Int {
                {{weights.Length}}
            }

            /// # Summary
            /// Applies one draw, and returns the weight by which to multiply whatever the shot goes on to measure.
            /// The weighted mean over the draws estimates the result under exp(-iHt), within twice the plan's error
            /// plus its square, times the size of what is measured.
            ///
            /// # Remarks
            /// A shot that evolves several times must use different draws, and multiply their weights.
            /// The draws stand for the evolution's action on a state, without its phase, so there is no
            /// controlled form.
            operation ApplyEvolution(draw : Int, qubits : Qubit[]) : Double {
                Weight(draw, RunDraw(draw, qubits))
            }

            /// # Summary
            /// Applies one draw and returns its ancillas' outcomes, for hardware that cannot compute with them.
            operation RunDraw(draw : Int, qubits : Qubit[]) : Result[] {
                Fact(draw >= 0 and draw < DrawCount(), "The draw must be from 0 to DrawCount() - 1.");
                Fact(Length(qubits) == QubitCount(), "The register must have QubitCount() qubits.");
                Draws.RunDraw(draw, qubits)
            }

            /// # Summary
            /// The weight of a shot in which `RunDraw` returned these outcomes.
            function Weight(draw : Int, outcomes : Result[]) : Double {
                let weights = {{QSharpLiteral.List(weights, QSharpLiteral.Of)}};
                mutable weight = weights[draw];
                for outcome in outcomes {
                    if outcome == One {
                        weight *= {{(plan.Circuits.Shape.Postselects ? "0.0" : "-1.0")}};
                    }
                }
                weight
            }

            export QubitCount, DrawCount, ApplyEvolution, RunDraw, Weight;

            """
        );
}
