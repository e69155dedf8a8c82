using System.Text;
using CsCheck;
using PureHDF;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

public class HamiltonianFileTests
{
    // Each is 0.5 I − 0.25 X0 Z1.
    private static readonly string[] Spellings =
    [
        "0.5 - 0.25 X0 Z1",
        "H = 5e-1 I -2.5E-1*x0*z1",
        "0.5 \u2212 0.25 Z1 X0",
        "0.5 - 0.125 X0 Z1 - 0.125 Z1 X0",
        "0.5 + 0.25j Y0 Z0 Z1",
        "0.5 [] +\n(-0.25+0j) [X0 Z1]",
        "QubitOperator:\n0.5 [] +\n-(0.25+0j) [X0 Z1]\n",
        "{(): 0.5, ((0, 'X'), (1, 'Z')): -0.25}",
        "SparsePauliOp(['II', 'ZX'],\n   coeffs=[ 0.5 +0.j, -0.25+0.j])",
        "[('II', (0.5+0j)), ('ZX', (-0.25+0j))]",
        "[('', [], np.complex128(0.5+0j)), ('XZ', [0, 1], np.complex128(-0.25+0j))]",
        "<SparseObservable with 2 terms on 2 qubits: (0.5+0j)() + (-0.25+0j)(Z_1 X_0)>",
        "0.5 * II\n- 0.25 * ZX",
        "0.5 * (\n  1.0 * II\n  - 0.5 * ZX\n)",
        """{"paulis": [{"label": "II", "coeff": {"real": 0.5}}, {"label": "ZX", "coeff": {"real": -0.25, "imag": 0.0}}]}""",
        "0.5 * I(0) + -0.25 * (X(0) @ Z(1))",
        "(\n    0.5 * I([0, 1])\n  + -0.25 * (X('a') @ Z('b'))\n)",
        "0.5 * I\n+ -0.25 * X(0) @ Z(1)",
        "  (0.5) [I0,1]\n+ ((-0.25+0j)) [X0 Z1]",
        "0.500*I-0.250*X(q(0))*Z(q(1))",
        "0.500*I-0.250*X(q(0, 0))*Z(q(0, 1))",
        "cirq.PauliSum(cirq.LinearDict({frozenset(): 0.5, frozenset({(cirq.LineQubit(1), cirq.Z), (cirq.LineQubit(0), cirq.X)}): (-0.25+0j)}))",
        """{"cirq_type": "PauliSum", "items": [[[], 0.5], [[[{"cirq_type": "LineQubit", "x": 0}, {"cirq_type": "_PauliX"}], [{"cirq_type": "LineQubit", "x": 1}, {"cirq_type": "_PauliZ"}]], {"cirq_type": "complex", "real": -0.25, "imag": 0.0}]]}""",
        "(0.5,0)  + (-0.25,0) X 0 Z 1",
        """{"qubit_count": "2", "operator_list": [{"coef": {"real": "0.5", "imag": "0"}, "pauli_list": ""}, {"coef": {"real": "-0.25", "imag": "0"}, "pauli_list": [{"index": "0", "pauli_id": "1"}, {"index": "1", "pauli_id": "3"}]}]}""",
        "[0.5+0j] II\n[-0.25+0j] XZ",
        "(0.5+0i) + (-0.25+0i) * X0Z1",
        "0.5 II\n-0.25 XZ",
        "ii 0.5\r\n\r\nxz -0.25 # bond\r\n",
        "II\t(0.5+0j)\nXZ\t(-0.25+0j)",
        "0.5\n-0.25 X0 Z1",
        "My two spin model\npauli,coefficient\n\"I\",0.5\n\"X0 Z1\",-0.25\n,\n",
        ",label,real,imag\n0,II,0.5,0.0\n1,XZ,-0.25,0.0",
        "1 0.5 II\n2 -0.25 XZ",
        "Pauli;Wert\nII;0,5\nXZ;-0,25",
        "II,\"0,5\"\nXZ,\"-0,25\"",
        "II\n0.5\nXZ\n-0.25",
        """{"II": 0.5, "XZ": -0.25}""",
        """{"name": "h", "at": {"x": 0, "y": 0, "z": 1}, "h": {"II": [0.5, 0], "XZ": [-0.25, 1e-12]}}""",
        """[["II", 0.5], ["XZ", -0.25]]""",
        """{"paulis": ["II", "XZ"], "coeffs": [0.5, -0.25]}""",
        """[["II", "XZ"], [0.5, -0.25]]""",
        """[[{}, 0.5], [{"0": "X", "1": "Z"}, -0.25]]""",
        """[{"pauli": "I", "coefficient": 0.5}, {"pauli": "XZ", "qubits": [0, 1], "coefficient": -0.25}]""",
        """{"I": 0.5, "X0 Z1": -0.25}""",
    ];

