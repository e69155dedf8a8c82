using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>Reads Broombridge 0.1 to 0.3. Each of its problems is one operator, whose key is its number from 0.</summary>
internal sealed class Broombridge(Source source)
{
    public Reading Read(string? key)
    {
        Node root = YamlParser.Parse(source);
        Node[] problems = root.Get("integral_sets", "problem_description")?.List is [_, ..] listed
            ? listed
            : throw source.Error(
                root.Position,
                "Broombridge needs a list of problems under integral_sets or problem_description."
            );
        return OperatorKeys.Read([.. problems.Select((_, i) => $"{i}")], key, i => Read(problems[i]));
    }

    private Reading Read(Node problem)
    {
        Node hamiltonian = Required(problem, "hamiltonian");
        (int[] Index, double Value, int Position)[] rows =
        [
            .. Rows(Required(hamiltonian, "one_electron_integrals"), 2),
            .. Rows(Required(hamiltonian, "two_electron_integrals"), 4),
        ];
        int orbitals = problem.Get("n_orbitals") is Node given
            ? Index(given) + 1
            : rows.SelectMany(row => row.Index).DefaultIfEmpty().Max() + 1;
        var integrals = new MolecularIntegrals(orbitals)
        {
            Constant =
                Energy(Required(problem, "coulomb_repulsion"))
                + (problem.Get("energy_offset") is Node offset ? Energy(offset) : 0),
        };
        foreach ((int[] index, double value, int position) in rows)
        {
            string? fault =
                index.Max() >= orbitals ? $"an index is above n_orbitals = {orbitals}."
                : index is [int i, int j, int k, int l] ? integrals.Set(value, i, j, k, l)
                : integrals.Set(value, index[0], index[1]);
            if (fault is not null)
            {
                throw source.Error(position, fault);
            }
        }

        return integrals.ToReading(
            "Broombridge",
            problem.Get("n_electrons") is Node electrons ? (int)Real(electrons) : null,
            0
        );
    }

    private IEnumerable<(int[] Index, double Value, int Position)> Rows(Node block, int indices)
    {
        Expect(block.Get("units"), "hartree");
        Expect(block.Get("index_convention"), "mulliken");
        Expect(block.Get("symmetry")?.Get("permutation"), "eightfold");
        Node values = Required(block, "values");
        foreach (Node row in values.List ?? throw source.Unexpected(values.Position, "a list of integrals"))
        {
            Node[] cells = row.List ?? [.. Required(row, "key").List ?? [], Required(row, "value")];
            yield return cells.Length == indices + 1
                ? ([.. cells[..indices].Select(Index)], Real(cells[indices]), row.Position)
                : throw source.Unexpected(row.Position, $"{indices} indices and a value");
        }
    }

    private Node Required(Node map, string key) =>
        map.Get(key) ?? throw source.Error(map.Position, $"'{key}' is missing.");

    private double Real(Node node) =>
        node.Number is { Imaginary: 0 } number ? number.Real : throw source.Unexpected(node.Position, "a real number");

    private int Index(Node node) =>
        Real(node) is >= 1 and <= Limits.Orbitals and double index && double.IsInteger(index)
            ? (int)index - 1
            : throw source.Unexpected(node.Position, $"an orbital from 1 to the limit of {Limits.Orbitals}");

    private double Energy(Node quantity)
    {
        Expect(quantity.Get("units"), "hartree");
        return Real(Required(quantity, "value"));
    }

    private void Expect(Node? node, string supported)
    {
        if (node is not null && !supported.Equals(node.Text, StringComparison.OrdinalIgnoreCase))
        {
            throw source.Error(node.Position, $"'{node.Text}' is not supported here; only '{supported}' is.");
        }
    }
}
