using System.Text;
using PureHDF;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using Quartet = (int I, int J, int K, int L);

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

/// <summary>
/// Seeded integrals on three orbitals are written in each layout, and judged by the ladder operators' matrix.
/// </summary>
public class IntegralFileTests
{
    private const int N = 3;
    private const double Constant = 0.7;

    private static readonly Quartet[] All =
    [
        .. Enumerable.Range(0, 81).Select(e => (e / 27, e / 9 % 3, e / 3 % 3, e % 3)),
    ];
    private static readonly Quartet[] PairsInOrder = [.. All.Where(x => x.I >= x.J && x.K >= x.L)];
    private static readonly Quartet[] OneOfEight = [.. PairsInOrder.Where(x => (x.I, x.J).CompareTo((x.K, x.L)) >= 0)];
    private static readonly Quartet[] OneOfFour = [.. All.Where(x => x == LeastOfFour(x))];
    private static readonly Operator RealOrbitals = Restricted(Real);

    [Fact]
    public void RealOrbitalsReadAlikeWhicheverPartnersAreListed()
    {
        Quartet[] mixedOrder = [.. OneOfEight.Select(x => (x.I, x.J, x.L, x.K))];
        Quartet[] anyOrder = [.. OneOfEight.Select(x => x.I == 2 ? (x.I, x.J, x.L, x.K) : x)];
        foreach (Quartet[] listed in new[] { OneOfEight, PairsInOrder, OneOfFour, All, mixedOrder, anyOrder })
        {
            Reading reading = Read(Fcidump("", listed, Real));
            DenseFermions.AssertIs(RealOrbitals, reading.Sum);
            Assert.Equal(IntegralSymmetry.Eightfold, reading.IntegralSymmetry);
            Assert.Equal(
                listed == mixedOrder || listed == anyOrder,
                reading.Notes.Any(note => note.Contains("eightfold"))
            );
        }
    }

    [Fact]
    public void FourfoldSymmetryIsRecognisedByEachSign()
    {
        Quartet[] ring = [.. OneOfFour.Where(x => Ring(x) != 0)];
        Quartet[] lz = [.. OneOfFour.Where(x => Lz(x) != 0).Select(x => (x.J, x.I, x.L, x.K))];
        (string File, Func<Quartet, double> Integrals)[] cases =
        [
            (Fcidump("", ring, Ring), Ring),
            (Fcidump("", OneOfFour, Downfolded), Downfolded),
            (Fcidump("SYMLZ=-1,0,1,", lz, Lz), Lz),
            (Broombridge(null, ring, Ring), Ring),
            (Broombridge("fourfold", lz, Lz), Lz),
        ];
        foreach ((string file, Func<Quartet, double> integrals) in cases)
        {
            Reading reading = Read(file);
            DenseFermions.AssertIs(Restricted(integrals), reading.Sum);
            Assert.Contains("fourfold symmetry", Assert.Single(reading.Notes));
        }
    }

    [Fact]
    public void TheSymmetryCanBeChosenUnlessTheFileContradictsIt()
    {
        Quartet[] mirrored = [.. OneOfEight.Select(x => (x.J, x.I, x.K, x.L))];
        DenseFermions.AssertIs(RealOrbitals, Read(Fcidump("", mirrored, Real), IntegralSymmetry.Eightfold).Sum);

        Quartet[] lz = [.. OneOfFour.Where(x => Lz(x) != 0).Select(x => (x.J, x.I, x.L, x.K))];
        DenseFermions.AssertIs(Restricted(Lz), Read(Fcidump("", lz, Lz), IntegralSymmetry.Fourfold).Sum);

        AssertRefused("only fourfold", () => Read(Fcidump("", OneOfFour, Downfolded), IntegralSymmetry.Eightfold));
        AssertRefused("only to integrals", () => Read("0.5 X0", IntegralSymmetry.Fourfold));
    }

