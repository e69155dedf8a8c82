using System.Security.Cryptography;
using System.Text;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.States;
using TrotterLcu.Tests.Export;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.States;
using static TrotterLcu.Tests.QuantumKernels.Preparations.OpenQasm.Programs;

namespace TrotterLcu.Tests.QuantumKernels.Preparations.OpenQasm;

public class InterpreterTests
{
    // Every kind of gate and modifier that release 0.2.0 read.
    private const string ReleasedProgram = """
        OPENQASM 3.0;
        include "stdgates.inc";
        qubit[6] q;
        gate fixed a, b { h a; t b; cx a, b; sdg a; }
        gate turned(theta) a, b { ry(theta / 2) a; crz(-theta) a, b; }
        h q; y q[1]; z q[2]; s q[3]; tdg q[4]; sx q[5]; sxdg q[0]; rx(-0.3) q[1]; ry(7.1) q[2]; rz(1e-5) q[3];
        p(-1) q[0]; u1(2) q[1]; u2(0.1, -0.2) q[2]; u3(1, -2, 3) q[3]; U(-1, 0, 8) q[4]; u(1, 2, 3) q[5];
        cy q[0], q[1]; cz q[1], q[2]; ch q[2], q[3]; swap q[3], q[4]; csx q[4], q[5]; cp(-0.4) q[5], q[0];
        crx(-1) q[0], q[2]; cry(9) q[1], q[3]; cu3(1, 2, -3) q[2], q[4]; cu(1, 2, 3, -4) q[3], q[5];
        rxx(-1) q[0], q[3]; ryy(2) q[1], q[4]; rzz(-3) q[2], q[5]; turned(-0.6) q[1], q[0];
        ecr q[0], q[1]; dcx q[1], q[2]; cs q[2], q[3]; csdg q[3], q[4]; r(0.3, 0.2) q[0]; rzx(-0.3) q[4], q[5];
        ccx q[2], q[0], q[1]; ccz q[1], q[2], q[3]; cswap q[5], q[1], q[3]; rccx q[0], q[2], q[4];
        c3x q[3], q[0], q[5], q[1]; c4x q[3], q[0], q[5], q[1], q[2];
        rc3x q[0], q[1], q[2], q[3]; c3sqrtx q[3], q[2], q[1], q[0];
        inv @ rx(-0.3) q[0]; inv @ u3(1, 2, 3) q[1]; pow(-2) @ fixed q[1], q[2];
        negctrl @ ry(-0.3) q[0], q[1]; ctrl(2) @ inv @ fixed q[4], q[2], q[0], q[1];
        ctrl(3) @ rx(7) q[3], q[0], q[5], q[1];
        ctrl(4) @ p(-0.7) q[3], q[0], q[5], q[1], q[2]; negctrl(2) @ y q[2], q[1], q[0];
        """;

    // The angle is seen under a control, where 2π more would show.
    [Theory]
    [InlineData("", "3/2", 1.5)]
    [InlineData("int n = 4; int k = 1;", "k / n * pi", Math.PI / 4)]
    [InlineData("float x = 3/2; int k = 3/2;", "x + k + int(7/2)", 5.5)]
    [InlineData("array[float, 3] x = {0.1, 0.2, 1/4};", "x[3/2] + x[-1]", 0.45)]
    [InlineData("", "-2**2 + 2**-1 + 2**3**0", -1.5)]
    [InlineData("", "1_0 - 0x0A + 0b11 - 0o2 + .5e1 + 1.", 7)]
    [InlineData("", "π + τ - 3 * pi + log(ℇ)", 1)]
    [InlineData("", "pi / 36893488147419103232 * 2**65", Math.PI)]
    [InlineData("int i = 3;", "pi / (1 << i)", Math.PI / 8)]
    [InlineData("angle a = pi / 3;", "-a", -Math.PI / 3)]
    [InlineData("angle[3] a = 0.8; a *= 2;", "a", Math.PI / 2)]
    [InlineData("angle[3] a = \"011\";", "a", 0.75 * Math.PI)]
    [InlineData("angle a = -pi / 2;", "a", 1.5 * Math.PI)]
    [InlineData("uint[3] k = 7; k += 2; int[3] m = 3; m += 1;", "k + m", -3)]
    [InlineData("bit[4] b = \"0110\"; b[0] = 1; b = ~b;", "int(b) + popcount(b) + int(rotl(b, 1))", 10)]
    [InlineData("uint[4] k = 6; bit[2] b = k[1:2];", "uint[2](b) + int(5 & 3 | 8 ^ 1) + mod(7, 4)", 15)]
    [InlineData("complex[float[64]] z = 1 + 2im; z *= z;", "real(z) + imag(z)", 1)]
    [InlineData("int n; for int i in [9:-3:0] { if (i == 6) continue; n += i; }", "n", 12)]
    [InlineData("float x; for float y in {1/2, 2} x += y; for bit b in \"101\" x += b;", "x", 4.5)]
    [InlineData("int n; while (true) { n += 1; if (n > 2 && !(n < 4) || false) break; }", "n", 4)]
    [InlineData("int n = 2; switch (n) { case 0, 1 { n = 7; } case 2 { n = 5; } default { n = 9; } }", "n", 5)]
    [InlineData("int n = 1; { int n = 2; n += 1; } if (n == 3) n = 8; else if (n == 1) n = 6;", "n", 6)]
    [InlineData("def f(int n) -> int { if (n == 0) return 1; return n * f(n - 1); }", "f(3)", 6)]
    [InlineData(
        "def fill(mutable array[int, #dim = 2] a) { a[1, 0] = sizeof(a, 1); } array[int, 2, 3] m; fill(m);"
            + "array[int, 2, 3] copy = m; copy[1][0] = 9; m[0, 0:1] = copy[1, 1:-1:0];",
        "m[1][0] - m[0, 1]",
        -6
    )]
    [InlineData("input float unused; duration d = 2 * 10ns; stretch s; delay[d] q; box[1us] { barrier; }", "1", 1)]
    public void AnExpressionHasItsValue(string before, string angle, double expected) =>
        AssertSameUpToPhase(Controlled(Turn(Pauli("Y"), expected)), MatrixOf($"{before} cry({angle}) q[0], q[1];", 2));

