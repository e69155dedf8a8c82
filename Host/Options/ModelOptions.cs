using System.CommandLine;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Options;

/// <summary>A built-in Hamiltonian, and the Néel state of its lattice.</summary>
internal sealed record Model(Reading Reading, Func<ProductState> Neel);

/// <summary>--model and its parameters.</summary>
internal sealed class ModelOptions(DriveOptions drives)
{
    public const int MostQubits = 1_000_000;

    // The planner takes no more, and building more would only keep the user waiting for its refusal.
    private const int MostTerms = 1_000_000;

    private const string Heisenberg = "heisenberg";
    private const string Ising = "ising";
    private const string AllToAll = "all-to-all";
    private const string Hubbard = "hubbard";

    private readonly Option<string> lattice = new("--lattice")
    {
        Description = "A model's sites as rows x columns, such as 4x4. Default: a chain of --qubits.",
    };
    private readonly Option<bool> periodic = new("--periodic") { Description = "Join the ends of the lattice." };
    private readonly Option<string> coupling = Scheduled("--coupling", "J, or the hopping t of hubbard. Default: 1.");
    private readonly Option<double?> anisotropy = Number(
        "--anisotropy",
        "The factor on the ZZ bonds of heisenberg. Default: 1."
    );
    private readonly Option<string> strength = Scheduled("--field", "The field h. Default: 1.");
    private readonly Option<double?> disorder = Number(
        "--disorder",
        "W: each site's field is uniform between h - W and h + W. Default: 0."
    );
    private readonly Option<ulong> seed = new("--disorder-seed")
    {
        HelpName = "S",
        Description = "The seed of the random fields. Default: 0.",
    };
    private readonly Option<string> interaction = Scheduled("--interaction", "The on-site U of hubbard. Default: 4.");

    public Option<string> Name { get; } =
        StrictOption.Word("--model", "A built-in Hamiltonian.", [Heisenberg, Ising, AllToAll, Hubbard]);

    public Option<string> GraphPath { get; } =
        new("--graph")
        {
            HelpName = "FILE",
            Description = "A model's bonds: an edge a line, with an optional weight, or a JSON list of pairs.",
        };

    public Option[] Parameters =>
        [lattice, periodic, GraphPath, coupling, anisotropy, strength, disorder, seed, interaction];

    public Model Build(ParseResult parsed, int? qubits, Terminal terminal)
    {
        string name = parsed.GetRequiredValue(Name);
        RefuseForeignParameters(parsed, name);
        return parsed.GetValue(GraphPath) is string path
            ? OnGraph(parsed, name, path, qubits, terminal)
            : OnLattice(parsed, name, qubits, terminal);
    }

    private static int QubitsPerSite(string name) => name == Hubbard ? 2 : 1;

    private Model OnGraph(ParseResult parsed, string name, string path, int? qubits, Terminal terminal)
    {
        ProblemOptions.Refuse(parsed, [lattice, periodic], "cannot be given with --graph");
        (Graph graph, IReadOnlyList<string> notes) = terminal.While("Reading the graph", () => GraphFile.Read(path));
        terminal.Note(notes);
        int sites = qubits is int count ? SitesOf(count, QubitsPerSite(name)) : graph.Nodes;
        if (sites < graph.Nodes)
        {
            throw new InputException(
                $"The graph takes {graph.Nodes * QubitsPerSite(name)} qubits, but --qubits is {qubits}. "
                    + "Leave --qubits out."
            );
        }

        if (sites > graph.Nodes)
        {
            terminal.Note([$"The graph has {graph.Nodes} nodes. The sites that --qubits adds have no bonds."]);
            graph = graph.WithNodes(sites);
        }

        RefuseTooLarge(parsed, name, sites, graph.EdgeCount);
        PauliSum sum = terminal.While("Building the model", () => Hamiltonian(parsed, name, graph));
        ProductState Neel() => name == Hubbard ? GraphModels.HubbardNeel(graph) : GraphModels.Neel(graph);
        return new Model(new Reading(sum, $"{name} model"), Neel);
    }

    private Model OnLattice(ParseResult parsed, string name, int? qubits, Terminal terminal)
    {
        Lattice sites = Sites(parsed, qubits, QubitsPerSite(name));
        long pairs = sites.Sites * (sites.Sites - 1L) / 2;
        RefuseTooLarge(parsed, name, sites.Sites, name == AllToAll ? pairs : sites.BondCount);
        if (sites.Periodic && (sites.Rows == 2 || sites.Columns == 2))
        {
            terminal.Note([
                "On a periodic side of length 2 the two sites are joined once, as on an open side. "
                    + "Some programs count that bond twice.",
            ]);
        }

        PauliSum sum = terminal.While("Building the model", () =>
            Hamiltonian(parsed, name, name == AllToAll ? Graph.Complete(sites.Sites) : sites.ToGraph())
        );
        ProductState Neel() => name == Hubbard ? Models.HubbardNeel(sites) : Models.Neel(sites);
        return new Model(new Reading(sum, $"{name} model"), Neel);
    }

