using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>
/// The gates that a program may use without defining them. Each has exactly its vendor's matrix, global phase included,
/// so any of them can be controlled. Stored runs hash the gates that a body gives, so none may be rewritten.
/// </summary>
internal static class GateLibrary
{
    // Each of these is one Operation.
    private const string Elementary = """
        opaque x a; opaque y a; opaque z a; opaque h a; opaque s a; opaque t a; opaque sx a; opaque swap a, b;
        opaque rx(theta) a; opaque ry(theta) a; opaque rz(theta) a; opaque p(lam) a; opaque gphase(gamma);
        """;

    // stdgates.inc, qelib1.inc and Qiskit's other standard gates.
    private const string Qiskit = """
        gate id a { }
        gate u0(length) a { }
        gate sdg a { inv @ s a; }
        gate tdg a { inv @ t a; }
        gate sxdg a { inv @ sx a; }
        gate phase(lam) a { p(lam) a; }
        gate u1(lam) a { p(lam) a; }
        gate U(theta, phi, lam) a { p(lam) a; ry(theta) a; p(phi) a; }
        gate u(theta, phi, lam) a { U(theta, phi, lam) a; }
        gate u3(theta, phi, lam) a { U(theta, phi, lam) a; }
        gate u2(phi, lam) a { U(pi / 2, phi, lam) a; }
        gate r(theta, phi) a { U(theta, phi - pi / 2, pi / 2 - phi) a; }

        gate CX a, b { ctrl @ x a, b; }
        gate cx a, b { ctrl @ x a, b; }
        gate cy a, b { ctrl @ y a, b; }
        gate cz a, b { ctrl @ z a, b; }
        gate ch a, b { ctrl @ h a, b; }
        gate cs a, b { ctrl @ s b, a; }
        gate csdg a, b { ctrl @ sdg b, a; }
        gate csx a, b { h b; ctrl @ s a, b; h b; }
        gate cp(lam) a, b { p(lam / 2) a; p(lam / 2) b; cx a, b; p(-lam / 2) b; cx a, b; }
        gate cphase(lam) a, b { cp(lam) a, b; }
        gate cu1(lam) a, b { cp(lam) a, b; }
        gate crx(theta) a, b { rx(theta / 2) b; cz a, b; rx(-theta / 2) b; cz a, b; }
        gate cry(theta) a, b { ry(theta / 2) b; cx a, b; ry(-theta / 2) b; cx a, b; }
        gate crz(theta) a, b { rz(theta / 2) b; cx a, b; rz(-theta / 2) b; cx a, b; }
        gate cu3(theta, phi, lam) a, b {
            p((lam + phi) / 2) a; p((lam - phi) / 2) b;
            cx a, b; U(-theta / 2, 0, -(phi + lam) / 2) b; cx a, b; U(theta / 2, phi, 0) b;
        }
        gate cu(theta, phi, lam, gamma) a, b { p(gamma) a; cu3(theta, phi, lam) a, b; }

        gate rxx(theta) a, b { cx a, b; rx(theta) a; cx a, b; }
        gate ryy(theta) a, b { cy a, b; ry(theta) a; cy a, b; }
        gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }
        gate rzx(theta) a, b { h b; rzz(theta) a, b; h b; }
        gate dcx a, b { cx a, b; cx b, a; }
        gate ecr a, b { rzx(pi / 4) a, b; x a; rzx(-pi / 4) a, b; }
        gate iswap a, b { xy(pi) a, b; }
        gate xx_plus_yy(theta, beta) a, b { rz(beta) a; xy(-theta) a, b; rz(-beta) a; }
        gate xx_minus_yy(theta, beta) a, b { rz(-beta) b; rxx(theta / 2) a, b; ryy(-theta / 2) a, b; rz(beta) b; }

        gate ccx a, b, c { ctrl(2) @ x a, b, c; }
        gate ccz a, b, c { ctrl(2) @ z a, b, c; }
        gate cswap a, b, c { ctrl @ swap a, b, c; }
        gate c3x a, b, c, d { ctrl(3) @ x a, b, c, d; }
        gate c4x a, b, c, d, e { ctrl(4) @ x a, b, c, d, e; }
        // A controlled phase in the X basis. Its middle line does nothing, but release 0.2.0 had those gates.
        gate _cp_in_x(lam) a, b {
            h b; rz(lam / 2) b; cx a, b; inv @ rz(lam / 2) b; cx a, b;
            sdg b; h b; cx a, b; cx a, b; h b; s b; cx a, b; cx a, b;
            p(lam / 2) a; h b;
        }
        gate c3sqrtx a, b, c, d {
            _cp_in_x(pi / 8) a, d; cx a, b; _cp_in_x(15 * pi / 8) b, d; cx a, b; _cp_in_x(pi / 8) b, d;
            for int round in [1:2] { cx b, c; _cp_in_x(15 * pi / 8) c, d; cx a, c; _cp_in_x(pi / 8) c, d; }
        }
        gate c3sx a, b, c, d { c3sqrtx a, b, c, d; }
        gate rccx a, b, c { h c; t c; cx b, c; tdg c; cx a, c; t c; cx b, c; tdg c; h c; }
        gate rc3x a, b, c, d {
            u2(0, pi) d; t d; cx c, d; p(-pi / 4) d; u2(0, pi) d;
            for int round in [1:2] { cx a, d; t d; cx b, d; p(-pi / 4) d; }
            u2(0, pi) d; t d; cx c, d; p(-pi / 4) d; u2(0, pi) d;
        }
        gate rcccx a, b, c, d { rc3x a, b, c, d; }
        """;

