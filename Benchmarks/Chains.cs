using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Benchmarks;

/// <summary>The open spin chains that the simulator is timed on: even bonds, odd bonds, then fields.</summary>
internal static class Chains
{
    /// <summary>Σ(XX + YY + ZZ) + ΣZ.</summary>
    public static PauliSum Heisenberg(int qubits) => Chain(qubits, "XYZ", "Z", () => 1);

    /// <summary>ΣZZ + ΣX.</summary>
    public static PauliSum Ising(int qubits) => Chain(qubits, "Z", "X", () => 1);

    /// <summary>
    /// XX, YY and ZZ bonds with X and Z fields, each with a coefficient of its own. Nothing is conserved.
    /// </summary>
    public static PauliSum DisorderedXyz(int qubits)
    {
        var random = new Random(1);
        return Chain(qubits, "XYZ", "XZ", () => 0.5 + random.NextDouble());
    }

    private static PauliSum Chain(int qubits, string couplings, string fields, Func<double> coefficient)
    {
        IEnumerable<string> bonds = Enumerable
            .Range(0, qubits - 1)
            .OrderBy(q => q % 2)
            .SelectMany(q => couplings.Select(p => new string('I', q) + p + p));
        IEnumerable<string> sites = Enumerable
            .Range(0, qubits)
            .SelectMany(q => fields.Select(p => new string('I', q) + p));
        return new PauliSum(
            bonds.Concat(sites).Select(label => new PauliTerm(coefficient(), PauliString.FromLabel(label)))
        );
    }
}
