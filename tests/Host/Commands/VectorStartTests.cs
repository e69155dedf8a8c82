using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Simulation.Energy;
using TrotterLcu.Simulation.Exact;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Host.Commands;

public sealed class VectorStartTests : IDisposable
{
    // With qubit 0 on the left, 0.6|00> + 0.8i|01> has Z0 = 1 and Y1 = 0.96.
    private const string AtStart = "run --terms \"Z0 Z1\" --time 0 --backend exact --observable Z0 --observable Y1";

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("[0.6, 0.8j, 0, 0]", "", true)]
    [InlineData("[(0.6+0j), 0.8j, 0j, -0j]", "--qubit-zero right", false)]
    [InlineData("[6.e-01+0.j  0.    +0.8j 0.    +0.j\n -0.   -0.j ]", "", true)]
    [InlineData("array([[3.+0.j],\n [0.+4.j],\n [0.+0.j],\n [0.+0.j]], dtype=complex64)", "", true)]
    [InlineData("[np.float64(0.6), np.complex128(0.8j), np.float64(0.0), 0]", "", true)]
    [InlineData("Statevector([0.6+0.j , 0. +0.8j, 0. +0.j , 0. +0.j ],\n            dims=(2, 2))", "", false)]
    public void APrintedVectorIsReadInItsOrder(string text, string options, bool isLeft)
    {
        File.WriteAllText(folder["state.txt"], text);
        foreach (string state in (string[])[folder["state.txt"], text])
        {
            double[] values = Estimates($"{AtStart} {options} --state \"{state}\"");
            Assert.Equal(isLeft ? 1 : -0.28, values[0], 1e-12);
            Assert.Equal(isLeft ? 0.96 : 0, values[1], 1e-12);
        }
    }

    [Theory]
    [InlineData("[1, 0, 0]", "has 3 amplitudes")]
    [InlineData("[0, 0, 0, 0]", "must not all be zero")]
    [InlineData("[1e999, 0, 0, 0]", "must be finite")]
    [InlineData("[1, nan, 0, 0]", "line 1, column 5")]
    [InlineData("[1 0 ... 0 0]", "shortened in print")]
    [InlineData("[1, 0, 0, 0", "closing bracket")]
    [InlineData("[1, 0, 0, 0] / 2", "closing bracket")]
    public void ABadListIsRefused(string text, string cause) =>
        CommandLine.AssertRefused($"{AtStart} --state \"{text}\"", cause);

    [Theory]
    [InlineData("'<c16', 'fortran_order': False, 'shape': (4,)", 7, "cut short")]
    [InlineData("'|O', 'fortran_order': False, 'shape': (4,)", 4, "astype")]
    [InlineData("'<f8', 'fortran_order': True, 'shape': (2, 2)", 4, "Fortran")]
    [InlineData("'<f8', 'fortran_order': False, 'shape': (4, 4)", 16, "has 16 amplitudes")]
    public void ABadArrayIsRefused(string header, int numbers, string cause) =>
        CommandLine.AssertRefused($"{AtStart} --state \"{Npy(header, Enumerable.Repeat(1.0, numbers))}\"", cause);

    [Fact]
    public void ALargeVectorIsSimulatedButHasNoCircuit()
    {
        // Qubit q is cos(θ)|0> + exp(iφ) sin(θ)|1>, so the true values are known although no amplitude is zero.
        const int Qubits = 13;
        static Complex Factor(int qubit, int bit) =>
            bit == 0 ? Math.Cos(0.3 + (0.1 * qubit)) : Complex.FromPolarCoordinates(Math.Sin(0.3 + (0.1 * qubit)), 0.5);

        IEnumerable<Complex> vector = Enumerable
            .Range(0, 1 << Qubits)
            .Select(index =>
                Enumerable.Range(0, Qubits).Aggregate(Complex.One, (all, q) => all * Factor(q, (index >> q) & 1))
            );
        string path = Npy(
            $"'<c16', 'fortran_order': False, 'shape': ({1 << Qubits},)",
            vector.SelectMany(amplitude => new[] { amplitude.Real, amplitude.Imaginary })
        );
        string problem = $"--terms \"0.4 Z2 + Z12\" --state \"{path}\" --qubit-zero right --time 1 --observable X2";
        Assert.Equal(Math.Sin(1) * Math.Cos(0.5 + 0.8), Estimates($"run {problem} --backend exact")[0], 1e-10);
        Assert.Equal(Math.Sin(1) * Math.Cos(0.5 + 0.8), Estimates($"run {problem} --readout expectation")[0], 1e-10);

        // X(t) = X cos 0.8 − Y sin 0.8, so the correlator with Y is i⟨Z⟩ cos 0.8 − sin 0.8.
        double[] correlator = Estimates($"run {problem} --correlate Y2 --backend exact");
        Assert.Equal(-Math.Sin(0.8), correlator[0], 1e-10);
        Assert.Equal(Math.Cos(1) * Math.Cos(0.8), correlator[1], 1e-10);
        CommandLine.AssertRefused($"export {problem} --out \"{folder["out"]}\"", "has 8192 amplitudes");
        CommandLine.AssertRefused($"estimate {problem}", "has 8192 amplitudes");
        CommandLine.AssertRefused($"run {problem} --backend qir", "has 8192 amplitudes");
    }

    [Fact]
    public void ASmallVectorHasACircuit()
    {
        const string Line = "run --terms \"Z0 Z1\" --time 0 --state \"[0.6, 0.8j, 0, 0]\" --observable Y1";
        double estimate = Estimates($"{Line} --backend qir --shots 400 --seed 1")[0];
        Assert.Equal(0.96, estimate, 4 * Math.Sqrt((1 - (0.96 * 0.96)) / 400));
    }

    [Theory]
    [InlineData(1, 5, 20)]
    [InlineData(2, 6, 30)]
    [InlineData(3, 6, 4)]
    [InlineData(4, 1, 2)]
    public void TheGroundStateIsThatOfTheDenseMatrix(int seed, int qubits, int terms)
    {
        PauliSum sum = RandomHamiltonian.Create(seed, qubits, terms);
        double[] levels = [.. Dense.Sum(sum, sum.Qubits).Evd(Symmetricity.Hermitian).EigenValues.Select(e => e.Real)];
        GroundState ground = GroundState.Find(new Reading(sum, "terms"));
        Assert.Equal(levels[0], ground.Energy, 1e-9);
        Assert.Equal(levels[0], new ExactEvolution(sum, ground.State).Expectation(sum), 1e-9);
        Assert.Equal(levels[1] - levels[0] < 1e-9, ground.IsDegenerate);
    }

    [Theory]
    [InlineData("NELEC=2, MS2=0", "2 electrons and Sz = 0", 2, 0)]
    [InlineData("NELEC=2, MS2=2", "2 electrons and Sz = 1", 2, 2)]
    [InlineData("NELEC=3, MS2=1", "3 electrons and Sz = 0.5", 3, 1)]
    public void TheGroundStateKeepsTheFilesElectrons(string header, string note, int electrons, int excess)
    {
        // A Hubbard dimer with U = 4, whose lowest state of all has one electron.
        File.WriteAllText(
            folder["dimer.fcidump"],
            $"&FCI NORB=2, {header},\n&END\n4 1 1 1 1\n4 2 2 2 2\n-1 2 1 0 0\n0 0 0 0 0\n"
        );
        string line =
            $"run --hamiltonian \"{folder["dimer.fcidump"]}\" --state ground --time 1 --backend exact "
            + "--observable energy --observable \"n0 + n1 + n2 + n3\" --observable \"n0 - n1 + n2 - n3\"";
        double[] values = Estimates(line);
        double energy = (electrons, excess) switch
        {
            (2, 0) => 2 - Math.Sqrt(8),
            (2, _) => 0,
            _ => 3,
        };
        Assert.Equal([energy, electrons, excess], values, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Contains(note, CommandLine.Run(line).Error);
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public void ADegeneracyIsNoted(int qubits, bool isDegenerate)
    {
        (int code, _, string error) = CommandLine.Run(
            $"run --model heisenberg --field 0 --qubits {qubits} --state ground "
                + "--time 1 --observable Z0 --backend exact"
        );
        Assert.Equal((0, isDegenerate), (code, error.Contains("degenerate", StringComparison.Ordinal)));
    }

    private static double[] Estimates(string line)
    {
        JsonArray found = CommandLine.Json(line)["points"]![0]!["observables"]!.AsArray();
        return [.. found.Select(observable => (double)observable!["estimate"]!)];
    }

    private string Npy(string header, IEnumerable<double> numbers)
    {
        byte[] text = Encoding.ASCII.GetBytes($"{{'descr': {header}, }}".PadRight(117) + "\n");
        File.WriteAllBytes(
            folder["state.npy"],
            [0x93, .. "NUMPY"u8, 1, 0, (byte)text.Length, 0, .. text, .. numbers.SelectMany(BitConverter.GetBytes)]
        );
        return folder["state.npy"];
    }
}