    [Fact]
    public void AFullListIsTakenAsItStandsAndMustBeHermitian()
    {
        // (ij|kl) and (kl|ij) differ, as only their sum matters.
        static double Lopsided(Quartet x) => Downfolded(x) * (x.I + x.J > x.K + x.L ? 1.5 : 0.25);
        DenseFermions.AssertIs(Restricted(Lopsided), Read(Broombridge("trivial", All, Lopsided)).Sum);
        DenseFermions.AssertIs(Restricted(Lopsided), Read(Fcidump("IGENERAL=1,", All, Lopsided)).Sum);
        AssertRefused("Hermitian", () => Read(Broombridge("trivial", OneOfFour, Downfolded)));
    }

    [Fact]
    public void TheThreeUnrestrictedLayoutsAgree()
    {
        static double One(int p, int q) => OneBody(p / 2, q / 2) + (0.3 * (p % 2));
        static double Two(int p, int q, int r, int s) =>
            p % 2 > r % 2
                ? Two(r, s, p, q)
                : Real((p / 2, q / 2, r / 2, s / 2)) * (1 + (p % 2) + (0.1 * (r % 2 - p % 2) * (p / 2 + q / 2)));

        string File(string header, Func<int, int, int> index, string separator)
        {
            var text = new StringBuilder($"&FCI {header},NELEC=3,MS2=1 /\n");
            foreach ((int a, int b) in new[] { (0, 0), (1, 1), (0, 1) })
            {
                text.AppendJoin(
                        "",
                        (a == b ? OneOfEight : PairsInOrder).Select(x =>
                            $"{Two(2 * x.I + a, 2 * x.J + a, 2 * x.K + b, 2 * x.L + b):R} "
                            + $"{index(x.I, a)} {index(x.J, a)} {index(x.K, b)} {index(x.L, b)}\n"
                        )
                    )
                    .Append(separator);
            }

            foreach (int a in new[] { 0, 1 })
            {
                text.AppendJoin(
                        "",
                        Pairs().Select(x => $"{One(2 * x.I + a, 2 * x.J + a):R} {index(x.I, a)} {index(x.J, a)} 0 0\n")
                    )
                    .Append(separator);
            }

            return $"{text}{Constant} 0 0 0 0\n";
        }

        Operator expected = DenseFermions.Molecule(N, Constant, One, Two);
        string[] files =
        [
            File("NORB=3,IUHF=1", (orbital, _) => orbital + 1, "0.0 0 0 0 0\n"),
            File("NORB=6,UHF=.TRUE.", (orbital, spin) => (2 * orbital) + spin + 1, ""),
            File("NORB=3", (orbital, spin) => orbital + (N * spin) + 1, ""),
        ];

        // Basis states with two electrons on even qubits and one on odd qubits.
        double lowest = Enumerable
            .Range(0, 64)
            .Where(state => int.PopCount(state & 0b010101) == 2 && int.PopCount(state & 0b101010) == 1)
            .Min(state => expected[state, state].Real);
        foreach (Reading reading in files.Select(file => Read(file)))
        {
            DenseFermions.AssertIs(expected, reading.Sum);
            Assert.Equal("unrestricted FCIDUMP", reading.Format);
            Assert.Equal(lowest, reading.HartreeFockEnergy!.Value, 1e-12);
        }
    }

