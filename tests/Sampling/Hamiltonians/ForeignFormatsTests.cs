using System.Text;
using PureHDF;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

/// <summary>A file that cannot be read is refused for its true cause.</summary>
public class ForeignFormatsTests
{
    [Theory]
    [InlineData("""{"schema_name": "qcschema_output", "molecule": {"symbols": ["H", "H"]}}""", "QCSchema")]
    [InlineData("""{"schema_name": "qc_schema_input", "driver": "energy"}""", "QCSchema")]
    [InlineData("""{"container": {"container_type": "cholesky"}, "version": "0.1.0"}""", "to_fcidump_file")]
    public void JsonOfOtherProgramsIsNamed(string json, string cause) =>
        Assert.Contains(cause, Refusal(new MemoryStream(Encoding.UTF8.GetBytes(json))));

    [Fact]
    public void Hdf5OfOtherProgramsIsNamed()
    {
        var trexio = new H5File
        {
            ["metadata"] = new H5Group { ["metadata_code"] = "X0" },
            ["nucleus"] = new H5Group(),
            ["electron"] = new H5Group(),
        };
        var qdk = new H5File { ["container"] = new H5Group { Attributes = { ["container_type"] = "sparse" } } };
        var schema = new H5File { Attributes = { ["schema_name"] = "qcschema" } };

        Assert.Contains("trexio convert-to -t fcidump", Refusal(new MemoryStream(Bytes(trexio))));
        Assert.Contains("qdk-chemistry", Refusal(new MemoryStream(Bytes(qdk))));
        Assert.Contains("QCSchema", Refusal(new MemoryStream(Bytes(schema))));
    }

    [Fact]
    public void TrexiosFolderIsNamed()
    {
        using var folder = new Folder();
        File.WriteAllText(folder["metadata.txt"], "");
        File.WriteAllText(folder["nucleus.txt"], "");
        Assert.Contains("TREXIO", Assert.Throws<InputException>(() => HamiltonianFile.Read(folder[""], new())).Message);
    }

    [Fact]
    public void AFailingMachineIsNotADamagedFile()
    {
        byte[] bytes = Bytes(new H5File { ["ham"] = "0.5 [X0]" });

        Assert.Contains("not enough memory", Refusal(new FailingStream(bytes, new InsufficientMemoryException())));
        Assert.Throws<IOException>(() => HamiltonianFile.Read(new FailingStream(bytes, new IOException()), new()));
        Assert.Contains("damaged", Refusal(new MemoryStream(bytes[..40])));
    }

    private static byte[] Bytes(H5File file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }

    private static string Refusal(Stream stream) =>
        Assert.Throws<InputException>(() => HamiltonianFile.Read(stream, new ReadOptions())).Message;

    private sealed class FailingStream(byte[] bytes, Exception failure) : MemoryStream(bytes)
    {
        private const int SignatureLength = 8;

        public override int Read(byte[] buffer, int offset, int count) =>
            Position > SignatureLength ? throw failure : base.Read(buffer, offset, count);
    }
}
