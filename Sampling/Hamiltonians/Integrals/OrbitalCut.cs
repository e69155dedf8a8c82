using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// Cuts restricted integrals to an active space. The orbitals are ordered by their occupation in the Hartree-Fock
/// state, and then by the diagonal of its Fock matrix. So that state keeps its energy.
/// </summary>
internal sealed class OrbitalCut
{
    // Orbital energies closer than this share of their mean size are degenerate, as far as a converged file can show.
    private const double DegenerateShare = 1e-4;

    private readonly IntegralSet whole;
    private readonly Occupations occupations;
    private readonly ActiveSpace space;
    private readonly string hartreeFock;
    private readonly double[] energies;
    private readonly double degenerateGap;
    private readonly int[] frozen;
    private readonly int[] kept;

    public OrbitalCut(IntegralSet whole, Occupations occupations, ActiveSpace space)
    {
        this.whole = whole with { Values = [.. whole.Values] };
        this.occupations = occupations;
        this.space = space;
        hartreeFock = FindHartreeFock();
        energies = FockDiagonal();
        degenerateGap = DegenerateShare * energies.Average(Math.Abs);
        int frozenCount = CountFrozen();
        int[] rising = Rising();
        frozen = rising[..frozenCount];
        kept = rising[frozenCount..(frozenCount + space.Orbitals)];
    }

    private IEnumerable<int> AllOrbitals => Enumerable.Range(0, whole.Orbitals);

    /// <param name="notes">Those so far, to which more are added.</param>
    public Reading ToReading(string format, List<string> notes)
    {
        PauliSum sum = RoundingNoise.Drop(Folded().ToQubits(unrestricted: false), notes);
        return new Reading(sum, format)
        {
            HartreeFock = string.Concat(kept.Select(orbital => hartreeFock.Substring(2 * orbital, 2))),
            Modes = FermionModes.Of(SpinLayout.Interleaved(kept.Length)) with
            {
                Electrons = space.Electrons,
                SpinExcess = occupations.Modes.SpinExcess,
            },
            ActiveOrbitals = [.. kept.Select(orbital => (orbital + 1, energies[orbital]))],
            Notes = notes,
            Warnings = [.. DegeneracyWarnings()],
        };
    }

    private int Occupation(int orbital) => hartreeFock.AsSpan(2 * orbital, 2).Count('1');

    private InputException Refusal(string reason) =>
        new($"`ActiveSpace` is {space.Electrons},{space.Orbitals}, but {reason}");

    // A determinant's energy needs only the Coulomb and exchange integrals, so the whole H is never mapped to qubits.
    private string FindHartreeFock()
    {
        static bool IsDiagonal(IntegralIndex x) => (x.I == x.J && x.K == x.L) || (x.I == x.L && x.J == x.K);
        IntegralSet diagonal = whole with { Values = whole.Values.Where(entry => IsDiagonal(entry.Index)) };
        return occupations.HartreeFock(diagonal.ToQubits(unrestricted: false), unrestricted: false)
            ?? throw Refusal("the file gives no electron count, or no spin that fits it.");
    }

    /// <summary>F_pp = h_pp + Σ_q n_q ((pp|qq) − ½ (pq|qp)): the mean of both spins.</summary>
    private double[] FockDiagonal()
    {
        double[] diagonal = new double[whole.Orbitals];
        foreach ((IntegralIndex x, double value) in whole.Values)
        {
            if (x.I == x.J && x.K == x.L)
            {
                diagonal[x.I] += x.IsOneBody ? value : Occupation(x.K) * value;
            }

            if (x.I == x.L && x.J == x.K)
            {
                diagonal[x.I] -= Occupation(x.K) * value / 2;
            }
        }

        return diagonal;
    }

