using System.Globalization;
using System.Text.RegularExpressions;
using TrotterLcu.Export.Circuits;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Blocks;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Circuits.Hardware;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Sampling.States;
using TrotterLcu.Simulation.FullState;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Circuits.Phasing;
using TrotterLcu.Tests.Simulation.FullState;

namespace TrotterLcu.Tests.Sampling.Circuits.Hardware;

/// <summary>The Q# defines the gates. These tests hold the decomposition and its writers to the QDK.</summary>
public class DecomposerTests
{
    private const ulong Seed = 5;

    [Theory]
    [InlineData(CircuitKind.AncillaFree, QirProfile.Base)]
    [InlineData(CircuitKind.Hadamard, QirProfile.Base)]
    [InlineData(CircuitKind.Hadamard, QirProfile.AdaptiveRIF)]
    [InlineData(CircuitKind.Reset, QirProfile.AdaptiveRI)]
    [InlineData(CircuitKind.Coherent, QirProfile.AdaptiveRI)]
    public void RandomCircuitsHaveTheVeryQirThatTheQdkCompiles(CircuitKind kind, QirProfile profile)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            CircuitFamily circuits = Stretched.Family(seed, kind) with
            {
                Cost = seed % 2 == 1 ? CostModel.Cnots : CostModel.Rotations,
            };
            var basis = PauliString.FromLabel(new Random(seed).GetItems<char>("IXYZ", Stretched.Qubits));
            AssertSameQir(circuits, AnyStart(seed), seed == 0 ? PauliString.Identity : basis, profile);
        }
    }

    [Theory]
    [InlineData(CircuitKind.AncillaFree, QirProfile.Base)]
    [InlineData(CircuitKind.Hadamard, QirProfile.Base)]
    [InlineData(CircuitKind.Reset, QirProfile.AdaptiveRI)]
    public void PhasedCircuitsHaveThatQirToo(CircuitKind kind, QirProfile profile)
    {
        CircuitFamily circuits = Phased.Family(Phased.Rotations((int)kind), Phased.Qubits, 9, kind, segments: 2);
        AssertSameQir(circuits, ProductState.Parse("r+01", Phased.Qubits), PauliString.FromLabel("XZIY"), profile);
    }

    [Fact]
    public void ThoseCircuitsHaveEveryKindOfBlockAndOfGate()
    {
        CircuitFamily[] families = [.. Enum.GetValues<CircuitKind>().Select(kind => Stretched.Family(0, kind))];
        IEnumerable<Type> met = families
            .Append(Phased.Family(Phased.Rotations(0), Phased.Qubits, 9))
            .Select(circuits => circuits.Circuit(AnyStart(0), default))
            .SelectMany(blocks => blocks.Concat(blocks.Runs().Select(run => run.Block)))
            .Select(block => block.GetType());
        IEnumerable<Type> kinds = typeof(CircuitBlock)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(CircuitBlock)));
        Assert.Empty(kinds.Except(met));

        IEnumerable<HardwareGate> gates = families.SelectMany(circuits =>
            Hardware(circuits, AnyStart(0), default, QirProfile.AdaptiveRI).Kinds
        );
        Assert.Empty(Enum.GetValues<GateName>().Except(gates.Select(gate => gate.Name)));
    }

    [Fact]
    public void IdleQubitsWideStringsAndExtremeAnglesHaveThatQirToo()
    {
        PauliString wide = PauliString.On(1, 'Y').Times(PauliString.On(65, 'X'), out _);
        double[] angles = [0, 1, -2.5e-7, 1e-30, 3e21, 1e15];
        var schedule = new TrotterSchedule([], [], [.. angles.Select(angle => new PauliRotation(wide, angle))], 1);
        var circuits = new CircuitFamily(70, CircuitKind.AncillaFree, schedule, null);
        AssertSameQir(circuits, ProductState.Parse("zero", 70), wide, QirProfile.Base);
    }

    [Theory]
    [InlineData(CircuitFormat.Qasm, "h x z s sdg ry rz cx cz ccx rxx ryy rzz")]
    [InlineData(CircuitFormat.Qasm2, "h x z s sdg ry rz cx cz ccx")]
    [InlineData(CircuitFormat.Braket, "h x z s si ry rz cnot cz ccnot xx yy zz")]
    public void TheQdkReadsEachOpenQasmAsTheMeanOperator(CircuitFormat format, string allowed)
    {
        CircuitFamily circuits = Stretched.Family(0, CircuitKind.Coherent, repeats: 1);
        string text = Text(Hardware(circuits, ProductState.Parse("+r1", 3), default, QirProfile.AdaptiveRI), format);
        using var engine = new QdkEngine(1);
        AssertIsMeanOperator(circuits, Qdk.Qir(engine, "c.qasm", text, "adaptive_ri"));

        // The QDK reads more than some receivers do, so the numbers and the names are checked apart.
        Assert.DoesNotMatch(@"\d[eE]", text);
        IEnumerable<string> used = Regex
            .Matches(text, @"(?m)^(?!measure|qreg|qubit|reset)(\w+)(\(.*\))? q\[")
            .Select(call => call.Groups[1].Value);
        Assert.Equal(allowed.Split(' ').Order(), used.Distinct().Order());
    }

    [Fact]
    public void QirWithOnlyZzBondsKeepsItsOperatorAndDeclaresWhatItCalls()
    {
        CircuitFamily circuits = Stretched.Family(0, CircuitKind.Coherent, repeats: 1);
        HardwareCircuit circuit = Hardware(
            circuits,
            ProductState.Parse("+r1", 3),
            default,
            QirProfile.AdaptiveRIF,
            BondGates.OnlyZz
        );
        string qir = Text(circuit, CircuitFormat.Qir);
        AssertIsMeanOperator(circuits, qir);
        Assert.DoesNotMatch("__(rxx|ryy|cy|swap|sx)__", qir);

        IEnumerable<string> Functions(string keyword) =>
            Regex.Matches(qir, $@"{keyword} void @(\w+)").Select(line => line.Groups[1].Value).Order();
        Assert.Equal(Functions("call").Distinct(), Functions("declare"));
    }

    private static void AssertSameQir(CircuitFamily circuits, StartState start, PauliString basis, QirProfile profile)
    {
        var program = new QSharpProgram(circuits, start, Seed, 0, 1);
        string compiled = Qdk.Compile(program.EntryPoint(basis), profile);
        HardwareCircuit circuit = Hardware(circuits, start, basis, profile);
        string written = Text(circuit, CircuitFormat.Qir);

        // The Q# works out a round's angles itself, with another library's arctangent.
        string Rounded(string qir) =>
            Regex.Replace(qir, @"(?<=__ry__body\(double )[-.\d]+", angle =>
                (Math.Round(double.Parse(angle.Value, CultureInfo.InvariantCulture), 12) + 0).ToString(
                    CultureInfo.InvariantCulture
                )
            );
        Assert.Equal(Rounded(compiled), Rounded(written));
        Assert.Equal((QirReader.Read(compiled).Gates, program.Weights[0]), (circuit.Gates, circuit.Weight));
    }

    private static void AssertIsMeanOperator(CircuitFamily circuits, string qir)
    {
        var circuit = new CompiledQir(QirReader.Read(qir));
        using var simulator = new QirSimulator(circuit.Qubits);
        simulator.Postselect(circuit);
        Ket actual = Ket.Build.DenseOfArray(simulator.State.ToRegister()[..(1 << Stretched.Qubits)]);
        Ket expected = Dense.Whole(circuits) * Dense.State("+r1");
        Assert.Equal(expected.L2Norm(), actual.L2Norm(), 1e-12);
        Assert.Equal(1, expected.Normalize(2).ConjugateDotProduct(actual.Normalize(2)).Magnitude, 1e-12);
    }

    private static HardwareCircuit Hardware(
        CircuitFamily circuits,
        StartState start,
        PauliString basis,
        QirProfile profile,
        BondGates bonds = BondGates.All
    ) => new(new DrawnCircuit(circuits, circuits.Circuit(start, basis), new RandomStream(Seed, 0)), profile, bonds);

    private static string Text(HardwareCircuit circuit, CircuitFormat format)
    {
        using var text = new StringWriter();
        CompiledCircuit.Write(circuit, text, format, default);
        return text.ToString();
    }

    private static PreparedState AnyStart(int seed)
    {
        Gate[] gates =
        [
            Gate.Rotation(PauliString.FromLabel("YIX"), 0.4).ControlledBy(1),
            Gate.PhasedPauli(PauliString.FromLabel("ZY"), seed).ControlledBy(2),
            Gate.Rotation(PauliString.Identity, 0.3).ControlledBy(0),
            Gate.PhasedPauli(PauliString.FromLabel("XYZ"), 1),
            Gate.Rotation(PauliString.FromLabel("YY"), -0.7),
        ];
        return new PreparedState(RandomCircuits.Start(seed, Stretched.Qubits), gates, "some gates");
    }
}
