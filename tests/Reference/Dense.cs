global using Ket = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;
global using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;

namespace TrotterLcu.Tests.Reference;

/// <summary>The judge: matrices from 2×2 blocks and Kronecker products, with qubit q at bit q of an index.</summary>
internal static class Dense
{
    private static readonly Complex I = Complex.ImaginaryOne;

    public static Operator Identity(int qubits) => Operator.Build.DenseIdentity(1 << qubits);

    public static Operator Pauli(PauliString pauli, int qubits) =>
        Enumerable.Range(0, qubits).Aggregate(Identity(0), (low, qubit) => Letter(pauli[qubit]).KroneckerProduct(low));

    public static Operator Sum(PauliSum sum, int qubits, bool withIdentity = true) =>
        sum.Terms.Aggregate(Identity(qubits) * (withIdentity ? sum.Identity : 0), (total, term) =>
            total + (Pauli(term.Pauli, qubits) * term.Coefficient)
        );

    /// <summary>exp(−iHt) without H's identity term.</summary>
    public static Operator Evolution(PauliSum hamiltonian, double time) =>
        Exp(Sum(hamiltonian, hamiltonian.Qubits, withIdentity: false) * (-I * time));

    public static Operator Exp(Operator exponent)
    {
        int squarings = (int)Math.Ceiling(Math.Log2(Math.Max(1, exponent.L1Norm())));
        Operator scaled = exponent / Math.Pow(2, squarings),
            term = Operator.Build.DenseIdentity(exponent.RowCount),
            total = term;
        for (int k = 1; k <= 20; k++)
        {
            term = term * scaled / k;
            total += term;
        }

        for (int k = 0; k < squarings; k++)
        {
            total *= total;
        }

        return total;
    }

    public static Operator Rotation(PauliString pauli, double angle, int qubits) =>
        (Identity(qubits) * Math.Cos(angle)) - (Pauli(pauli, qubits) * (I * Math.Sin(angle)));

    /// <summary>The product of the gates, the first applied first.</summary>
    public static Operator Product(IEnumerable<PauliRotation> gates, int qubits) =>
        gates.Aggregate(Identity(qubits), (earlier, gate) => Rotation(gate.Pauli, gate.Angle, qubits) * earlier);

    public static Operator Segment(TrotterSchedule schedule, int qubits) =>
        Product([.. schedule.Edge, .. schedule.Core, .. schedule.ClosingEdge], qubits);

    /// <summary>
    /// The matrix of a compensation's <see cref="ICompensation.Mean"/>, which its own tests hold to its draws.
    /// </summary>
    public static Operator Mean(ICompensation compensation, int qubits)
    {
        Complex[][] columns = Identity(qubits).ToColumnArrays();
        Array.ForEach(columns, compensation.Mean(new TermByTermSpace(qubits)));
        return Operator.Build.DenseOfColumnArrays(columns);
    }

    /// <summary>
    /// The mean operator of a whole circuit; for a coherent one, the branch in which every round succeeds.
    /// </summary>
    public static Operator Whole(CircuitFamily circuits) =>
        circuits.Stretches.Aggregate(Identity(circuits.Qubits), (earlier, next) =>
            Whole(next, circuits.Qubits) * earlier
        );

    private static Operator Whole(Stretch stretch, int qubits)
    {
        (TrotterSchedule schedule, ICompensation? compensation) = stretch;
        Operator after = compensation is null ? Identity(qubits) : Mean(compensation, qubits);
        if (stretch.Block is not null)
        {
            Operator v = stretch.Block.Terms.Aggregate(after * 0, (sum, term) =>
                sum + (Gate(term.Gate, qubits) * term.Weight)
            );
            Assert.Equal(2, stretch.Block.Terms.Sum(term => term.Weight), 1e-12);
            after = (v * 1.5) - (v * v.ConjugateTranspose() * v * 0.5);
        }

        Operator segment = after * Segment(schedule, qubits);
        return Product(schedule.Last, qubits)
            * segment.Power(checked((int)schedule.Segments - 1))
            * (schedule.Last.Length > 0 ? after : segment)
            * Product(schedule.Once, qubits);
    }

    public static double TrueError(PauliSum hamiltonian, double time, Plan plan) =>
        (
            Unsigned(Whole(plan.Circuits) * Evolution(hamiltonian, -time), plan.Summary.Method == "ncc-lattice")
            - Identity(hamiltonian.Qubits)
        ).L2Norm();

    /// <summary>
    /// Takes the global sign, which the decomposition of a bond leaves open, off an operator near ±I.
    /// </summary>
    public static Operator Unsigned(Operator nearIdentity, bool hasBonds) =>
        hasBonds && nearIdentity.Trace().Real < 0 ? -nearIdentity : nearIdentity;

    public static Operator Gate(Gate gate, int qubits) =>
        gate.IsRotation
            ? Rotation(gate.Pauli, gate.Angle, qubits)
            : Pauli(gate.Pauli, qubits) * new[] { 1, I, -1, -I }[gate.Phase];

    public static Ket State(string letters) =>
        letters
            .Aggregate(Identity(0), (low, letter) => Qubit(letter).Normalize(2).ToColumnMatrix().KroneckerProduct(low))
            .Column(0);

    public static double Expectation(Operator observable, Ket state) =>
        state.ConjugateDotProduct(observable * state).Real;

    private static Ket Qubit(char letter) =>
        Ket.Build.DenseOfArray(
            letter switch
            {
                '0' => [1, 0],
                '1' => [0, 1],
                '+' => [1, 1],
                '-' => [1, -1],
                'r' => [1, I],
                _ => [1, -I],
            }
        );

    private static Operator Letter(char letter) =>
        Operator.Build.DenseOfRowMajor(
            2,
            2,
            letter switch
            {
                'X' => [0, 1, 1, 0],
                'Y' => [0, -I, I, 0],
                'Z' => [1, 0, 0, -1],
                _ => [1, 0, 0, 1],
            }
        );
}
