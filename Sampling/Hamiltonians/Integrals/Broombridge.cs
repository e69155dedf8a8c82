using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>
/// Reads Broombridge 0.1 to 0.3. Each of its problems is one operator, whose key is its number from 0.
/// </summary>
internal sealed class Broombridge(Source source, ReadOptions options)
{
    public Reading Read()
    {
        Node root = YamlParser.Parse(source);
        if (root.Get("integral_sets", "problem_description")?.List is not [_, ..] problems)
        {
            throw source.Error(
                root.Position,
                "Broombridge needs a list of problems under integral_sets or problem_description."
            );
        }

        List<string> keys = [.. problems.Select((_, i) => $"{i}")];
        return OperatorKeys.Read(keys, options.Key, i => Read(problems[i]));
    }

    private Reading Read(Node problem)
    {
        Node hamiltonian = Required(problem, "hamiltonian");
        Node oneBody = Required(hamiltonian, "one_electron_integrals");
        Node twoBody = Required(hamiltonian, "two_electron_integrals");
        Integral[] rows = [.. Rows(oneBody, indexCount: 2), .. Rows(twoBody, indexCount: 4)];
        int orbitals = problem.Get("n_orbitals") is Node given
            ? Orbital(given) + 1
            : rows.Select(row => row.Index.Highest).DefaultIfEmpty().Max() + 1;

        double offset = problem.Get("energy_offset") is Node stated ? Energy(stated) : 0;
        var integrals = new MolecularIntegrals(orbitals, source.Error)
        {
            Constant = Energy(Required(problem, "coulomb_repulsion")) + offset,
            StatedSymmetry = StatedSymmetry(twoBody),
        };
        integrals.Occupations.Electrons = problem.Get("n_electrons") is Node electrons ? (int)Real(electrons) : null;
        foreach ((IntegralIndex index, double value, int position) in rows)
        {
            if (index.Highest >= orbitals)
            {
                throw source.Error(position, $"an index is above n_orbitals = {orbitals}.");
            }

            integrals.Add(index, value, position);
        }

        return integrals.ToReading("Broombridge", options);
    }

    private SymmetryFinding? StatedSymmetry(Node twoBody)
    {
        if (twoBody.Get("symmetry")?.Get("permutation") is not Node permutation)
        {
            return null;
        }

        return permutation.Text?.ToLowerInvariant() switch
        {
            "eightfold" => new SymmetryFinding(IntegralSymmetry.Eightfold),
            "fourfold" => SymmetryFinding.Fourfold("the file says so"),
            "trivial" => new SymmetryFinding(IntegralSymmetry.None),
            _ => throw source.Unexpected(permutation.Position, "the symmetry eightfold, fourfold or trivial"),
        };
    }

    private IEnumerable<Integral> Rows(Node block, int indexCount)
    {
        Expect(block.Get("units"), "hartree");
        Expect(block.Get("index_convention"), "mulliken");
        Node values = Required(block, "values");
        Node[] rows = values.List ?? throw source.Unexpected(values.Position, "a list of integrals");
        foreach (Node row in rows)
        {
            // Version 0.3 writes {key: [i, j], value: h}, and the earlier ones [i, j, h].
            Node[] cells = row.List ?? [.. Required(row, "key").List ?? [], Required(row, "value")];
            if (cells.Length != indexCount + 1)
            {
                throw source.Unexpected(row.Position, $"{indexCount} indices and a value");
            }

            var index = new IntegralIndex(Orbital(cells[0]), Orbital(cells[1]));
            if (indexCount == 4)
            {
                index = index with { K = Orbital(cells[2]), L = Orbital(cells[3]) };
            }

            yield return new Integral(index, Real(cells[^1]), row.Position);
        }
    }

    private Node Required(Node map, string key) =>
        map.Get(key) ?? throw source.Error(map.Position, $"'{key}' is missing.");

    private double Real(Node node) =>
        node.Number is { Imaginary: 0 } number ? number.Real : throw source.Unexpected(node.Position, "a real number");

    private int Orbital(Node node)
    {
        double number = Real(node);
        if (number is < 1 or > Limits.Orbitals || !double.IsInteger(number))
        {
            throw source.Unexpected(node.Position, $"an orbital from 1 to the limit of {Limits.Orbitals}");
        }

        return (int)number - 1;
    }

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
