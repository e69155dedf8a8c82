using System.Text;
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
        """
            {"paulis": [{"label": "II", "coeff": {"real": 0.5}},
             {"label": "ZX", "coeff": {"real": -0.25, "imag": 0.0}}]}
            """,
        "0.5 * I(0) + -0.25 * (X(0) @ Z(1))",
        "(\n    0.5 * I([0, 1])\n  + -0.25 * (X('a') @ Z('b'))\n)",
        "0.5 * I\n+ -0.25 * X(0) @ Z(1)",
        "  (0.5) [I0,1]\n+ ((-0.25+0j)) [X0 Z1]",
        "0.500*I-0.250*X(q(0))*Z(q(1))",
        "0.500*I-0.250*X(q(0, 0))*Z(q(0, 1))",
        "cirq.PauliSum(cirq.LinearDict({frozenset(): 0.5, frozenset({(cirq.LineQubit(1), "
            + "cirq.Z), (cirq.LineQubit(0), cirq.X)}): (-0.25+0j)}))",
        """
            {"cirq_type": "PauliSum", "items": [[[], 0.5], [[[{"cirq_type": "LineQubit", "x": 0},
             {"cirq_type": "_PauliX"}], [{"cirq_type": "LineQubit", "x": 1}, {"cirq_type": "_PauliZ"}]],
             {"cirq_type": "complex", "real": -0.25, "imag": 0.0}]]}
            """,
        "(0.5,0)  + (-0.25,0) X 0 Z 1",
        """
            {"qubit_count": "2", "operator_list": [{"coef": {"real": "0.5", "imag": "0"}, "pauli_list": ""},
             {"coef": {"real": "-0.25", "imag": "0"}, "pauli_list": [{"index": "0", "pauli_id": "1"},
             {"index": "1", "pauli_id": "3"}]}]}
            """,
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
        "0.5\n-0.25 X0, Z1",
        "0.5 - 0.25 [X0,Z1]",
        "0.5 * (I ^ I) - 0.25 * (Z ^ X)",
        "0.5 * I^I + (-0.25 * Z) ^ X",
        "[('II', 0.5), ('-ZX', 0.25)]",
        "[('+II', 0.5), ('iZX', 0.25j)]",
        """{"I": 0.5, "-X0 Z1": 0.25}""",
        "II 0.5\n-XZ 0.25",
        "-II -0.5\n+XZ -0.25",
        "0.5 II\n0.25 -XZ",
        "0.5,II\n0.25,-XZ",
        "0.5 * qml.Identity(0) - 0.25 * qml.PauliX(wires=0) @ qml.Z(1)",
        "np.float64(0.5) * pennylane.I(0) + numpy.complex128(-0.25+0j) * (X(0) @ Z(1))",
        "0.5 + ((-0.25+0j)*cirq.X(cirq.LineQubit(0))*cirq.Z.on(cirq.LineQubit(1)))",
        "0.5 - 0.25 * cudaq.spin.x(0) * spin.z(1)",
        "qiskit.quantum_info.SparsePauliOp(['II', 'ZX'], coeffs=[0.5, numpy.float64(-0.25)])",
        """SparsePauliOp.from_list([["II", 0.5], ["ZX", -0.25]])""",
        "PauliSumOp(SparsePauliOp(['II', 'ZX'], coeffs=[1.+0.j, -0.5+0.j]), coeff=0.5)",
        "cirq.PauliSum(cirq.LinearDict({frozenset(): 0.5, frozenset({(cirq.GridQubit(0, "
            + "0), cirq.X), (cirq.GridQubit(0, 1), cirq.Z)}): -0.25}))",
        """
            [{"string": [], "coefficient": [0.5, 0.0]}, {"string": [[["q", [0]], "X"], [["q", [1]], "Z"]],
             "coefficient": [-0.25, 0.0]}]
            """,
        """
            [{"string": [], "coefficient": 0.5}, {"string": [[["a", [0]], "X"], [["b", [0]], "Z"]],
             "coefficient": "-0.25"}]
            """,
        """
            {"terms": [{"pauli_ops": [], "coefficient": {"real": 0.5}}, {"pauli_ops": [{"qubit": 0, "op": "X"},
             {"qubit": 1, "op": "Z"}], "coefficient": {"real": -0.25}}]}
            """,
        "<SparseObservable with 3 terms on 2 qubits: (0.5+0j)() + (-0.25+0j)(Z_1 +_0) + (0.25+0j)(Z_1 -_0)>",
        "[('', [], 0.5), ('X0', [0, 1], -0.25), ('X1', [0, 1], 0.25)]",
        "0.5 - 0.25 X0 + 0.5 X0 n1",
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
    [InlineData("0.5 [1^ 0]", "conjugate is missing")]
    [InlineData("BosonOperator:\n0.5 [0^ 0]", "Map it to qubits")]
    [InlineData("0.5 X99999999999", "limit")]
    [InlineData("&FCI NORB=1,\n 0.5 1 1 1 1", "no end")]
    [InlineData("&FCI NORB=1, IUHF=1 /\n 0.5 1 1 1 1", "unrestricted")]
    [InlineData("&FCI NORB=2 /\n 0.5 1 2 1 1\n 0.6 1 1 2 1", "symmetric partner")]
    [InlineData("&FCI NORB=1, TREL=.TRUE. /\n 0.5 1 1 1 1", "relativistic")]
    [InlineData("&FCI NORB=1 /\n (0.5,0.1) 1 1 0 0", "complex")]
    [InlineData("&FCI NORB=4, UHF=.TRUE. /\n 0.5 1 2 0 0", "different spins")]
    [InlineData("&FCI NORB=1 /\n 1 1 1 1 1\n 0 0 0 0 0\n 1 1 1 0 0\n 0 0 0 0 0", "second constant record")]
    [InlineData("&FCI NORB=1, IUHF=1 /\n 1 1 1 1 1\n 1 1 1 0 0", "wrong block")]
    [InlineData("-2000 [] + 0.001 [X0] + 0.0015j [Y0]", "not Hermitian")]
    [InlineData("(-2000+0.001j) [] + 0.001 [X0]", "not Hermitian")]
    [InlineData("label,value\n-XZ,n/a\nZZ,1", "Line 2")]
    [InlineData("-XZ not known\nZZ 1", "Line 1")]
    [InlineData("XZ,1,checked\nZZ,1,checked", "only a label and numbers")]
    [InlineData("label,value", "taken as headings")]
    [InlineData("0.5 [1^ 0] + h.c.", "conjugate terms")]
    [InlineData("{(Zq[0], Xq[1]): 0.5}", "to_list()")]
    [InlineData("SparsePauliOp(['XX'], coeffs=[ParameterExpression(1.0*a)])", "is a parameter")]
    [InlineData("Z0, Z1", "a product or a list")]
    [InlineData("0.5 X0^2", "tensor product")]
    [InlineData("0.5 X @ Z", "ambiguous")]
    [InlineData("1/2 X0", "division")]
    [InlineData("0.5 * qml.Hadamard(0)", "'qml.Hadamard' is not one of the Paulis")]
    [InlineData("qml.Hamiltonian([0.5], [qml.X(0)])", "Python code is not run")]
    [InlineData("J * X0 + h * Z0\n0.5 Z1", "Line 1, column 1")]
    [InlineData("['XX', 'ZZ']", "needs a finite number as its coefficient")]
    [InlineData("Spin Operator\nspin=1/2, number spins=1, number terms=1\n  1 * ( X_0 )", "Spin Operator is neither")]
    [InlineData("Fermionic Operator\nnumber spin orbitals=2, number terms=4\n  1 * ( +_0 -_0 )", "cut short")]
    [InlineData("[('iXZ', 0.5)]", "not Hermitian")]
    [InlineData("&FCI NORB=99999 /", "limit")]
    [InlineData("""{"a": {"XX": 1}, "b": {"ZZ": 1}}""", "`Key`: a, b")]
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
    public void ACellInBracketsIsNotTakenAsPositiveInSilence()
    {
        Reading table = HamiltonianFile.Parse("X0,0.5\nZ0,(1.25)");
        Assert.Equal(1.25, table.Sum.Terms[1].Coefficient);
        Assert.Contains("accountant", Assert.Single(table.Notes));
        Assert.Empty(HamiltonianFile.Parse("X0,(0.5+0j)\nZ0,(-1.25)").Notes);
    }

    [Fact]
    public void AssumptionsAreNotedAndCanBeOverridden()
    {
        Assert.Contains("`QubitZero`", Assert.Single(HamiltonianFile.Parse("0.5 XZ").Notes));
        Assert.Equal(PauliString.FromLabel("ZX"), HamiltonianFile.Parse("0.5 XZ", QubitZero.Right).Sum.Terms[0].Pauli);
        Assert.Contains("rounding noise", Assert.Single(HamiltonianFile.Parse("(1+1e-9j) X0").Notes));
        Assert.Contains(HamiltonianFile.Parse("X0 X1\nZ0").Notes, note => note.Contains("no coefficients"));
        Assert.Contains("multiplied", Assert.Single(HamiltonianFile.Parse("0.25 X0, X1").Notes));
        Assert.Equal(0.5, HamiltonianFile.Parse("0.5 -XZ").Sum.Identity);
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
            .. FermionTextTests.Spellings,
            .. Directory.GetFiles(Repository.PathOf("examples"), "hubbard-*").Select(File.ReadAllText),
            .. Directory.GetFiles(Repository.PathOf("tests/Fixtures/Integrals")).Select(File.ReadAllText),
        ];
        var random = new Random(1);
        for (int trial = 0; trial < 8_000; trial++)
        {
            string text = samples[random.Next(samples.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                int resume = Math.Min(text.Length, at + random.Next(4));
                string added = new(random.GetItems<char>("()[]{},;:'\"\\+-*.0129ejiIXqn^ \n#=/&_", random.Next(3)));
                text = text[..at] + added + text[resume..];
            }

            Exception? failure = Record.Exception(() => HamiltonianFile.Parse(text));
            Assert.True(failure is null or InputException, $"{text}\n{failure}");
        }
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