    [Theory]
    [InlineData(Version3, "gate g(tau) a { ry(tau) a; } g(0.3) q[0];", 0.3)]
    [InlineData(Version2, "gate g(pi, euler) a { ry(pi - euler) a; } g(0.5, 0.2) q;", 0.3)]
    [InlineData(Version3, "gate g a { ry(tau / 8) a; } float tau = 1; g q;", Math.PI / 4)]
    [InlineData(Version2, "gate g(a) b { ry(cos(a)) b; } g(pi / 3) q;", 0.5)]
    [InlineData(Version3, "pow(2) @ ry(0.3) q[0];", 0.6)]
    [InlineData(Version2, "ry(-2^2 + 3/2 + ln(1)) q;", -2.5)]
    [InlineData(Version2, "creg input[1]; gate ctrl(angle) box { ry(angle) box; } ctrl(0.3) q;", 0.3)]
    [InlineData(Version2, "gate input a { ry(1) a; } input q; creg c[1]; if (c == 0) input q; if (c == 1) x q;", 2)]
    [InlineData(Version2, "opaque delay(t) a; opaque ry(t) a; delay(100) q[0]; u0(1) q; ry(1) q;", 1)]
    [InlineData(Version3, "gate p(t) a { x a; } gate ry(t) a { U(t, 0, 0) a; } ry(1) q; end; x q;", 1)]
    [InlineData("include 'stdgates.inc';\n", "@any thing\nry(1) q; /* x q; */ // x q;\n#pragma braket result x", 1)]
    [InlineData("OPENQASM 2.0; include \"hqslib1.inc\";", "U1q(0.3, pi / 2) q[0];", 0.3)]
    public void NamesAndSpellingsAreRead(string header, string statements, double angle) =>
        AssertSameUpToPhase(Turn(Pauli("Y"), angle), MatrixOf(statements, 1, header));

    [Theory]
    [InlineData("qubit a; qubit[3] b; x b[-1]; cx b[2], a;", "1001")]
    [InlineData("qubit[4] q; let odd = q[1:2:3]; let both = q[{2}] ++ odd; x both[0:1];", "0110")]
    [InlineData("qreg a[2]; qreg b[2]; x a[0]; cx a, b; cx a[0], b;", "1001")]
    [InlineData("qubit[4] q; def f(qubit[2] r, qubit s) { x r[1]; cx r[1], s; } f(q[2:], q[0]);", "1001")]
    [InlineData("qubit[4] q; x q[1]; negctrl @ ctrl @ x q[0], q[1], q[3];", "0101")]
    [InlineData("OPENQASM 3; x $2; cnot $2, $0;", "1010")]
    [InlineData("x $1;", "0100")]
    public void OperandsReachTheirQubits(string program, string bits) =>
        Prepared.AssertSameUpToPhase(Dense.State(bits), Prepared.ByGates(Read(program, 4)));

