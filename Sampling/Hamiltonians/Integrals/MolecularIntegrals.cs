using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// The real integrals of one file. Qubit 2k is orbital k with spin up, and 2k + 1 with spin down. An index of
/// <paramref name="orbitals"/> or more is spin down, and makes the whole set unrestricted.
/// </summary>
/// <param name="errorAt">Makes the error for a position in the file.</param>
internal sealed class MolecularIntegrals(int orbitals, Func<int, string, InputException> errorAt)
{
    private const string SpinOrbitalNote =
        "This file seems to be over spin orbitals, but does not say so. "
        + "Each of its orbitals was given both spins, which "
        + "doubles the qubits: the file's own Hamiltonian acts on the even qubits while the odd ones are empty.";

    private List<Integral> listed = [];

    public double Constant { get; set; }

    /// <summary>What the file says about its electrons and orbitals.</summary>
    public Occupations Occupations { get; } = new(orbitals);

    /// <summary>The symmetry that the file states or implies, if it does.</summary>
    public SymmetryFinding? StatedSymmetry { get; set; }

    /// <summary>Whether the file's header looks like that of a file over spin orbitals.</summary>
    public bool HeaderSuggestsSpinOrbitals { get; set; }

    private bool IsUnrestricted => listed.Any(integral => IsDown(integral.Index.Highest));

    public void Add(IntegralIndex index, double value, int position)
    {
        if (!double.IsFinite(value))
        {
            throw errorAt(position, "the integral is NaN or infinite.");
        }

        if (IsDown(index.I) != IsDown(index.J) || IsDown(index.K) != IsDown(index.L))
        {
            throw errorAt(position, "the integral couples different spins, or an index is beyond the orbitals.");
        }

        listed.Add(new Integral(index, value, position));
    }

    public Reading ToReading(string format, ReadOptions options)
    {
        List<string> notes = [];
        IntegralSymmetry? requested = options.IntegralSymmetry;
        if (IsUnrestricted && AntisymmetrisedBlocks.Find(listed, orbitals) is AntisymmetrisedBlocks blocks)
        {
            listed = blocks.Integrals;
            StatedSymmetry = blocks.Symmetry;
            notes.Add(blocks.Note);

            // A list that is complete, as the user says, has fourfold symmetry once it is restated.
            requested = requested == IntegralSymmetry.None ? IntegralSymmetry.Fourfold : requested;
        }

        (IntegralTable table, SymmetryFinding finding) = Tabulate(requested);
        RequireOneBodyPart(IsUnrestricted);
        if (finding.Note is not null)
        {
            notes.Add(finding.Note);
        }

        var integrals = new IntegralSet(orbitals, Constant, table.Completed());
        Reading reading = options.ActiveSpace is ActiveSpace space
            ? Cut(integrals, space, format, notes)
            : Whole(integrals, format, notes);
        return reading with { IntegralSymmetry = finding.Symmetry };
    }

    private Reading Whole(IntegralSet integrals, string format, List<string> notes)
    {
        bool unrestricted = IsUnrestricted;
        if (!unrestricted && SeemsOverSpinOrbitals())
        {
            notes.Add(SpinOrbitalNote);
        }

        PauliSum sum = RoundingNoise.Drop(integrals.ToQubits(unrestricted), notes);
        return new Reading(sum, unrestricted ? $"unrestricted {format}" : format)
        {
            HartreeFock = Occupations.HartreeFock(sum, unrestricted),
            Modes = Occupations.Modes,
            Notes = notes,
        };
    }

    private Reading Cut(IntegralSet integrals, ActiveSpace space, string format, List<string> notes)
    {
        if (IsUnrestricted || SeemsOverSpinOrbitals())
        {
            string kind = IsUnrestricted ? "is unrestricted" : "seems to be over spin orbitals";
            throw new InputException(
                $"`ActiveSpace` needs restricted integrals, but the file {kind}. Cut it in the program that wrote it."
            );
        }

        return new OrbitalCut(integrals, Occupations, space).ToReading(format, notes);
    }