    private static Option<double?> Number(string name, string description) =>
        StrictOption.Number<double>(name, "number", description);

    private static Option<string> Scheduled(string name, string description) =>
        new(name) { HelpName = "number|SCHEDULE", Description = description };

    private static double Value(ParseResult parsed, Option<double?> option, double fallback) =>
        Finite(option, parsed.GetValue(option) ?? fallback);

    /// <summary>A parameter's number; null when it is given as a schedule.</summary>
    private static double? Value(ParseResult parsed, Option<string> option, double fallback)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return fallback;
        }

        return DriveOptions.IsNumber(text, out double number) ? Finite(option, number) : null;
    }

    private static double Finite(Option option, double value)
    {
        if (!double.IsFinite(value))
        {
            throw new InputException($"{option.Name} must be a finite number, such as 0.5.");
        }

        return value;
    }

    private void RefuseForeignParameters(ParseResult parsed, string name)
    {
        Option[] foreign = name switch
        {
            Heisenberg => [interaction],
            Ising => [anisotropy, interaction],
            AllToAll => [lattice, periodic, anisotropy, interaction],
            _ => [anisotropy, strength, disorder, seed],
        };
        ProblemOptions.Refuse(parsed, foreign, $"does not apply to the {name} model");
        if (parsed.GetValue(disorder) is null)
        {
            ProblemOptions.Refuse(parsed, [seed], "needs --disorder");
        }
    }

    private void RefuseTooLarge(ParseResult parsed, string name, long n, long bonds)
    {
        // A Hubbard bond is an XX and a YY string for each spin, and its interaction is Z, Z and ZZ.
        long fields = Value(parsed, strength, 1) == 0 && Value(parsed, disorder, 0) == 0 ? 0 : n;
        long terms = name switch
        {
            Heisenberg => (3 * bonds) + fields,
            Ising or AllToAll => bonds + fields,
            _ => (4 * bonds) + (3 * n),
        };
        if (terms > MostTerms)
        {
            throw new InputException(
                $"The {name} model on {n:N0} sites has {terms:N0} terms, which exceeds the limit of {MostTerms:N0}. "
                    + "Choose a smaller size."
            );
        }
    }

    private PauliSum Hamiltonian(ParseResult parsed, string name, Graph sites)
    {
        ulong fieldSeed = parsed.GetValue(seed);
        PauliSum With(double j = 0, double h = 0, double w = 0, double u = 0) =>
            name switch
            {
                Heisenberg => GraphModels.Heisenberg(sites, j, Value(parsed, anisotropy, 1), h, w, fieldSeed),
                Ising => GraphModels.Ising(sites, j, h, w, fieldSeed),
                AllToAll => GraphModels.XxInField(sites, j, h, w, fieldSeed),
                _ => GraphModels.Hubbard(sites, j, u),
            };

        // A model is linear in each parameter, so a schedule multiplies the model that has that parameter alone.
        PauliSum Driven(PauliSum sum, Option<string> parameter, Func<PauliSum> alone)
        {
            if (parsed.GetValue(parameter) is not string text || DriveOptions.IsNumber(text, out _))
            {
                return sum;
            }

            return sum + (drives.Schedule(parsed, text, $"{parameter.Name} '{text}'") * alone());
        }

        PauliSum model = With(
            Value(parsed, coupling, 1) ?? 0,
            Value(parsed, strength, 1) ?? 0,
            Value(parsed, disorder, 0),
            Value(parsed, interaction, 4) ?? 0
        );
        model = Driven(model, coupling, () => With(j: 1));
        model = Driven(model, strength, () => With(h: 1));
        return Driven(model, interaction, () => With(u: 1));
    }

    private Lattice Sites(ParseResult parsed, int? qubits, int qubitsPerSite)
    {
        if (parsed.GetValue(lattice) is not string text)
        {
            return Chain(qubits, qubitsPerSite, parsed.GetValue(periodic));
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
        if (qubits is not null && qubits != sites.Sites * qubitsPerSite)
        {
            throw new InputException(
                $"--lattice {text} takes {sites.Sites * qubitsPerSite} qubits, but --qubits is {qubits}. "
                    + "Leave --qubits out."
            );
        }

        return sites;
    }

    private static Lattice Chain(int? qubits, int qubitsPerSite, bool isRing)
    {
        if (qubits is not int count)
        {
            throw new InputException("A model needs a size: give --qubits, such as --qubits 8, --lattice or --graph.");
        }

        return new Lattice(1, SitesOf(count, qubitsPerSite), isRing);
    }

    private static int SitesOf(int count, int qubitsPerSite)
    {
        if (count > MostQubits)
        {
            throw new InputException($"--qubits is {count}. Give a number from 1 to {MostQubits}.");
        }

        if (count % qubitsPerSite != 0)
        {
            throw new InputException(
                $"The hubbard model takes two qubits a site, but --qubits is {count}. Give an even number."
            );
        }

        return count / qubitsPerSite;
    }
}
