using System.Text.Json.Nodes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Simulation.Energy;

namespace TrotterLcu.Tests.Host;

/// <summary>
/// Files from other projects, kept beside the repository. The energies show a wrong qubit order, which no
/// spectrum would.
/// </summary>
[Trait("Needs", "RealFiles")]
public class RealFilesTests
{
    [Theory]
    [InlineData("h2_4q_openfermion_print.txt", "", 15, 1.885083, "1000", -1.8304610000)]
    [InlineData("h4_8q_openfermion_save_operator.data", "", 185, 6.181989, "11110000", -1.7894832519)]
    [InlineData("lih_10q_qiskit_opflow_table.txt", "", 276, 8.904963, null, 0)]
    [InlineData(
        "h6_chain_12q_qiskit_labels.json",
        "--key jordan_wigner_hamiltonian --qubit-zero right",
        919,
        17.647381,
        "111000111000",
        -3.1355322140
    )]
    [InlineData(
        "h6_chain_12q_qiskit_labels.json",
        "--key paired_hamiltonian --qubit-zero right",
        52,
        8.601054,
        "111000",
        -3.1355322140
    )]
    [InlineData("h2o_14q_symmer_labels.json", "", 1086, 72.007215, "11111111110000", -74.9620396784)]
    [InlineData("bose_hubbard_6q_hamlib_export.json", "", 74, 79.797959, null, 0)]
    [InlineData("xxz_chain_10q_sparse_terms.json", "", 38, 16.5625, null, 0)]
    [InlineData("h2_4q_openmolcas.fcidump", "", 15, 1.709241, "hf", -1.1196122899)]
    [InlineData("lih_12q_qiskit_nature.fcidump", "", 639, 12.317213, "hf", -7.8620116909)]
    [InlineData("oh_12q_unrestricted_qiskit_nature.fcidump", "", 631, 71.641058, "hf", -74.3621715490)]
    [InlineData("lih_12q_broombridge_v0.1.yaml", "", 631, 12.335668, "hf", -7.8609916148)]
    [InlineData("h2_4q_openfermion_moleculardata.hdf5", "", 15, 1.885050, "hf", -1.1166843869)]
    public void EachGivesItsTermsOneNormAndHartreeFockEnergy(
        string name,
        string options,
        int termsPlusOne,
        double oneNorm,
        string? state,
        double energy
    )
    {
        string source = $"{Source(name)} {options}";
        JsonNode problem = CommandLine.Json($"inspect {source}")["problem"]!;
        Assert.Equal(termsPlusOne - 1, (int)problem["terms"]!);
        Assert.Equal(oneNorm, (double)problem["oneNorm"]!, 1e-6);
        if (state is not null)
        {
            JsonNode run = CommandLine.Json(
                $"run {source} --state {state} --time 0 --observable energy --readout expectation"
            );
            Assert.Equal(energy, (double)run["points"]![0]!["observables"]![0]!["estimate"]!, 1e-8);
        }
    }

    [Theory]
    [InlineData("h6_chain_12q_qiskit_labels.json", "--key jordan_wigner_hamiltonian --qubit-zero right", -3.1355322140)]
    [InlineData("n2_20q_symmer_labels.json", "", -107.475716701)]
    [InlineData("n2_32q_631g.fcidump", "", -108.867773676)]
    [InlineData("n2_56q_ccpvdz_symmetry_sorted.fcidump", "", -108.9493778784)]
    public void InspectFindsTheHartreeFockEnergyThatTheSourceStates(string name, string options, double energy) =>
        Assert.Equal(
            energy,
            (double)CommandLine.Json($"inspect {Source(name)} {options}")["hartreeFock"]!["energy"]!,
            1e-8
        );

    [Theory]
    [InlineData("lih_12q_qiskit_nature.fcidump", 2, 5, -7.882245, 1e-6)]
    [InlineData("n2_32q_631g.fcidump", 6, 6, -108.9466407, 1e-7)]
    public void AnActiveSpaceHasItsKnownGroundState(
        string name,
        int electrons,
        int orbitals,
        double energy,
        double tolerance
    )
    {
        Reading cut = Cut(name, electrons, orbitals);
        ProductState start = ProductState.Parse(cut.HartreeFock!, cut.Sum.Qubits);
        DominantEigenvalue ground = DominantEigenvalue.Find(cut.Sum, start, 1, TestContext.Current.CancellationToken);
        Assert.Equal(energy, ground.Energy, tolerance);
    }

    [Fact]
    public void ASymmetrySortedFileKeepsItsValenceOrbitals()
    {
        Reading cut = Cut("n2_56q_ccpvdz_symmetry_sorted.fcidump", 6, 6);
        Assert.Equal([3, 9, 12, 18, 23, 26], cut.ActiveOrbitals.Select(orbital => orbital.Number).Order());
        Assert.Equal("111111000000", cut.HartreeFock);
        Assert.Equal(-108.9493778784, cut.HartreeFockEnergy!.Value, 1e-8);
        Assert.Empty(cut.Warnings);
    }

    [Fact]
    public void DysonNeedsFewSegmentsForLithiumHydride() =>
        Assert.InRange(
            (int)
                CommandLine.Json(
                    $"plan {Source("lih_10q_qiskit_opflow_table.txt")} --time 10 --method dyson --order 2"
                )["plan"]!["segments"]!,
            1,
            12
        );

    private static Reading Cut(string name, int electrons, int orbitals) =>
        HamiltonianFile.Read(PathOf(name), new ReadOptions { ActiveSpace = new ActiveSpace(electrons, orbitals) });

    private static string Source(string name) => $"--hamiltonian \"{PathOf(name)}\"";

    private static string PathOf(string name)
    {
        string path = Repository.PathOf($"../shared/hamiltonians/{name}");
        Assert.SkipUnless(File.Exists(path), "The folder of real files is absent.");
        return path;
    }
}
