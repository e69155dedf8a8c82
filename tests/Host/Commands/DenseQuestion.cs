using System.Numerics;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Host.Commands;

/// <summary>
/// A question from an entangled start, with its true value and the one that a single Trotter step gives.
/// </summary>
/// <param name="Options">All but the planning and running options.</param>
internal sealed record DenseQuestion(string Options, string[] Names, Complex Truth, Complex OneTrotterStep)
{
    public const string OneStep = "--order 1 --segments 1 --term-order given";

    private const string Terms = "0.9 + 0.8 X0 Y1 - 0.7 Z1 Z2 + 0.6 Z0 - 0.5 X1 + 0.4 Y2";
    private const string Problem = $"--terms \"{Terms}\" --state \"0.8 |001> + 0.6 |111>\"";

    private static readonly PauliSum H = PauliSum.Parse(Terms);
    private static readonly Ket Start = (Dense.State("001") * 0.8) + (Dense.State("111") * 0.6);

    public static DenseQuestion Named(string name) => name == "amplitude" ? Amplitude(0.8) : Correlator(0.4);

    /// <summary>
    /// Each part is right within its error bar and bias bound. Returns the wider of those tolerances.
    /// </summary>
    public double AssertRight(JsonNode result)
    {
        JsonArray parts = result["points"]![0]!["observables"]!.AsArray();
        Assert.Equal(Names, parts.Select(part => (string?)part!["name"]));
        double widest = 0;
        foreach ((JsonNode? part, double truth) in parts.Zip([Truth.Real, Truth.Imaginary]))
        {
            double tolerance = (4 * ((double?)part!["standardError"] ?? 0)) + (double)part["biasBound"]! + 1e-9;
            Assert.Equal(truth, (double)part["estimate"]!, tolerance);
            widest = Math.Max(widest, tolerance);
        }

        return widest;
    }

    private static DenseQuestion Amplitude(double time)
    {
        // The larger problem evolves forwards and backwards by half the time.
        Complex Value(Func<double, Operator> evolve) =>
            (evolve(-time / 2) * Start).ConjugateDotProduct(evolve(time / 2) * Start);
        Complex truth = Start.ConjugateDotProduct(Exact(time) * Start);
        return new DenseQuestion($"{Problem} --time {time} --amplitude", ["re", "im"], truth, Value(Trotter));
    }

    private static DenseQuestion Correlator(double time)
    {
        Operator a = Dense.Pauli(PauliString.On(0, 'Y'), 3);
        Operator b = Dense.Pauli(PauliString.On(1, 'Y'), 3);
        Complex Value(Operator evolution) => (evolution * Start).ConjugateDotProduct(a * evolution * b * Start);
        string options = $"{Problem} --time {time} --observable Y0 --correlate Y1";
        return new DenseQuestion(options, ["re Y0", "im Y0"], Value(Exact(time)), Value(Trotter(time)));
    }

    private static Operator Exact(double time) => Dense.Exp(Dense.Sum(H, 3) * new Complex(0, -time));

    private static Operator Trotter(double time) =>
        H.TermsWithIdentity.Aggregate(Dense.Identity(3), (earlier, term) =>
            Dense.Rotation(term.Pauli, term.Coefficient * time, 3) * earlier
        );
}