    [Theory]
    [InlineData("", 1, 1, "FCIDUMP")]
    [InlineData("IUHF=1", 1, 1, "FCIDUMP")]
    [InlineData("IUHF=1,IGENERAL=1", 1, 1, "FCIDUMP")]
    [InlineData("", 1, 1.1, "unrestricted FCIDUMP")]
    [InlineData("IUHF=1", 0.5, 1, "unrestricted FCIDUMP")]
    public void AntisymmetrisedBlocksCountOnce(string flags, double share, double downScale, string format)
    {
        // Coulomb integrals are the largest, as in a molecule. Half of the difference is a plain integral again.
        static double Plain(Quartet x) => Downfolded(x) + (x.I == x.J && x.K == x.L ? 3 : 0);
        double SameSpin(Quartet x) => share * (Plain(x) - Plain((x.I, x.L, x.K, x.J)));
        static string Block(Func<Quartet, double> value) =>
            string.Concat(All.Select(x => $"{value(x):R} {x.I + 1} {x.J + 1} {x.K + 1} {x.L + 1}\n"));
        string oneBody = string.Concat(Pairs().Select(x => $"{OneBody(x.I, x.J):R} {x.I + 1} {x.J + 1} 0 0\n"));
        string[] blocks = [Block(SameSpin), Block(x => downScale * SameSpin(x)), Block(Plain), oneBody, oneBody];
        string file = $"&FCI NORB=3,NELEC=4,{flags} /\n{string.Join("0.0 0 0 0 0\n", blocks)}{Constant} 0 0 0 0";

        Operator expected = DenseFermions.Molecule(
            N,
            Constant,
            (p, q) => OneBody(p / 2, q / 2),
            (p, q, r, s) => Plain((p / 2, q / 2, r / 2, s / 2)) * (p % 2 == 1 && r % 2 == 1 ? downScale : 1)
        );
        Reading reading = Read(file);
        DenseFermions.AssertIs(expected, reading.Sum);
        DenseFermions.AssertIs(expected, Read(file, IntegralSymmetry.Fourfold).Sum);
        Assert.Equal(format, reading.Format);
        Assert.Equal(share == 1, reading.Notes.Any(note => note.Contains("antisymmetrised")));
    }

    [Fact]
    public void TheAntisymmetrisedH4IsTheStretchedOne()
    {
        static Reading Fixture(string name) =>
            HamiltonianFile.Read(Repository.PathOf($"tests/Fixtures/Integrals/h4-{name}.fcidump"), new ReadOptions());
        Reading blocks = Fixture("antisymmetrised");
        Reading plain = Fixture("stretched");

        Assert.InRange((blocks.Sum - plain.Sum).OneNorm, 0, 1e-8);
        Assert.Equal(plain.Sum.Identity, blocks.Sum.Identity, 1e-8);
        Assert.Equal(plain.HartreeFock, blocks.HartreeFock);
    }

    // With full and empty orbitals fixed, the active space is a block of the whole matrix.
    [Theory]
    [InlineData("", 2, 2, true)]
    [InlineData("", 2, 2, false)]
    [InlineData("", 2, 1, true)]
    [InlineData("", 4, 2, false)]
    [InlineData("", 4, 3, false)]
    [InlineData("MS2=2,", 2, 2, true)]
    [InlineData("NELEC=5,MS2=1,", 1, 1, false)]
    [InlineData("NELEC=3,MS2=-1,", 1, 2, false)]
    public void AnActiveSpaceIsABlockOfTheWholeHamiltonian(string header, int electrons, int orbitals, bool isReal)
    {
        Func<Quartet, double> twoBody = isReal ? Real : Downfolded;
        string file = Fcidump(header, OneOfFour, twoBody);
        Reading whole = Read(file);
        Reading cut = Read(file, space: new ActiveSpace(electrons, orbitals));

        // A basis state of the cut: the creation operators of its modes, in its own order, on the frozen orbitals.
        int[] modes =
        [
            .. cut.ActiveOrbitals.SelectMany(kept => new[] { (2 * kept.Number) - 2, (2 * kept.Number) - 1 }),
        ];
        int[] core = [.. Enumerable.Range(0, 2 * N).Except(modes).Where(mode => whole.HartreeFock![mode] == '1')];
        Ket Embedded(int state)
        {
            IEnumerable<int> occupied = modes.Where((_, place) => ((state >> place) & 1) == 1).Concat(core);
            return DenseFermions.Product(2 * N, [.. occupied.Select(mode => (mode, true))]).Column(0);
        }

        Operator basis = Operator.Build.DenseOfColumnVectors(Enumerable.Range(0, 1 << modes.Length).Select(Embedded));
        DenseFermions.AssertIs(basis.ConjugateTranspose() * Restricted(twoBody) * basis, cut.Sum);
        Assert.Equal(electrons, cut.HartreeFock!.Count(bit => bit == '1'));
        Assert.Equal(whole.HartreeFockEnergy!.Value, cut.HartreeFockEnergy!.Value, 1e-12);
    }

