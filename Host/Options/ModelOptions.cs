using System.Globalization;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Graphs;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Host.Options;

/// <summary>--model and its parameters.</summary>
internal sealed class ModelOptions(Usage usage, Terminal terminal)
{
    // The planner takes no more, and building more would only keep the user waiting for its refusal.
    private const int MostTerms = 1_000_000;

    private const int MostBitsShown = 32;

    private const string Heisenberg = "heisenberg";
    private const string Ising = "ising";
    private const string AllToAll = "all-to-all";
    private const string Hubbard = "hubbard";

    private readonly Setting<string?> name = usage.Hamiltonian.Word(
        "--model",
        [Heisenberg, Ising, AllToAll, Hubbard],
        "A built-in Hamiltonian."
    );
    private readonly Setting<string?> lattice = usage.Model.Text(
        "--lattice LATTICE",
        "A model's sites as rows x columns, such as 4x4. Default: a chain of --qubits."
    );
    private readonly Setting<bool> periodic = usage.Model.Switch("--periodic", "Join the ends of the lattice.");
    private readonly Setting<string?> graphPath = usage.Model.Text(
        "--graph FILE",
        "A model's bonds: an edge a line, with an optional weight, or a JSON list of pairs."
    );
    private readonly Setting<string?> coupling = usage.Model.Text(
        "--coupling number|SCHEDULE",
        "J, or the hopping t of hubbard. Default: 1."
    );
    private readonly Setting<double?> anisotropy = usage.Model.Number<double>(
        "--anisotropy number",
        "The factor on the ZZ bonds of heisenberg. Default: 1."
    );
    private readonly Setting<string?> strength = usage.Model.Text(
        "--field number|SCHEDULE",
        "The field h. Default: 1."
    );
    private readonly Setting<double?> disorder = usage.Model.Number<double>(
        "--disorder number",
        "W: each site's field is uniform between h - W and h + W. Default: 0."
    );
    private readonly Setting<ulong?> seed = usage.Model.Number<ulong>(
        "--disorder-seed S",
        "The seed of the random fields. Default: 0."
    );
    private readonly Setting<string?> interaction = usage.Model.Text(
        "--interaction number|SCHEDULE",
        "The on-site U of hubbard. Default: 4."
    );

    public bool IsGiven => name.IsGiven;

    private int QubitsPerSite => name.Value == Hubbard ? 2 : 1;

    /// <param name="isSwept">Whether the qubits are those of a sweep.</param>
    public Problem Build(int? qubits, bool isSwept, DriveOptions drives, QubitZero? qubitZero)
    {
        if (isSwept)
        {
            graphPath.Refuse("fixes the size, so the qubits cannot be swept");
        }

        RefuseForeignParameters();
        Problem On(Graph sites, Func<ProductState> neel)
        {
            string title = $"{name.Value} model";
            PauliSum hamiltonian = terminal.While("Building the model", () => Hamiltonian(sites, drives));
            return new Problem(new Reading(hamiltonian, title), title, qubitZero, terminal, neel);
        }

        if (graphPath.Value is string path)
        {
            Graph graph = ReadGraph(path, qubits);
            return On(graph, () => Neel(graph));
        }

        Lattice grid = ReadLattice(qubits);
        return On(name.Value == AllToAll ? Graph.Complete(grid.Sites) : grid.ToGraph(), () => Neel(grid));
    }

    /// <summary>A parameter's number; null when it is given as a schedule.</summary>
    private static double? NumberOf(Setting parameter, double fallback)
    {
        if (parameter.Words is not [string text, ..])
        {
            return fallback;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return null;
        }

        return double.IsFinite(number)
            ? number
            : throw new InputException($"{parameter.Name} must be a finite number, such as 0.5.");
    }

    private Graph ReadGraph(string path, int? qubits)
    {
        Setting.Refuse([lattice, periodic], "cannot be given with --graph");
        (Graph graph, IReadOnlyList<string> notes) = terminal.While("Reading the graph", () => GraphFile.Read(path));
        terminal.Note(notes);
        int sites = qubits is int count ? SitesOf(count) : graph.Nodes;
        if (sites < graph.Nodes)
        {
            throw new InputException(
                $"The graph takes {graph.Nodes * QubitsPerSite} qubits, but --qubits is {qubits}. Leave --qubits out."
            );
        }

        if (sites > graph.Nodes)
        {
            terminal.Note($"The graph has {graph.Nodes} nodes. The sites that --qubits adds have no bonds.");
            graph = graph.WithNodes(sites);
        }

        RefuseTooLarge(sites, graph.EdgeCount);
        return graph;
    }

    private Lattice ReadLattice(int? qubits)
    {
        Lattice sites = lattice.Value is string text ? Rectangle(text, qubits) : Chain(qubits);
        long pairs = sites.Sites * (sites.Sites - 1L) / 2;
        RefuseTooLarge(sites.Sites, name.Value == AllToAll ? pairs : sites.BondCount);
        if (sites.Periodic && (sites.Rows == 2 || sites.Columns == 2))
        {
            terminal.Note(
                "On a periodic side of length 2 the two sites are joined once, as on an open side. "
                    + "Some programs count that bond twice."
            );
        }

        return sites;
    }