    private int CountFrozen()
    {
        int electrons = AllOrbitals.Sum(Occupation);
        int unpaired = AllOrbitals.Count(orbital => Occupation(orbital) == 1);
        if (space.Electrons > electrons)
        {
            throw Refusal($"the file has only {electrons} electrons.");
        }

        if (int.IsOddInteger(electrons - space.Electrons))
        {
            string parity = int.IsOddInteger(electrons) ? "odd" : "even";
            throw Refusal($"the file's {electrons} electrons are frozen in pairs. Give an {parity} number of them.");
        }

        if (space.Electrons < unpaired)
        {
            throw Refusal($"the file's {unpaired} unpaired electrons must all be active.");
        }

        int occupied = (space.Electrons + unpaired) / 2;
        if (space.Orbitals < occupied)
        {
            throw Refusal($"with the file's spin those electrons need at least {occupied} orbitals.");
        }

        int count = (electrons - space.Electrons) / 2;
        if (space.Orbitals > whole.Orbitals - count)
        {
            throw Refusal(
                $"the file has {whole.Orbitals} orbitals. "
                    + $"With {count} frozen, at most {whole.Orbitals - count} are left."
            );
        }

        return count;
    }

    /// <summary>Degenerate orbitals stay in the file's order, so that their last digits do not decide.</summary>
    private int[] Rising()
    {
        double[] levels = new double[whole.Orbitals];
        double level = double.NegativeInfinity;
        foreach (int orbital in AllOrbitals.OrderBy(orbital => energies[orbital]))
        {
            level = energies[orbital] - level > degenerateGap ? energies[orbital] : level;
            levels[orbital] = level;
        }

        return [.. AllOrbitals.OrderByDescending(Occupation).ThenBy(orbital => levels[orbital])];
    }

    /// <summary>The integrals among the orbitals kept, with the mean field of the frozen ones folded in.</summary>
    private IntegralSet Folded()
    {
        Dictionary<int, int> places = kept.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        HashSet<int> core = [.. frozen];
        double constant = whole.Constant;
        var values = new List<(IntegralIndex, double)>();
        bool IsKept(int orbital) => places.ContainsKey(orbital);

        // A one-body term stays among the orbitals kept. On a frozen one it is a constant for both electrons.
        void AddOneBody(int p, int q, double value, double shareOfConstant)
        {
            if (places.TryGetValue(p, out int first) && places.TryGetValue(q, out int second))
            {
                values.Add((new IntegralIndex(first, second), value));
            }
            else if (p == q && core.Contains(p))
            {
                constant += 2 * shareOfConstant * value;
            }
        }

        // A pair of frozen orbitals is met once from each of them.
        const double ShareOfPair = 0.5;
        foreach ((IntegralIndex x, double value) in whole.Values)
        {
            if (x.IsOneBody)
            {
                AddOneBody(x.I, x.J, value, shareOfConstant: 1);
                continue;
            }

            if (x.K == x.L && core.Contains(x.K))
            {
                AddOneBody(x.I, x.J, 2 * value, ShareOfPair);
            }

            if (x.J == x.K && core.Contains(x.K))
            {
                AddOneBody(x.I, x.L, -value, ShareOfPair);
            }

            if (IsKept(x.I) && IsKept(x.J) && IsKept(x.K) && IsKept(x.L))
            {
                values.Add((x.Map(orbital => places[orbital]), value));
            }
        }

        return new IntegralSet(kept.Length, constant, values);
    }

    private IEnumerable<string> DegeneracyWarnings()
    {
        foreach (int outside in AllOrbitals.Except(kept))
        {
            int twin = Array.FindIndex(kept, inside => Math.Abs(energies[inside] - energies[outside]) <= degenerateGap);
            if (twin >= 0)
            {
                yield return "The active space parts degenerate orbitals: "
                    + $"it keeps {kept[twin] + 1} and not {outside + 1}, "
                    + $"both of energy {energies[outside]:G5}. That breaks a symmetry, and the result depends on how "
                    + "they were mixed. Keep both or neither with `ActiveSpace`.";
            }
        }
    }
}
