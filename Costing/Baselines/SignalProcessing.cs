using System.Numerics;
using TrotterLcu.Costing.Comparisons;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Baselines;

/// <summary>
/// Quantum signal processing. A query is one rotation, two PREPAREs and a SELECT. Appendix G of
/// arXiv:2212.04566v2 gives each oracle L Toffolis; the cheaper PREPARE, the queries, the CNOTs and the qubits are our
/// estimates.
/// </summary>
internal static class SignalProcessing
{
    // The phases realise the truncated series only to eight times its error.
    private const double SeriesShareOfError = 1.0 / 8;

    // An AND and its undoing.
    private const int CnotsPerToffoli = 5;

    // One round of amplitude amplification makes an equal superposition: two comparisons, a reflection and
    // a coarse turn.
    private const int ToffolisPerIndexQubit = 3;
    private const int ToffolisPerCoarseTurn = 7;

    // One for the phases, one for the comparison with the threshold, and one for the control.
    private const int FlagQubits = 3;

    public static Cost Cost(PauliSum hamiltonian, double time, double epsilon) =>
        Cost(hamiltonian, time, epsilon, queriesPerDegree: 2, rotationsPerQuery: 1);

    /// <summary>
    /// With half the queries, by Berry, Motlagh, Pantaleoni and Wiebe (arXiv:2401.10321). Each query is followed by a
    /// rotation about a general axis, which is taken as two.
    /// </summary>
    public static Cost GeneralizedCost(PauliSum hamiltonian, double time, double epsilon) =>
        Cost(hamiltonian, time, epsilon, queriesPerDegree: 1, rotationsPerQuery: 2);

    private static Cost Cost(
        PauliSum hamiltonian,
        double time,
        double epsilon,
        int queriesPerDegree,
        int rotationsPerQuery
    )
    {
        double lambdaT = hamiltonian.OneNorm * Math.Abs(time);
        double queries = queriesPerDegree * Degree(lambdaT, SeriesShareOfError * epsilon);

        int terms = hamiltonian.Terms.Length;
        int indexQubits = IndexQubits(terms);
        int thresholdBits = (int)Math.Max(1, Math.Ceiling(Math.Log2(lambdaT / epsilon)));
        (double prepareToffolis, int tableRows) = Prepare(hamiltonian);

        // Each of the two PREPAREs looks up an index and a threshold, half of whose bits are set.
        double toffolis = terms + (2 * prepareToffolis);
        double lookupCnots = (double)tableRows * (indexQubits + thresholdBits);
        double pauliCnots = hamiltonian.Terms.Sum(term => (double)term.Pauli.Weight);
        var query = new GateCount(rotationsPerQuery, (CnotsPerToffoli * toffolis) + lookupCnots + pauliCnots, toffolis);

        int ancillas = FlagQubits + (2 * indexQubits);
        if (tableRows > 0)
        {
            ancillas += (2 * thresholdBits) + Math.Max(indexQubits, thresholdBits);
        }

        return new Cost(queries, queries * query, hamiltonian.Qubits + ancillas);
    }

    /// <summary>The least degree at which the Jacobi-Anger series of exp(−iz cos θ) is within the error.</summary>
    public static double Degree(double z, double error)
    {
        if (z == 0)
        {
            return 0;
        }

        return Bisection.Least(order => order > z && 2 * BesselTail(order, z) <= error) - 1;
    }

    // At least the sum of J_k(z) from k = order on, for an order above z.
    private static double BesselTail(double order, double z)
    {
        const int TermsAdded = 32;
        double first = Enumerable.Range(0, TermsAdded).Sum(step => Debye(order + step, z));

        // With k = z cosh α, the later terms fall by at least e^−α each.
        double next = order + TermsAdded;
        return first + (Debye(next, z) / (1 - Math.Exp(-Math.Acosh(next / z))));
    }

    // Debye's asymptotic form of J_k(z), which for k above z is also an upper bound.
    private static double Debye(double order, double z)
    {
        double alpha = Math.Acosh(order / z);
        double tanh = Math.Tanh(alpha);
        return Math.Exp(-order * (alpha - tanh)) / Math.Sqrt(2 * Math.PI * order * tanh);
    }

    // Terms of one size share a row of the table, and an equal superposition then picks one of them.
    private static (double Toffolis, int TableRows) Prepare(PauliSum hamiltonian)
    {
        int[] termsPerSize =
        [
            .. hamiltonian.Terms.CountBy(term => Math.Abs(term.Coefficient)).Select(size => size.Value),
        ];
        int rows = termsPerSize.Length > 1 ? termsPerSize.Length : 0;
        double toffolis = rows + termsPerSize.Sum(EqualSuperpositionToffolis);

        int terms = hamiltonian.Terms.Length;
        if (toffolis < terms)
        {
            return (toffolis, rows);
        }

        // The paper's count is the most that a PREPARE takes. Equal coefficients need no table even then.
        return (terms, rows == 0 ? 0 : terms);
    }

    private static double EqualSuperpositionToffolis(int states) =>
        BitOperations.IsPow2(states) ? 0 : (ToffolisPerIndexQubit * IndexQubits(states)) + ToffolisPerCoarseTurn;

    private static int IndexQubits(int states) => states <= 1 ? 0 : BitOperations.Log2((uint)states - 1) + 1;
}