    private ProductState Neel(Graph graph) =>
        Announced(name.Value == Hubbard ? GraphModels.HubbardNeel(graph) : GraphModels.Neel(graph));

    private ProductState Neel(Lattice sites)
    {
        static bool IsOddRing(int side) => side > 1 && side % 2 == 1;

        ProductState chessboard = name.Value == Hubbard ? Models.HubbardNeel(sites) : Models.Neel(sites);
        if (!sites.Periodic || !(IsOddRing(sites.Rows) || IsOddRing(sites.Columns)))
        {
            return Announced(chessboard);
        }

        // A graph with such a cycle is refused, but commands that were written for earlier releases must keep working.
        terminal.Warn(
            $"A periodic side of odd length has no Neel state. The start is {Abridged(chessboard)}, "
                + "as on the open lattice, so the bonds that close that side join equal spins."
        );
        return chessboard;
    }

    private ProductState Announced(ProductState neel)
    {
        if (neel.Letters != ProductState.Parse("neel", neel.Qubits).Letters)
        {
            terminal.Note($"The Neel state is {Abridged(neel)}: neighbouring sites have opposite spins.");
        }

        return neel;
    }

    private static string Abridged(ProductState state) =>
        state.Qubits <= MostBitsShown ? state.Letters : state.Letters[..MostBitsShown] + "...";

    private void RefuseForeignParameters()
    {
        Setting[] foreign = name.Value switch
        {
            Heisenberg => [interaction],
            Ising => [anisotropy, interaction],
            AllToAll => [lattice, periodic, anisotropy, interaction],
            _ => [anisotropy, strength, disorder, seed],
        };
        Setting.Refuse(foreign, $"does not apply to the {name.Value} model");
        if (!disorder.IsGiven)
        {
            seed.Refuse("needs --disorder");
        }
    }

    private void RefuseTooLarge(long n, long bonds)
    {
        // A Hubbard bond is an XX and a YY string for each spin, and its interaction is Z, Z and ZZ.
        long fields = NumberOf(strength, 1) == 0 && NumberOf(disorder, 0) == 0 ? 0 : n;
        long terms = name.Value switch
        {
            Heisenberg => (3 * bonds) + fields,
            Ising or AllToAll => bonds + fields,
            _ => (4 * bonds) + (3 * n),
        };
        if (terms > MostTerms)
        {
            throw new InputException(
                $"The {name.Value} model on {n:N0} sites has {terms:N0} terms, "
                    + $"which exceeds the limit of {MostTerms:N0}. Choose a smaller size."
            );
        }
    }

    private PauliSum Hamiltonian(Graph sites, DriveOptions drives)
    {
        static double Static(Setting parameter, double fallback) => NumberOf(parameter, fallback) ?? 0;

        ulong fieldSeed = seed.Value ?? 0;
        PauliSum With(double j = 0, double h = 0, double w = 0, double u = 0) =>
            name.Value switch
            {
                Heisenberg => GraphModels.Heisenberg(sites, j, Static(anisotropy, 1), h, w, fieldSeed),
                Ising => GraphModels.Ising(sites, j, h, w, fieldSeed),
                AllToAll => GraphModels.XxInField(sites, j, h, w, fieldSeed),
                _ => GraphModels.Hubbard(sites, j, u),
            };

        PauliSum model = With(Static(coupling, 1), Static(strength, 1), Static(disorder, 0), Static(interaction, 4));

        // A model is linear in each parameter, so a schedule multiplies the model that has that parameter alone.
        void AddIfScheduled(Setting<string?> parameter, Func<PauliSum> alone)
        {
            if (parameter.Value is string text && NumberOf(parameter, 0) is null)
            {
                model += drives.Schedule(text, $"{parameter.Name} '{text}'") * alone();
            }
        }

        AddIfScheduled(coupling, () => With(j: 1));
        AddIfScheduled(strength, () => With(h: 1));
        AddIfScheduled(interaction, () => With(u: 1));
        return model;
    }

    private Lattice Rectangle(string text, int? qubits)
    {
        if (
            text.Split('x', 'X', '×') is not [string first, string second]
            || !int.TryParse(first, out int rows)
            || !int.TryParse(second, out int columns)
        )
        {
            throw new InputException($"--lattice is '{text}'. Give rows x columns, such as 4x4.");
        }

        var sites = new Lattice(rows, columns, periodic.Value);
        if (qubits is not null && qubits != sites.Sites * QubitsPerSite)
        {
            throw new InputException(
                $"--lattice {text} takes {sites.Sites * QubitsPerSite} qubits, but --qubits is {qubits}. "
                    + "Leave --qubits out."
            );
        }

        return sites;
    }

    private Lattice Chain(int? qubits)
    {
        if (qubits is not int count)
        {
            throw new InputException("A model needs a size: give --qubits, such as --qubits 8, --lattice or --graph.");
        }

        return new Lattice(1, SitesOf(count), periodic.Value);
    }

    private int SitesOf(int count)
    {
        if (count % QubitsPerSite != 0)
        {
            throw new InputException(
                $"The hubbard model takes two qubits a site, but --qubits is {count}. Give an even number."
            );
        }

        return count / QubitsPerSite;
    }
}
