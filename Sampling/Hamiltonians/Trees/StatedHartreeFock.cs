using TrotterLcu.Sampling.Hamiltonians.Integrals;

namespace TrotterLcu.Sampling.Hamiltonians.Trees;

/// <summary>Finds the Hartree-Fock state that a JSON file gives beside its operator.</summary>
internal static class StatedHartreeFock
{
    private const double RelativeTolerance = 1e-7;

    private static readonly string[] StateKeys =
    [
        "hf_array",
        "hf_state",
        "hf_bitstring",
        "hf",
        "hartree_fock",
        "hartree_fock_state",
        "hartreeFock",
    ];
    private static readonly string[] MetadataKeys = ["data", "metadata", "molecule", "info"];

    /// <summary>
    /// The stated bits. Where the file gives the state's energy, that settles their order, and can also pick the
    /// state from the electron counts alone.
    /// </summary>
    public static string? Find(Reading reading, Node? parent, Node? grandparent)
    {
        // The grandparent describes this operator only when both are maps, as in {"hamiltonian": {"terms": …}}.
        Node?[] owners = parent?.Keys is null ? [] : [parent, grandparent];
        Node[] maps = [.. owners.SelectMany(WithMetadata).OfType<Node>()];
        Node? Get(params string[] keys) => maps.Select(map => map.Get(keys)).FirstOrDefault(value => value is not null);

        int qubits = reading.Sum.Qubits;
        string? stated = Bits(Get(StateKeys), reading.Labels?.Order);
        if (stated?.Length != qubits)
        {
            stated = null;
        }

        Node? energyNode = Get("hf_energy", "scf_energy") ?? Get("calculated_properties")?.Get("HF")?.Get("energy");
        if (energyNode?.Scalar?.Real is not double energy)
        {
            return stated;
        }

        IEnumerable<string> candidates = stated is null
            ? Fillings(
                qubits,
                Get("alpha_electrons", "n_alpha"),
                Get("beta_electrons", "n_beta"),
                Get("n_electrons", "n_particles")
            )
            : [stated];
        double tolerance = RelativeTolerance * (Math.Abs(energy) + reading.Sum.OneNorm);
        return candidates
            .SelectMany(bits => new[] { bits, Reversed(bits) })
            .FirstOrDefault(bits => Math.Abs(Determinant.Energy(reading.Sum, bits) - energy) <= tolerance)
            ?? stated;
    }

    private static IEnumerable<Node?> WithMetadata(Node? map) => MetadataKeys.Select(key => map?.Get(key)).Prepend(map);

    /// <summary>A list is indexed by qubit. A string runs as the file's labels do.</summary>
    private static string? Bits(Node? node, QubitZero? labelOrder)
    {
        if (node?.List is Node[] items)
        {
            char[] bits = [.. items.Select(Bit)];
            return bits.Contains('?') ? null : new string(bits);
        }

        if (node?.Text is not string text || text.AsSpan().ContainsAnyExcept('0', '1'))
        {
            return null;
        }

        return labelOrder == QubitZero.Right ? Reversed(text) : text;
    }

    private static char Bit(Node node) =>
        node switch
        {
            { Number.Real: 1 } or { Text: "true" or "True" } => '1',
            { Number.Real: 0 } or { Text: "false" or "False" } => '0',
            _ => '?',
        };

    /// <summary>
    /// The first orbitals filled: with interleaved spins, with spin blocks, and with a qubit for each pair.
    /// </summary>
    private static IEnumerable<string> Fillings(int qubits, Node? alpha, Node? beta, Node? total)
    {
        double? electrons = total?.Number?.Real;
        if (
            (alpha?.Number?.Real ?? electrons / 2) is not double up
            || (beta?.Number?.Real ?? electrons - up) is not double down
        )
        {
            yield break;
        }

        (up, down) = (Math.Ceiling(up), Math.Floor(down));
        int orbitals = qubits / 2;
        IEnumerable<int> all = Enumerable.Range(0, qubits);
        yield return Determinant.Bits(all.Select(qubit => qubit / 2 < (int.IsEvenInteger(qubit) ? up : down)));
        yield return Determinant.Bits(all.Select(qubit => qubit < orbitals ? qubit < up : qubit - orbitals < down));
        yield return Determinant.Bits(all.Select(qubit => qubit < up));
    }

    private static string Reversed(string bits) => string.Concat(bits.Reverse());
}
