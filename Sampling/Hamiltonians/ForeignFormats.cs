using PureHDF;
using TrotterLcu.Sampling.Hamiltonians.Trees;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// Names the chemistry formats that cannot be read. Each method gives what the input is and how to convert it, or null.
/// </summary>
internal static class ForeignFormats
{
    private const string Trexio =
        "This is a TREXIO file. Convert it with trexio-tools: "
        + "trexio convert-to -t fcidump -y interleave -o h.fcidump FILE.";

    private const string QcSchema =
        "This is a QCSchema file. Have the program that wrote it save an FCIDUMP. Or load it in Qiskit Nature and save "
        + "str(qcschema_to_problem(schema).hamiltonian.second_q_op()), which leaves out the nuclear repulsion.";

    private const string QdkChemistry =
        "This is a qdk-chemistry Hamiltonian. Load it there, and save it with "
        + "to_fcidump_file(\"h.hamiltonian.fcidump\").";

    public static string? Refusal(Node root)
    {
        if (
            root.Get("schema_name")?.Text is string schema
            && schema.StartsWith("qc", StringComparison.OrdinalIgnoreCase)
        )
        {
            return QcSchema;
        }

        return (root.Get("container") ?? root).Get("container_type") is null ? null : QdkChemistry;
    }

    public static string? Refusal(IH5Group file)
    {
        if (file.LinkExists("metadata") && file.LinkExists("nucleus") && file.LinkExists("electron"))
        {
            return Trexio;
        }

        if (file.AttributeExists("schema_name") || file.LinkExists("schema_name"))
        {
            return QcSchema;
        }

        IH5Object container = file.LinkExists("container") ? file.Get("container") : file;
        return container.AttributeExists("container_type") ? QdkChemistry : null;
    }

    /// <summary>TREXIO's text form is a folder with a file for each group.</summary>
    public static string? RefusalOfFolder(string path) =>
        File.Exists(Path.Combine(path, "metadata.txt")) && File.Exists(Path.Combine(path, "nucleus.txt"))
            ? Trexio
            : null;
}