    private bool SeemsOverSpinOrbitals() => HeaderSuggestsSpinOrbitals || SplitsIntoTwoSpins();

    private bool IsDown(int index) => index >= orbitals;

    private void RequireOneBodyPart(bool unrestricted)
    {
        if (listed.Count == 0)
        {
            throw new InputException("The file holds no integrals.");
        }

        if (unrestricted && !listed.Any(integral => integral.Index.IsOneBody && IsDown(integral.Index.I)))
        {
            throw new InputException(
                "Some indices exceed the number of orbitals, but the spin-down one-body integrals of an unrestricted "
                    + "file are missing."
            );
        }

        if (!listed.Any(integral => integral.Index.IsOneBody))
        {
            throw new InputException("The file has no one-body integrals. Was it cut short?");
        }
    }

    private (IntegralTable Table, SymmetryFinding Finding) Tabulate(IntegralSymmetry? requested)
    {
        var table = new IntegralTable(listed, IntegralSymmetry.Eightfold);
        SymmetryFinding finding = requested is IntegralSymmetry symmetry
            ? new SymmetryFinding(symmetry)
            : StatedSymmetry ?? SymmetryFinding.Of(listed, table);
        if (finding.Symmetry == IntegralSymmetry.None && ListsEveryPartner(table))
        {
            finding = new SymmetryFinding(IntegralSymmetry.Eightfold);
        }

        if (finding.Symmetry != IntegralSymmetry.Eightfold)
        {
            table = new IntegralTable(listed, finding.Symmetry);
        }

        if (table.Disagreeing is Integral integral)
        {
            bool fourfoldFits = new IntegralTable(listed, IntegralSymmetry.Fourfold).Disagreeing is null;
            string remedy =
                finding.Symmetry == IntegralSymmetry.Eightfold && fourfoldFits
                    ? "The file has only fourfold symmetry: set `IntegralSymmetry` to 4."
                    : "Only a Hermitian Hamiltonian can be read, with h_ij = h_ji and (ij|kl) = (kl|ij) = (ji|lk).";
            throw errorAt(integral.Position, $"the integral disagrees with a symmetric partner. {remedy}");
        }

        return (table, finding);
    }

    private bool ListsEveryPartner(IntegralTable table)
    {
        HashSet<IntegralIndex> present = [.. listed.Select(integral => integral.Index)];
        return table.Disagreeing is null
            && table.Completed().All(entry => entry.Index.IsOneBody || present.Contains(entry.Index));
    }

    /// <summary>
    /// Spin orbitals come in pairs of equal energy, either side by side or in two blocks. The two spins interact, but
    /// no electron moves between them. Spatial orbitals would have a hopping or an exchange integral.
    /// </summary>
    private bool SplitsIntoTwoSpins()
    {
        int half = orbitals / 2;
        return int.IsEvenInteger(orbitals)
            && (SplitsBy(k => k % 2, k => k ^ 1) || SplitsBy(k => k / half, k => (k + half) % orbitals));
    }

    private bool SplitsBy(Func<int, int> spinOf, Func<int, int> twinOf)
    {
        const double Tolerance = 1e-9;
        double[] diagonal = new double[orbitals];
        bool spinsInteract = false;
        foreach ((IntegralIndex x, double value, _) in listed.Where(integral => integral.Value != 0))
        {
            if (spinOf(x.I) != spinOf(x.J) || (!x.IsOneBody && spinOf(x.K) != spinOf(x.L)))
            {
                return false;
            }

            spinsInteract |= !x.IsOneBody && spinOf(x.I) != spinOf(x.K);
            if (x.IsOneBody && x.I == x.J)
            {
                diagonal[x.I] = value;
            }
        }

        return spinsInteract
            && Enumerable
                .Range(0, orbitals)
                .All(k => Math.Abs(diagonal[k] - diagonal[twinOf(k)]) <= Tolerance * Math.Abs(diagonal[k]));
    }
}