    [Theory]
    [InlineData(Version2 + "qreg q[2]; creg c[2]; reset q; h q[0]; measure q[0] -> c[0]; x q[1]; measure q -> c;")]
    [InlineData("qubit[2] q; h q[0]; reset q[1]; x q[1]; barrier q; output bit[2] c; c = measure q;")]
    [InlineData("qubit[2] q; def m(qubit a) -> bit { return measure a; } reset q; h q[0]; x q[1]; bit b = !m(q[0]);")]
    [InlineData("qubit[2] q; bit a; bit b; let c = {a, b}; reset q; h q[0]; x q[1]; c[1] = measure q[0];")]
    public void OpeningResetsAndFinalMeasurementsAreDroppedWithANote(string program)
    {
        OpenQasmState state = Read(program, 2);
        Prepared.AssertSameUpToPhase(Dense.State("+1"), Prepared.ByGates(state));
        Assert.Collection(
            state.Notes,
            note => Assert.StartsWith("The opening resets", note),
            note => Assert.StartsWith("The final measurements", note)
        );
    }

    [Theory]
    [InlineData(Version3, "rx(3/2) q; rx(5/2) q;", "Line 4, column 5: a quotient of whole numbers")]
    [InlineData(
        Version3,
        "gate g a { u3(1, 2, 3) a; } ctrl @ g q[0], q[1];",
        "Line 4, column 12: the global phase of u3"
    )]
    [InlineData(Version3, "angle a = -1;", "modulo 2 pi")]
    [InlineData(Version3, "rx(4/2 + 3*pi/2) q[3/2]; u3(1, 2, 3) q; ctrl @ r(1, 2) q[0], q[1]; angle a = 1;", null)]
    [InlineData(Version2, "rx(3/2) q;", null)]
    public void ADisputedReadingIsNotedOnce(string header, string statements, string? note)
    {
        IReadOnlyList<string> notes = Read($"{header}qreg q[2];\n{statements}", 2).Notes;
        Assert.Equal(note is null ? 0 : 1, notes.Count);
        Assert.All(notes, given => Assert.Contains(note!, given));
    }

