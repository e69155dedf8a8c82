using System.Security.Cryptography;
using System.Text;
using TrotterLcu.QuantumKernels.Preparations;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.Tests.AzureQuantum.Jobs;

public class FormerLedgerTests : AzureSession
{
    [Fact]
    public void ALedgerGoesOnFromTheGatesThatItsStartHadInReleaseTwo()
    {
        string program = Repository.PathOf("tests/Fixtures/Released/0.2.0/openqasm/modified.qasm");
        string submit = $"submit {ThreeJobs} --qubits 4 --state \"{program}\" --yes";
        Json(submit);

        StartState today = StateFile.Read(program, 4);
        StartState former = ((IFormerlyRead)today).Former(CancellationToken.None)!;
        string ledger = File.ReadAllText(LedgerPath);
        Assert.Contains(Digest(today), ledger);
        Assert.NotEqual(Digest(today), Digest(former));
        ledger = ledger.Replace(Digest(today), Digest(former)).Replace(today.Description, former.Description);
        File.WriteAllText(LedgerPath, ledger);

        Assert.Equal(0, (int)Json(submit)["submission"]!["jobs"]!);
    }

    private static string Digest(StartState start) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(start.Fingerprint)));
}
