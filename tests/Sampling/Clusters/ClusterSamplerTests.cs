using System.Numerics;
using TrotterLcu.Sampling.Clusters;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Sampling.Compensations;

namespace TrotterLcu.Tests.Sampling.Clusters;

/// <summary>Clusters against the generator's table, and the tail bound against the dense remainder.</summary>
public class ClusterSamplerTests
{
    private const int Qubits = 3;

    public static TheoryData<string, int, int> Formulas { get; } =
    [("suzuki", 1, 5), ("suzuki", 2, 5), ("suzuki", 2, 3), ("omelyan", 2, 4), ("suzuki", 4, 5), ("ostmeyer", 4, 3)];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void AllTuplesOfUpToFiveMembersSumToTheTable(string name, int order, int kept)
    {
        ProductFormula formula = Formula(RandomHamiltonian.Create(4, Qubits, 5), name, order, kept);
        GeneratorTable table = Table(formula, degree: 4);
        IEnumerable<int[]> tuples =
        [
            [],
        ];
        var subsets = new SubsetSum();
        double factorial = 1;
        for (int size = 1; size <= 5; size++)
        {
            tuples =
            [
                .. tuples.SelectMany(tuple =>
                    Enumerable.Range(0, formula.Terms.Length).Select(next => (int[])[.. tuple, next])
                ),
            ];
            factorial *= size;
            Operator sum = Dense.Identity(Qubits) * 0;
            foreach (int[] tuple in tuples)
            {
                PauliTerm[] members = [.. tuple.Order().Select(index => formula.Terms[index])];
                int[] clashes =
                [
                    .. members.Select(a => members.Select((b, k) => a.Pauli.CommutesWith(b.Pauli) ? 0 : 1 << k).Sum()),
                ];
                int withGates = tuple.Count(index => index < formula.Layout.FormulaTermCount);
                double value = subsets.Evaluate(clashes, withGates, formula.Scheme.Sweeps).Value;
                if (value != 0)
                {
                    Operator product = members
                        .Select(member => Dense.Pauli(member.Pauli, Qubits) * member.Coefficient)
                        .Aggregate((a, b) => a * b);
                    sum += product * (value / factorial * Complex.Pow(-Complex.ImaginaryOne, size - 1));
                }
            }

            Assert.InRange((sum - Coefficient(table, size - 1)).L2Norm(), 0, 1e-11);
        }

        Assert.InRange(Coefficient(table, 4).L2Norm(), 1e-4, 1e4);
    }

    // Degrees from 11 are drawn as single paths. With 40 terms, partners are sampled and not listed.
    [Theory]
    [InlineData("suzuki", 2, 5, 5, 2)]
    [InlineData("suzuki", 2, 5, 3, 0)]
    [InlineData("suzuki", 2, 5, 3, 3)]
    [InlineData("omelyan", 2, 5, 5, 4)]
    [InlineData("suzuki", 1, 3, 3, 11)]
    [InlineData("suzuki", 2, 4, 3, 11)]
    [InlineData("omelyan", 2, 2, 2, 12)]
    [InlineData("suzuki", 1, 40, 40, 1)]
    [InlineData("suzuki", 2, 44, 38, 2)]
    public void TheDrawsOfOneDegreeAverageToTheTables(string name, int order, int terms, int kept, int degree)
    {
        const int Draws = 150_000;
        ProductFormula formula = Formula(
            RandomHamiltonian.Create(terms == 2 ? 2 : 4, Qubits, terms),
            name,
            order,
            kept
        );
        var sampler = new ClusterSampler(new ClusterTerms(formula.Layout), formula.Scheme);
        Assert.Equal(terms < 40, sampler.Terms.Partners.IsExact);
        var random = new RandomStream(3);
        List<PauliTerm> drawn = [];
        foreach (ClusterKind kind in sampler.KindsOf(degree))
        {
            for (int k = 0; k < Draws; k++)
            {
                PauliTerm term = sampler.Draw(kind, random.NextDouble(), least: 0, ref random);
                drawn.Add(term with { Coefficient = term.Coefficient * Math.Pow(sampler.Terms.Unit, degree + 1) });
            }
        }

        // The squared errors of all Paulis' coefficients add up to at most the mean square of a draw over their number.
        double tolerance = 3 * Math.Sqrt(drawn.Sum(term => term.Coefficient * term.Coefficient)) / Draws;
        Operator expected = Coefficient(Table(formula, degree), degree);
        double Size(Operator sum) => sum.FrobeniusNorm() / Math.Sqrt(sum.RowCount);
        Assert.InRange(Size((Dense.Sum(new PauliSum(drawn), Qubits) / Draws) - expected), 0, tolerance + 1e-12);
        Assert.InRange(Size(expected), 2 * tolerance, double.MaxValue);
    }

    // On the ring the bound that counts trees is the smaller one.
    [Theory]
    [InlineData(false, 5, 0.3)]
    [InlineData(false, 3, -0.3)]
    [InlineData(true, 12, 0.04)]
    public void TheTailBoundIsAtLeastTheTrueTail(bool ring, int kept, double x)
    {
        PauliSum h = ring
            ? new PauliSum(
                Enumerable
                    .Range(0, 6)
                    .SelectMany(q =>
                        new[]
                        {
                            PauliString.On(q, 'X'),
                            PauliString.On(q, 'Z').Times(PauliString.On((q + 1) % 6, 'Z'), out _),
                        }
                    )
                    .Select(pauli => new PauliTerm(1, pauli))
            )
            : RandomHamiltonian.Create(4, Qubits, 5);
        ProductFormula formula = Formula(h, "suzuki", 2, kept);
        var tail = new ClusterTail(new ClusterTerms(formula.Layout), formula.Scheme);
        Operator remainder = CompensationTests.Remainder(h, formula, new Step(x, 1));
        for (int cutoff = 2; cutoff <= 5; cutoff++)
        {
            Operator cut = Dense.Mean(new DysonSeries(Table(formula, cutoff)).Sampler(new Step(x, 1)), h.Qubits);
            Assert.InRange((cut - remainder).L2Norm(), 1e-12, tail.Bound(cutoff, x));
            Assert.InRange(tail.Bound(cutoff, x), 0, 2);
        }
    }

    internal static ProductFormula Formula(PauliSum h, string name, int order, int kept) =>
        new(Layering.AsGiven(h).Keeping(kept), SchemeList.OfOrder(order).Single(scheme => scheme.Name == name));

    internal static GeneratorTable Table(ProductFormula formula, int degree) =>
        GeneratorBuilder.Build(formula, degree, default, new GeneratorBudget(1e9, 1e12), out _)!;

    private static Operator Coefficient(GeneratorTable table, int degree) =>
        Dense.Sum(
            new PauliSum(
                table
                    .Coefficients.Where(g => g.Degree == degree)
                    .Select(g => new PauliTerm(g.Value, table.Paulis[g.Entry]))
            ),
            Qubits
        );
}
