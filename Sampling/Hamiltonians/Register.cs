using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Hamiltonians.Integrals;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// The qubits that an operator's text mentions, by number or by name, and the factors that stand on them.
/// </summary>
internal sealed class Register(Source source, ReadOptions options)
{
    /// <summary>The states on which Qiskit's SparseObservable projects: two eigenstates each of X, Y and Z.</summary>
    public const string ProjectorLetters = "+-rl01";

    private readonly OrderedDictionary<string, int> wires = [];
    private bool hasNumbers;

    /// <summary>The size of the register, as far as the text has shown it.</summary>
    public int Qubits { get; set; }

    /// <summary>The qubits' names, in the order of the numbers that they were given.</summary>
    public string[] Wires => [.. wires.Keys];

    public bool HasFermions { get; private set; }

    /// <summary>Where the spins were put, if the text names them.</summary>
    public SpinLayout? Spins { get; private set; }

    /// <summary>Whether some factor stood for two Pauli terms.</summary>
    public bool HasExpansions { get; private set; }

    public int Numbered(double qubit, int position)
    {
        if (!double.IsInteger(qubit) || qubit is < 0 or >= Limits.Qubits)
        {
            throw source.Error(
                position,
                $"a qubit's number must be a whole number from 0 to {Limits.Qubits - 1}, which is the limit."
            );
        }

        if (wires.Count > 0)
        {
            throw MixedWires(position);
        }

        hasNumbers = true;
        return Include((int)qubit);
    }

    /// <summary>The mode of one spin of an orbital.</summary>
    public int SpinOrbital(double orbital, bool isDown, int position)
    {
        Spins ??= options.Spins?.Invoke()
            ?? throw source.Error(
                position,
                "this names a spin, but the Hamiltonian does not show where its spins are. "
                    + "Write n3 or [3^ 3] for qubit 3."
            );
        if (Numbered(orbital, position) >= Spins.Orbitals)
        {
            throw source.Error(position, $"the Hamiltonian has only the orbitals 0 to {Spins.Orbitals - 1}.");
        }

        Numbered(Spins.Modes - 1, position);
        return Spins.Qubit((int)orbital, isDown);
    }

    /// <summary>A Hamiltonian's names are numbered as they first appear. An observable's take H's numbers.</summary>
    public int Named(string name, int position)
    {
        // The same wire may be typed with either kind of quotes, and with or without a space after a comma.
        name = name.Trim('\'', '"').Replace(", ", ",", StringComparison.Ordinal);
        if (options.KnownWires is not null)
        {
            return Include(KnownWire(options.KnownWires, name, position));
        }

        if (hasNumbers || name.Length == 0)
        {
            throw MixedWires(position);
        }

        wires.TryAdd(name, wires.Count);
        return Include(wires[name]);
    }

    /// <summary>The projector (1 ± P)/2 for one of the <see cref="ProjectorLetters"/>.</summary>
    public RawTerm[] Projector(char state, int qubit, int position)
    {
        HasExpansions = true;
        (int basis, int isNegative) = Math.DivRem(ProjectorLetters.IndexOf(state), 2);
        return
        [
            new RawTerm(0.5, PauliString.Identity, 0, position),
            new RawTerm(isNegative == 1 ? -0.5 : 0.5, PauliString.On(qubit, "XYZ"[basis]), 0, position),
        ];
    }

    /// <summary>
    /// A fermionic creation or annihilation operator, Z_0 … Z_{p−1} (X_p ∓ iY_p)/2 under Jordan-Wigner.
    /// </summary>
    public RawTerm[] Ladder(bool creates, double number, int position)
    {
        int mode = Numbered(number, position);
        HasExpansions = true;
        HasFermions = true;
        PauliString parity = JordanWigner.Parity(0, mode);
        var onY = new Complex(0, creates ? -0.5 : 0.5);
        return
        [
            new RawTerm(0.5, parity.Times(PauliString.On(mode, 'X'), out _), 0, position),
            new RawTerm(onY, parity.Times(PauliString.On(mode, 'Y'), out _), 0, position),
        ];
    }

    /// <summary>The product of some sums. Null if one of them is.</summary>
    public RawTerm[]? Product(IEnumerable<RawTerm[]?> factors, int position)
    {
        RawTerm[] product = [RawTerm.One(position)];
        foreach (RawTerm[]? factor in factors)
        {
            if (factor is null)
            {
                return null;
            }

            product = Product(product, factor);
        }

        return product;
    }

    /// <summary>The product of the ladder operators that a pattern has captured as "mode" and "creates".</summary>
    public RawTerm[] Ladders(Match written, int position)
    {
        RawTerm[] One(Capture mode, Capture mark) =>
            Ladder(mark.Length > 0, double.Parse(mode.ValueSpan, CultureInfo.InvariantCulture), position);

        return Product(written.Groups["mode"].Captures.Zip(written.Groups["creates"].Captures, One), position)!;
    }

    private RawTerm[] Product(RawTerm[] left, RawTerm[] right)
    {
        if ((long)left.Length * right.Length > 1 << Limits.ExpandedFactors)
        {
            throw source.Error(
                left[0].Position,
                $"the term has more than {Limits.ExpandedFactors} ladder operators or projectors, which is the limit."
            );
        }

        var product = new RawTerm[left.Length * right.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = left[i / right.Length].Times(right[i % right.Length]);
        }

        return product;
    }

    private int Include(int qubit)
    {
        Qubits = Math.Max(Qubits, qubit + 1);
        return qubit;
    }

    private int KnownWire(string[] known, string name, int position)
    {
        if (Array.IndexOf(known, name) is >= 0 and int qubit)
        {
            return qubit;
        }

        string wiresOfH = known.Length == 0 ? "Its qubits have numbers." : $"Its wires are {OperatorKeys.List(known)}.";
        throw source.Error(position, $"the Hamiltonian has no wire '{name}'. {wiresOfH}");
    }

    private InputException MixedWires(int position) =>
        source.Error(position, "either every qubit must have a number, or every qubit a name.");
}