    public static TheoryData<string> EverySpelling { get; } = [.. Spellings];

    [Theory]
    [MemberData(nameof(EverySpelling))]
    public void EverySpellingInEveryEncodingGivesTheSameOperator(string text)
    {
        foreach (
            Encoding encoding in new[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
            }
        )
        {
            PauliSum sum = HamiltonianFile
                .Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text)]), new ReadOptions())
                .Sum;
            Assert.Equal((2, 0.5), (sum.Qubits, sum.Identity));
            Assert.Equal([new PauliTerm(-0.25, PauliString.FromLabel("XZ"))], sum.Terms.ToArray());
        }
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("# nothing\n", "empty")]
    [InlineData("0.5 [X0] +", "cut short")]
    [InlineData("SparsePauliOp(['X', 'Y', 'Z'], coeffs=[0.5+0.j, ..., 1.+0.j])", "cut short")]
    [InlineData("0.5 X0\n0.25 Z0 Q1", "Line 2, column 9")]
    [InlineData("0.5 X0 Q1\n0.25 Z0", "Line 1, column 8")]
    [InlineData("XQ 0.5\nZZ 0.25", "Line 1, column 1")]
    [InlineData("XX,0.5\nZZ,\nYY,1", "Line 2")]
    [InlineData("XX 0.5\nZZZ 0.5", "3 letters")]
    [InlineData("label,value\nXX,n/a\nZZ,1", "Line 2")]
    [InlineData("label,value\ntwo words,0.5\nZZ,1", "Line 2")]
    [InlineData("label,value\ntwo words #1,0.5\nZZ,1", "Line 2")]
    [InlineData("value\n0.5\n0.25", "no label")]
    [InlineData("XX,NaN\nZZ,1", "NaN or infinite")]
    [InlineData("XX nan\nZZ 1", "NaN")]
    [InlineData("""{"XX": 1, "YY": NaN, "ZZ": 1}""", "NaN")]
    [InlineData("1e999 X0", "finite")]
    [InlineData("1 Z0 + 0.01j X0", "not Hermitian")]
    [InlineData("X0 Y0", "not Hermitian")]
    [InlineData("0,5 XX\n0,25 ZZ", "decimal comma")]
    [InlineData("Z0 -1", "coefficient or a constant")]
    [InlineData("0.5 X0 0.25 Z1", "before a new term")]
    [InlineData("0.5 [1^ 0]", "fermionic")]
    [InlineData("FermionOperator:\n0.5 [1^ 0]", "fermionic")]
    [InlineData("0.5 X99999999999", "limit")]
    [InlineData("&FCI NORB=1,\n 0.5 1 1 1 1", "no end")]
    [InlineData("&FCI NORB=1, IUHF=1 /\n 0.5 1 1 1 1", "unrestricted")]
    [InlineData("&FCI NORB=2 /\n 0.5 1 2 1 1\n 0.6 1 1 2 1", "symmetric partner")]
    [InlineData("&FCI NORB=99999 /", "limit")]
    [InlineData("""{"a": {"XX": 1}, "b": {"ZZ": 1}}""", "--key: a, b")]
    public void BadInputIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<InputException>(() => HamiltonianFile.Parse(text)).Message);

    [Theory]
    [InlineData("(")]
    [InlineData("[[")]
    [InlineData("electron_integrals: [")]
    public void DeepNestingIsRefused(string opening) =>
        Assert.Contains(
            "limit",
            Assert
                .Throws<InputException>(() => HamiltonianFile.Parse(opening + new string(opening[^1], 500) + "0.5"))
                .Message
        );

    [Fact]
    public void AssumptionsAreNotedAndCanBeOverridden()
    {
        Assert.Contains("--qubit-zero", Assert.Single(HamiltonianFile.Parse("0.5 XZ").Notes));
        Assert.Equal(PauliString.FromLabel("ZX"), HamiltonianFile.Parse("0.5 XZ", QubitZero.Right).Sum.Terms[0].Pauli);
        Assert.Contains("rounding noise", Assert.Single(HamiltonianFile.Parse("(1+1e-9j) X0").Notes));
        Assert.Equal(0.001, HamiltonianFile.Parse("0.123*X(q(0))+0.500*Z(q(0))").RoundingEstimate, 1e-12);
        Assert.Equal(0, HamiltonianFile.Parse("0.125 X0 + 0.5 Z0").RoundingEstimate);
    }

    [Fact]
    public void WritingAndReadingRoundTrip()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            PauliSum sum = RandomHamiltonian.Create(seed, 70, 1 + seed);
            string Label(PauliTerm term) => string.Concat(Enumerable.Range(0, 70).Select(qubit => term.Pauli[qubit]));
            string[] texts =
            [
                string.Join(" +\n", sum.Terms.Select(term => $"({term.Coefficient:R}+0j) [{term.Pauli}]")),
                string.Join("\n", sum.Terms.Select(term => $"{Label(term)},{term.Coefficient:E16}")),
                System.Text.Json.JsonSerializer.Serialize(sum.Terms.ToDictionary(Label, term => term.Coefficient)),
            ];
            Assert.All(texts, text =>
                Assert.Equal(sum.Terms.ToArray(), HamiltonianFile.Parse(text).Sum.Terms.ToArray())
            );
        }
    }

    [Fact]
    public void MutatedInputEndsInAResultOrAnInputError()
    {
        string[] samples =
        [
            .. Spellings,
            .. Directory.GetFiles(Repository.PathOf("examples")).Select(File.ReadAllText),
        ];
        var edit = Gen.Select(
            Gen.Int[0, 9999],
            Gen.Int[0, 3],
            Gen.String[Gen.Char["()[]{},;:'\"\\+-*.0129ejiIXq \n#=/&_"], 0, 2]
        );
        Gen.Select(Gen.Int[0, samples.Length - 1].Select(i => samples[i]), edit.Array[1, 3])
            .Sample(
                (text, edits) =>
                {
                    foreach ((int place, int removed, string added) in edits)
                    {
                        int at = place % (text.Length + 1);
                        text = text[..at] + added + text[Math.Min(text.Length, at + removed)..];
                    }

                    Exception? failure = Record.Exception(() => HamiltonianFile.Parse(text));
                    Assert.True(failure is null or InputException, $"{text}\n{failure}");
                },
                seed: "0000000000001",
                iter: 20_000,
                threads: 1
            );
    }

    [Fact]
    public void HamLibKeysAreListedAndPicked()
    {
        using var stream = new MemoryStream();
        new H5File
        {
            ["ham_JW-2"] = new H5Dataset("0.5 [] +\n-0.25 [X0 Z1]") { Attributes = { ["nqubits"] = 3L } },
            ["group"] = new H5Group { ["ham_BK-2"] = "1.0 [Z0]" },
        }.Write(stream);
        Reading Read(string? key, int cut = 0) =>
            HamiltonianFile.Read(new MemoryStream(stream.ToArray()[..^cut]), new ReadOptions { Key = key });
        Assert.Equal(["group/ham_BK-2", "ham_JW-2"], Assert.Throws<UnclearKeyException>(() => Read(null)).Keys.Order());
        Assert.Equal((3, 0.25), (Read("ham_JW-2").Sum.Qubits, Read("ham_JW-2").Sum.OneNorm));
        Assert.Equal(1, Read("ham_BK-2").Sum.OneNorm);
        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => Read("ham_JW-2", (int)stream.Length - 60)).Message
        );
    }
}
