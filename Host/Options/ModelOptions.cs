using System.CommandLine;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Options;

/// <summary>--model and its parameters.</summary>
internal sealed class ModelOptions
{
    private readonly Option<string> lattice = new("--lattice")
    {
        Description = "A model's sites as rows x columns, such as 4x4. Default: a chain of --qubits.",
    };
    private readonly Option<bool> periodic = new("--periodic") { Description = "Join the ends of the lattice." };
    private readonly Option<double?> coupling = Number("--coupling", "J, or the hopping t of hubbard. Default: 1.");
    private readonly Option<double?> anisotropy = Number(
        "--anisotropy",
        "The factor on the ZZ bonds of heisenberg. Default: 1."
    );
    private readonly Option<double?> strength = Number("--field", "The field h. Default: 1.");
    private readonly Option<double?> disorder = Number(
        "--disorder",
        "W: each site's field is uniform between h - W and h + W. Default: 0."
    );
    private readonly Option<ulong> seed = new("--disorder-seed")
    {
        Description = "Names the disorder's realisation. Default: 0.",
    };
    private readonly Option<double?> interaction = Number("--interaction", "The on-site U of hubbard. Default: 4.");

    public Option<string> Name { get; } =
        new("--model") { Description = "A built-in Hamiltonian.", HelpName = "heisenberg|ising|all-to-all|hubbard" };

    public Option[] Parameters => [lattice, periodic, coupling, anisotropy, strength, disorder, seed, interaction];

    public PauliSum Build(ParseResult parsed, int? qubits)
    {
        string name = parsed.GetRequiredValue(Name).ToLowerInvariant();
        Option[] foreign = name switch
        {
            "heisenberg" => [interaction],
            "ising" => [anisotropy, interaction],
            "all-to-all" => [lattice, periodic, anisotropy, interaction],
            "hubbard" => [anisotropy, strength, disorder, seed],
            _ => throw new InputException($"There is no model '{name}'. Use {Name.HelpName}."),
        };
        ProblemOptions.Refuse(parsed, foreign, $"does not apply to the {name} model");
        ProblemOptions.Refuse(parsed, parsed.GetValue(disorder) is null ? [seed] : [], "needs --disorder");
        Lattice sites = Sites(parsed, qubits, name == "hubbard" ? 2 : 1);
        double j = Value(parsed, coupling, 1),
            h = Value(parsed, strength, 1),
            w = Value(parsed, disorder, 0);
        return name switch
        {
            "heisenberg" => Models.Heisenberg(sites, j, Value(parsed, anisotropy, 1), h, w, parsed.GetValue(seed)),
            "ising" => Models.Ising(sites, j, h, w, parsed.GetValue(seed)),
            "all-to-all" => Models.AllToAll(sites.Sites, j, h, w, parsed.GetValue(seed)),
            _ => Models.Hubbard(sites, j, Value(parsed, interaction, 4)),
        };
    }

    private static Option<double?> Number(string name, string description) =>
        StrictOption.Number<double>(name, "number", description);

    private static double Value(ParseResult parsed, Option<double?> option, double fallback) =>
        (parsed.GetValue(option) ?? fallback) is double value && double.IsFinite(value)
            ? value
            : throw new InputException($"{option.Name} must be a finite number, such as 0.5.");

    private Lattice Sites(ParseResult parsed, int? qubits, int qubitsPerSite)
    {
        if (parsed.GetValue(lattice) is not string text)
        {
            int count = qubits
                ?? throw new InputException("A model needs a size: give --qubits, such as --qubits 8, or --lattice.");
            return count % qubitsPerSite == 0
                ? new Lattice(1, count / qubitsPerSite, parsed.GetValue(periodic))
                : throw new InputException(
                    $"The hubbard model takes two qubits a site, but --qubits is {count}. Give an even number."
                );
        }

        if (
            text.Split('x', 'X', '×') is not [string first, string second]
            || !int.TryParse(first, out int rows)
            || !int.TryParse(second, out int columns)
        )
        {
            throw new InputException($"--lattice is '{text}'. Give rows x columns, such as 4x4.");
        }

        var sites = new Lattice(rows, columns, parsed.GetValue(periodic));
        return qubits is null || qubits == sites.Sites * qubitsPerSite
            ? sites
            : throw new InputException(
                $"--lattice {text} takes {sites.Sites * qubitsPerSite} qubits, but --qubits is {qubits}. Leave --qubits out."
            );
    }
}