    [Fact]
    public void AnActiveOrbitalsEnergyIsThatOfRemovingOrAddingAnElectron()
    {
        string file = Broombridge(null, OneOfEight, Real).Replace("  hamiltonian:", "  n_electrons: 4\n  hamiltonian:");
        string bits = Read(file).HartreeFock!;
        int ground = bits.Select((bit, mode) => (bit - '0') << mode).Sum();
        foreach ((int number, double energy) in Read(file, space: new ActiveSpace(4, 3)).ActiveOrbitals)
        {
            int changed = ground ^ (1 << (2 * (number - 1)));
            double difference = (RealOrbitals[changed, changed] - RealOrbitals[ground, ground]).Real;
            Assert.Equal(changed > ground ? difference : -difference, energy, 1e-12);
        }
    }

    [Theory]
    [InlineData("", 6, 3, "only 4 electrons")]
    [InlineData("", 3, 2, "an even number")]
    [InlineData("", 2, 3, "at most 2 are left")]
    [InlineData("MS2=2,", 2, 1, "at least 2 orbitals")]
    [InlineData("NELEC=3,MS2=3,", 1, 1, "3 unpaired")]
    [InlineData("MS2=1,", 2, 2, "no spin that fits")]
    [InlineData("", 4, 1, "at most two electrons an orbital")]
    [InlineData("", 0, 1, "at least one of each")]
    public void AnActiveSpaceThatDoesNotFitIsRefused(string header, int electrons, int orbitals, string cause) =>
        AssertRefused(cause, () =>
            Read(Fcidump(header, OneOfEight, Real), space: new ActiveSpace(electrons, orbitals))
        );

    [Theory]
    [InlineData("&FCI NORB=1,NELEC=2 /\n1 1 1 2 2\n-1 1 1 0 0\n-2 2 2 0 0", "is unrestricted")]
    [InlineData("&FCI NORB=4,NELEC=2 /\n4 1 1 2 2\n4 3 3 4 4\n-1 3 1 0 0\n-1 4 2 0 0", "over spin orbitals")]
    [InlineData("0.5 [0^ 0]", "only to integrals")]
    public void OnlyRestrictedIntegralsAreCut(string file, string cause) =>
        AssertRefused(cause, () => Read(file, space: new ActiveSpace(2, 1)));

