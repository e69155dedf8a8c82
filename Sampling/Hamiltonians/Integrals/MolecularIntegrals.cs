namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// Real integrals h_ij and (ij|kl) in chemists' order, counted from 0. Qubit 2k is orbital k with spin up and 2k + 1
/// with spin down. An index of <paramref name="orbitals"/> or more is spin down, and makes the whole set unrestricted.
/// </summary>
internal sealed class MolecularIntegrals(int orbitals)
{
    // The least of the symmetric partners; K = L = −1 for a one-body integral.
    private readonly SortedDictionary<(int I, int J, int K, int L), double> values = [];

    public double Constant { get; set; }

    /// <summary>Assigns an integral and its partners. Returns what is wrong, or null.</summary>
    public string? Set(double value, int i, int j, int k = -1, int l = -1)
    {
        var key = Partners((i, j, k, l)).Min();
        return !double.IsFinite(value) ? "the integral is NaN or infinite."
            : i / orbitals != j / orbitals || (k >= 0 && k / orbitals != l / orbitals)
                ? "the integral couples different spins, or an index is beyond the orbitals."
            : !values.TryAdd(key, value) && Math.Abs(values[key] - value) > 1e-7
                ? "the integral disagrees with a symmetric partner. Only real orbitals, with eightfold symmetry, can be read."
            : null;
    }

    /// <param name="spin">Spin-up less spin-down electrons.</param>
    public Reading ToReading(string format, int? electrons, int spin)
    {
        bool unrestricted = values.Keys.Any(key => Math.Max(key.J, key.L) >= orbitals);
        if (values.Count == 0 || (unrestricted && !values.Keys.Any(key => key.K < 0 && key.J >= orbitals)))
        {
            throw new InputException(
                values.Count == 0
                    ? "The file holds no integrals."
                    : "Indices pass the number of orbitals, but the spin-down one-body integrals of an unrestricted file are missing."
            );
        }

        if (!values.Keys.Any(key => key.K < 0))
        {
            throw new InputException("The file has no one-body integrals. Was it cut short?");
        }

        int Mode(int index, int s) => unrestricted ? (2 * (index % orbitals)) + (index / orbitals) : (2 * index) + s;
        var fermions = new JordanWigner();
        fermions.Add(Constant, []);
        foreach ((var key, double value) in values.Where(entry => entry.Value != 0))
        {
            foreach ((int i, int j, int k, int l) in Partners(key).Distinct())
            {
                for (
                    int spins = 0;
                    spins
                        < (
                            unrestricted ? 1
                            : k < 0 ? 2
                            : 4
                        );
                    spins++
                )
                {
                    (int s, int t) = (spins % 2, spins / 2);
                    if (k < 0)
                    {
                        fermions.Add(value, [Mode(i, s), Mode(j, s)]);
                    }
                    else if (Mode(i, s) != Mode(k, t) && Mode(j, s) != Mode(l, t))
                    {
                        fermions.Add(value / 2, [Mode(i, s), Mode(k, t), Mode(l, t), Mode(j, s)]);
                    }
                }
            }
        }

        // Integrals that symmetry forbids are printed as rounding noise, which would multiply the terms.
        const double Noise = 1e-10;
        Paulis.PauliSum all = fermions.ToSum(2 * orbitals);
        Paulis.PauliTerm[] small = [.. all.Terms.Where(term => Math.Abs(term.Coefficient) <= Noise)];
        return new Reading(
            new Paulis.PauliSum([new(all.Identity, default), .. all.Terms.Except(small)], all.Qubits),
            unrestricted ? $"unrestricted {format}" : format
        )
        {
            HartreeFock = Occupation(electrons, spin),
            Notes =
                small.Length == 0
                    ? []
                    :
                    [
                        FormattableString.Invariant(
                            $"{small.Length} terms below {Noise:0e0}, of one-norm {small.Sum(term => Math.Abs(term.Coefficient)):0.0e0}, were dropped as rounding noise."
                        ),
                    ],
        };
    }

    private static (int I, int J, int K, int L)[] Partners((int I, int J, int K, int L) x) =>
        x.K < 0
            ? [x, (x.J, x.I, -1, -1)]
            :
            [
                x,
                (x.J, x.I, x.K, x.L),
                (x.I, x.J, x.L, x.K),
                (x.J, x.I, x.L, x.K),
                (x.K, x.L, x.I, x.J),
                (x.L, x.K, x.I, x.J),
                (x.K, x.L, x.J, x.I),
                (x.L, x.K, x.J, x.I),
            ];

    private string? Occupation(int? electrons, int spin)
    {
        // Some writers leave the spin at zero for an odd count; the lowest that fits is then one.
        spin = spin == 0 && electrons % 2 == 1 ? 1 : spin;
        (long? up, long? down) = ((electrons + (long)spin) / 2, (electrons - (long)spin) / 2);
        return up + down == electrons && up >= 0 && down >= 0 && up <= orbitals && down <= orbitals
            ? string.Concat(
                Enumerable.Range(0, 2 * orbitals).Select(qubit => qubit / 2 < (qubit % 2 == 0 ? up : down) ? '1' : '0')
            )
            : null;
    }
}