    private const string Braket = """
        gate i a { }
        gate si a { sdg a; }
        gate ti a { tdg a; }
        gate v a { sx a; }
        gate vi a { sxdg a; }
        gate phaseshift(lam) a { p(lam) a; }
        gate prx(theta, phi) a { r(theta, phi) a; }
        gate gpi(phi) a { rz(-phi) a; x a; rz(phi) a; }
        gate gpi2(phi) a { r(pi / 2, phi) a; }
        gate cnot a, b { cx a, b; }
        gate cv a, b { csx a, b; }
        gate cphaseshift(lam) a, b { cp(lam) a, b; }
        gate cphaseshift00(lam) a, b { x a; x b; cp(lam) a, b; x a; x b; }
        gate cphaseshift01(lam) a, b { x a; cp(lam) a, b; x a; }
        gate cphaseshift10(lam) a, b { x b; cp(lam) a, b; x b; }
        gate pswap(lam) a, b { swap a, b; cx a, b; p(lam) b; cx a, b; }
        gate xx(theta) a, b { rxx(theta) a, b; }
        gate yy(theta) a, b { ryy(theta) a, b; }
        gate zz(theta) a, b { rzz(theta) a, b; }
        gate xy(theta) a, b { rxx(-theta / 2) a, b; ryy(-theta / 2) a, b; }
        gate ms(phi0, phi1, theta) a, b { rz(-phi0) a; rz(-phi1) b; rxx(theta) a, b; rz(phi0) a; rz(phi1) b; }
        gate ccnot a, b, c { ccx a, b, c; }
        """;

    // What hqslib1.inc has beyond Qiskit's.
    private const string Quantinuum = """
        gate Rz(lam) a { rz(lam) a; }
        gate U1q(theta, phi) a { r(theta, phi) a; }
        gate ZZ a, b { rzz(pi / 2) a, b; }
        gate RZZ(theta) a, b { rzz(theta) a, b; }
        gate Rxxyyzz(alpha, beta, gamma) a, b { rxx(alpha) a, b; ryy(beta) a, b; rzz(gamma) a, b; }
        gate sleep(seconds) a { }
        """;

    private static readonly string[] Files =
    [
        "qelib1.inc",
        "stdgates.inc",
        "hqslib1.inc",
        "hqslib1_dev.inc",
        "braket_gates.inc",
    ];

    private static readonly Dictionary<string, Statement.GateDefinition> Gates = Grammar
        .Parse(new Source(string.Join('\n', Elementary, Qiskit, Braket, Quantinuum)))
        .Statements.Cast<Statement.GateDefinition>()
        .ToDictionary(gate => gate.Name, gate => gate with { IsBuiltIn = true });

    public static IEnumerable<string> Names => Gates.Keys.Where(name => !name.StartsWith('_'));

    public static Statement.GateDefinition? Find(string name) => Gates.GetValueOrDefault(name);

    /// <summary>No file is opened. The gates of these are always there.</summary>
    public static void RequireKnown(string file) =>
        InputException.ThrowUnless(
            Files.Contains(Path.GetFileName(file)),
            $"only {string.Join(", ", Files)} can be included. Paste the gates of '{file}' in its place."
        );
}