    [Fact]
    public void MolecularDataIsReadInOpenFermionsIndexOrder()
    {
        double[] oneBody = [.. Enumerable.Range(0, N * N).Select(e => OneBody(e / N, e % N))];
        double[] twoBody = [.. All.Select(x => Real((x.I, x.L, x.J, x.K)))];
        using var stream = new MemoryStream();
        new H5File
        {
            ["one_body_integrals"] = new H5Dataset(oneBody, fileDims: [N, N]),
            ["two_body_integrals"] = new H5Dataset(twoBody, fileDims: [N, N, N, N]),
            ["orbital_energies"] = new[] { 0.5, -1.0, -0.25 },
            ["nuclear_repulsion"] = Constant,
            ["n_electrons"] = 3L,
            ["multiplicity"] = 2L,
        }.Write(stream);

        Reading reading = HamiltonianFile.Read(new MemoryStream(stream.ToArray()), new ReadOptions());

        DenseFermions.AssertIs(RealOrbitals, reading.Sum);
        Assert.Equal(("OpenFermion MolecularData", "001110"), (reading.Format, reading.HartreeFock));

        var active = new ReadOptions { ActiveSpace = new ActiveSpace(1, 2) };
        Reading cut = HamiltonianFile.Read(new MemoryStream(stream.ToArray()), active);
        Assert.Equal("1000", cut.HartreeFock);
        Assert.Equal(reading.HartreeFockEnergy!.Value, cut.HartreeFockEnergy!.Value, 1e-12);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e9)]
    public void TheUnitOfEnergyChangesNothingElse(double unit)
    {
        // A term of 1e-15 of the others is rounding noise in every unit, and a disagreement of 1% never is.
        double Noisy(Quartet x) => x == (2, 1, 0, 0) ? 1e-15 : Real(x);
        Reading usual = Read(Fcidump("", OneOfEight, Noisy));
        Reading scaled = Read(Fcidump("", OneOfEight, Noisy, unit));
        Assert.Equal(usual.Sum.Terms.Select(term => term.Pauli), scaled.Sum.Terms.Select(term => term.Pauli));
        Assert.Equal(usual.Sum.OneNorm, scaled.Sum.OneNorm / unit, 1e-10);
        Assert.Equal(usual.HartreeFock, scaled.HartreeFock);
        Assert.Contains("rounding noise", Assert.Single(scaled.Notes));

        double Skewed(Quartet x) => Real(x) * (x == (1, 1, 0, 0) ? 1.01 : 1);
        AssertRefused("symmetric partner", () => Read(Fcidump("", All, Skewed, unit)));
    }

    [Theory]
    [InlineData("ORBSYM=2*1,2,OCC=1,1,CLOSED=1,1,", "1 1 0 0 0\n2 2 0 0 0\n3 3 0 0 0", "110011")]
    [InlineData("ORBSYM=1,1,2,OCC=2,1,CLOSED=0,0,", "3 1 0 0 0\n2 2 0 0 0\n1 3 0 0 0", "001111")]
    [InlineData("MS2=2,ORBSYM=1,1,2,OCC=2,1,CLOSED=0,1,", "", "101011")]
    [InlineData("MS2=2,", "3 1 0 0 0\n1 2 0 0 0\n2 3 0 0 0", "101110")]
    public void HartreeFockFollowsOccupationsAndThenOrbitalEnergies(string header, string energies, string expected) =>
        Assert.Equal(expected, Read(Fcidump(header, OneOfEight, Real) + energies).HartreeFock);

    [Fact]
    public void WithoutOrbitalEnergiesHartreeFockIsTheLowestClosedShell()
    {
        const int Orbitals = 9;
        for (int seed = 0; seed < 20; seed++)
        {
            // Strong and irregular Coulomb integrals give a landscape with local minima. The zero energies say nothing.
            var random = new Random(seed);
            var text = new StringBuilder($"&FCI NORB={Orbitals},NELEC=8 /\n");
            double[,] pairEnergy = new double[Orbitals, Orbitals];
            for (int i = 0; i < Orbitals; i++)
            {
                double h = -random.NextDouble();
                pairEnergy[i, i] = 2 * h;
                text.Append($"{h:R} {i + 1} {i + 1} 0 0\n0.0 {i + 1} 0 0 0\n".AsSpan());
                for (int j = 0; j < i; j++)
                {
                    pairEnergy[i, j] = 4 * random.NextDouble();
                    text.Append($"{pairEnergy[i, j] / 4:R} {i + 1} {i + 1} {j + 1} {j + 1}\n".AsSpan());
                }
            }

            double lowest = Enumerable
                .Range(0, 1 << Orbitals)
                .Where(set => int.PopCount(set) == 4)
                .Select(set => Enumerable.Range(0, Orbitals).Where(i => ((set >> i) & 1) == 1))
                .Min(filled => filled.Sum(i => filled.Sum(j => pairEnergy[i, j])));
            Assert.Equal(lowest, Read(text.ToString()).HartreeFockEnergy!.Value, 1e-10);
        }
    }

    [Theory]
    [InlineData("NORB=2,NELEC=2,MS2=2,IGENERAL=1", "4 1 1 2 2\n4 2 2 1 1\n-1 1 1 0 0\n-1 2 1 0 0", true)]
    [InlineData("NORB=4,NELEC=2", "4 1 1 2 2\n4 3 3 4 4\n-1 3 1 0 0\n-1 4 2 0 0", true)]
    [InlineData("NORB=4,NELEC=2", "4 1 1 3 3\n4 2 2 4 4\n-1 2 1 0 0\n-1 4 3 0 0", true)]
    [InlineData("NORB=2,NELEC=2", "4 1 1 1 1\n4 2 2 2 2\n1 1 1 2 2\n-1 2 1 0 0", false)]
    public void AFileThatSeemsToBeOverSpinOrbitalsIsNoted(string header, string records, bool noted) =>
        Assert.Equal(noted, Read($"&FCI {header} /\n{records}").Notes.Any(note => note.Contains("spin orbitals")));

    private static Quartet LeastOfFour(Quartet x) =>
        new[] { x, (x.J, x.I, x.L, x.K), (x.K, x.L, x.I, x.J), (x.L, x.K, x.J, x.I) }.Min();

    private static double Downfolded(Quartet x)
    {
        (int i, int j, int k, int l) = LeastOfFour(x);
        return 0.1 + new Random((27 * i) + (9 * j) + (3 * k) + l).NextDouble();
    }

    private static double Real(Quartet x) => Downfolded(x) + Downfolded((x.J, x.I, x.K, x.L));

    private static double Ring(Quartet x) => (x.I - x.J + x.K - x.L) % N == 0 ? Downfolded(x) : 0;

    private static double Lz(Quartet x) => x.I - x.J + x.K - x.L == 0 ? Downfolded(x) : 0;

    private static double OneBody(int i, int j) => Math.Cos(1 + (3 * (i + j)) + (i * j));

    private static IEnumerable<(int I, int J)> Pairs() =>
        from i in Enumerable.Range(0, N)
        from j in Enumerable.Range(0, i + 1)
        select (i, j);

    private static Operator Restricted(Func<Quartet, double> twoBody) =>
        DenseFermions.Molecule(
            N,
            Constant,
            (p, q) => OneBody(p / 2, q / 2),
            (p, q, r, s) => twoBody((p / 2, q / 2, r / 2, s / 2))
        );

    private static string Fcidump(string header, Quartet[] listed, Func<Quartet, double> twoBody, double unit = 1) =>
        $"&FCI NORB={N},NELEC=4,{header}\n&END\n"
        + string.Concat(listed.Select(x => $"{twoBody(x) * unit:R} {x.I + 1} {x.J + 1} {x.K + 1} {x.L + 1}\n"))
        + string.Concat(Pairs().Select(x => $"{OneBody(x.I, x.J) * unit:R} {x.I + 1} {x.J + 1} 0 0\n"))
        + $"{Constant} 0 0 0 0\n";

    private static string Broombridge(string? symmetry, Quartet[] listed, Func<Quartet, double> twoBody) =>
        $$"""
            problem_description:
            - coulomb_repulsion: {value: {{Constant}}}
              hamiltonian:
                one_electron_integrals:
                  values: [{{string.Join(", ", Pairs().Select(x => $"[{x.I + 1}, {x.J + 1}, {OneBody(x.I, x.J):R}]"))}}]
                two_electron_integrals:
                  {{(symmetry is null ? "" : $"symmetry: {{permutation: {symmetry}}}")}}
                  values: [{{string.Join(
                ", ",
                listed.Select(x => $"[{x.I + 1}, {x.J + 1}, {x.K + 1}, {x.L + 1}, {twoBody(x):R}]")
            )}}]
            """;

    private static Reading Read(string text, IntegralSymmetry? symmetry = null, ActiveSpace? space = null) =>
        HamiltonianFile.Read(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            new ReadOptions { IntegralSymmetry = symmetry, ActiveSpace = space }
        );

    private static void AssertRefused(string cause, Func<Reading> read) =>
        Assert.Contains(cause, Assert.Throws<InputException>(read).Message);
}