    [Theory]
    [InlineData("h q[0]\nx q[1];", "Line 3, column 1: expected ';', but found 'x'")]
    [InlineData("rx(1 +) q;", "Line 2, column 7: expected a number, a name or '('")]
    [InlineData("gate g a { h a;", "expected '}', but the text ends")]
    [InlineData("/* h q;", "Line 2, column 1: the comment is never closed")]
    [InlineData("foo q[0];", "Line 2, column 1: there is no gate 'foo'")]
    [InlineData("rx(theta) q;", "Line 2, column 4: 'theta' is not declared")]
    [InlineData("input float theta;\nrx(2 * theta) q;", "Line 3, column 6: the input 'theta' has no value")]
    [InlineData("h q[2];", "Line 2, column 5: the index 2 is out of range")]
    [InlineData("cx q[0], q[0];", "one qubit twice")]
    [InlineData("cx q, q[0:0];", "must have one size")]
    [InlineData("rx q[0];", "'rx' takes 1 parameter here, but is given 0")]
    [InlineData("ctrl @ x q[0];", "'x' takes 2 qubits here, but is given 1")]
    [InlineData("rx(2^3) q;", "Write ** for a power")]
    [InlineData("rx(sqrt(-1)) q;", "must be a finite number")]
    [InlineData("\ncu3(1, 1e308, 1e308) q[0], q[1];", "Line 3, column 1: this must be a finite number")]
    [InlineData("int k = 1 / 0;", "divides by zero")]
    [InlineData("const int k = 1; k = 2;", "'k' cannot be changed")]
    [InlineData("qubit r;", "Line 1, column 1: the preparation declares 3 qubits, but the problem has 2")]
    [InlineData("h $0;", "both declared qubits and a device's")]
    [InlineData("h q;\nreset q[1];", "Line 3, column 1: a preparation must be unitary, so it cannot reset qubit 1")]
    [InlineData("measure q[0];\ncx q[0], q[1];", "after its measurement at line 2, column 1")]
    [InlineData("bit c = measure q[0];\nif (c) x q[1];", "Line 3, column 5: a preparation must be unitary")]
    [InlineData("bit[2] c; let d = c[0]; d = 1; if (c[0]) x q;", "bits that have an alias")]
    [InlineData("gate g a { reset a; } g q;", "a gate must be unitary")]
    [InlineData("#pragma braket noise bit_flip(0.1) q[0]", "cannot have noise")]
    [InlineData("#pragma braket unitary([[1, 1], [0, 1]]) q[0]", "misses being unitary")]
    [InlineData("extern f(int) -> float; rx(f(1)) q;", "the extern 'f'")]
    [InlineData("opaque g a; g q;", "is opaque")]
    [InlineData("defcal x $0 { }", "describes pulses")]
    [InlineData("include \"mine.inc\";", "Paste the gates of 'mine.inc'")]
    [InlineData("break;", "only stand in a loop")]
    [InlineData("gate g a { g a; } g q;", "A gate cannot call itself")]
    [InlineData("def f() { f(); } f();", "nested more than 200 deep")]
    [InlineData("while (true) { }", "Does a loop never end")]
    [InlineData("array[int, 1000000, 1000000] a;", "at most 1000000 items")]
    [InlineData("pow(1e12) @ x q[0];", "more than 5,000,000 gates")]
    [InlineData("int k = 9 ** 9 ** 9;", "at most 4096 bits")]
    public void ABadProgramIsRefusedWithItsPlace(string statements, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read("qubit[2] q;\n" + statements, 2)).Message);

    [Theory]
    [InlineData("rx(", "(", "1", ")", ") q;")]
    [InlineData("rx(", "-", "1", "", ") q;")]
    [InlineData("rx(", "", "1", "+1", ") q;")]
    [InlineData("", "{", "", "}", "")]
    [InlineData("", "if (true) ", "x q;", "", "")]
    public void DeepNestingIsRefused(string start, string open, string middle, string close, string end)
    {
        const int Depth = 100_000;
        string Repeated(string text) => new StringBuilder().Insert(0, text, Depth).ToString();
        string program = $"qubit q; {start}{Repeated(open)}{middle}{Repeated(close)}{end}";
        Assert.Contains("nested too deeply", Assert.Throws<InputException>(() => Read(program, 1)).Message);
    }

    [Fact]
    public void ALongListOfNegatedAnglesIsRead()
    {
        string statements = string.Concat(Enumerable.Repeat("ry(-0.001) q[0];\n", 2000));
        AssertSameUpToPhase(Turn(Pauli("Y"), -2), MatrixOf(statements, 1));
    }

    [Fact]
    public void ReadingCanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            StateFile.Parse("qubit q; while (true) { }", 1, new CancellationToken(canceled: true))
        );

    /// <summary>A checkpoint holds a hash of the gates, so it continues only while they stay the same.</summary>
    [Fact]
    public void TheGatesAreThoseOfReleaseTwo()
    {
        // The SHA-256 of the fingerprint that release 0.2.0 gives this program.
        const string Released = "f12ed52cd6f34f7f5d139948028de52385d06c428608e7f6045dd45f85e8f94a";
        OpenQasmState start = Read(ReleasedProgram, 6);
        byte[] fingerprint = Encoding.UTF8.GetBytes(start.Fingerprint);
        Assert.Equal(Released, Convert.ToHexStringLower(SHA256.HashData(fingerprint)));
        Assert.Equal(start.Fingerprint, ((IFormerlyRead)start).Former(CancellationToken.None)!.Fingerprint);
    }

    /// <summary>The program keeps to what the QDK reads rightly, so no controlled angle is negative.</summary>
    [Fact]
    public void TheQdkReadsTheSameUnitary()
    {
        const string Program = """
            OPENQASM 3.1;
            include "stdgates.inc";
            const int n = 4;
            qubit[n] q;
            gate entangle(theta) a, b { ry(theta) a; cx a, b; t b; }
            gate fixed a { h a; s a; }
            def layer(qubit[n] r, float step) {
                for int k in [0:n - 2] { entangle(step * (k + 1)) r[k], r[k + 1]; }
            }
            def half(int k) -> int { return k / 2; }
            h q;
            layer(q, 0.37);
            let ends = q[0:3:3];
            cz ends[0], ends[1];
            array[float, 3] angles = {0.2, 1.1, 2.9};
            for int k in [2:-1:0] { if (k % 2 == 0) { rx(angles[k]) q[k]; } else { p(angles[k]) q[half(7)]; } }
            int left = 3;
            while (left > 0) { left -= 1; u3(0.1, 0.2, sin(0.3)) q[left]; }
            switch (left) { case 0 { sx q[1]; } default { y q[1]; } }
            ctrl @ inv @ fixed q[0], q[2]; negctrl @ y q[1], q[3]; pow(3) @ t q[2];
            cswap q[3], q[0], q[1]; crx(0.8) q[2], q[0]; ctrl(2) @ rz(1.3) q[0], q[1], q[2];
            output bit[n] c; c = measure q;
            """;
        using var engine = new QdkEngine(seed: 0);
        string qir = Qdk.Qir(engine, "program.qasm", Program, "adaptive_rif");
        IEnumerable<QirInstruction> instructions = QirReader.Read(qir).Instructions.Where(step => step.IsGate);
        Operator expected = MatrixOf(BorrowedQubits.Eliminate(instructions, 4)!, 4);
        AssertSameUpToPhase(expected, MatrixOf(Read(Program, 4).Gates, 4));
    }
}
