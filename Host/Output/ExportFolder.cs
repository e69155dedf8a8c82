using System.Text.Json.Nodes;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Export.Manifests;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>
/// A folder that ends with one whole export or as it was found, so that the files of two exports never mix.
/// </summary>
internal sealed class ExportFolder : IDisposable
{
    private const int BytesPerWrite = 1 << 16;

    private readonly string path;
    private readonly Terminal terminal;
    private readonly Stack<string> createdFolders = [];
    private readonly List<string> writtenFiles = [];
    private bool isKept;

    /// <exception cref="InputException">The folder cannot be made, or is not empty.</exception>
    public ExportFolder(string option, string path, CircuitFormat format, ExportOptions options, Terminal terminal)
    {
        this.path = path;
        this.terminal = terminal;
        Format = format;
        Options = options;
        bool isEmpty;
        try
        {
            Create(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
            isEmpty = !Directory.EnumerateFileSystemEntries(path).Any();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = path == "" ? "it has no name." : failure.Message;
            throw new InputException($"{option} '{path}' cannot be made a folder: {cause}", failure);
        }

        if (!isEmpty)
        {
            throw new InputException(
                $"{option} '{path}' is not empty. Name a new folder, so that circuits of two exports cannot mix."
            );
        }

        // This finds a folder that cannot be written before the work is done.
        Manifest = new ResultFile(Path.Combine(path, "manifest.json"));
    }

    public CircuitFormat Format { get; }

    public ExportOptions Options { get; }

    public ResultFile Manifest { get; }

    public void Add(CompiledCircuit circuit) =>
        Add(circuit.FileName(Format), file => circuit.WriteTo(file, Format, terminal.Cancellation));

    /// <param name="name">A path within the folder.</param>
    public void Add(string name, string text) => Add(name, file => file.Write(text));

    /// <summary>Adds a file that may be too long to hold in memory.</summary>
    public void Add(string name, Action<TextWriter> write)
    {
        string file = Path.GetFullPath(Path.Combine(path, name));
        Create(Path.GetDirectoryName(file)!);
        writtenFiles.Add(file);
        using var stream = new FileStream(file, FileMode.Create, FileAccess.Write, FileShare.Read, BytesPerWrite);
        using var writer = new StreamWriter(stream);
        write(writer);
    }

    /// <summary>Says that the export is whole. Without this, disposing removes all that was written.</summary>
    public void Keep() => isKept = true;

    /// <summary>Ends an export of circuits with their manifest.</summary>
    public void Complete(JsonObject document, Manifest circuits)
    {
        Manifest.Write(StoredJson.Write(document));
        Keep();
        terminal.Note(CircuitsReport.Notes(circuits, Format));
    }

    public void Dispose()
    {
        if (isKept)
        {
            return;
        }

        using IDisposable? finishing = terminal.Finishing();
        foreach (string file in writtenFiles)
        {
            File.Delete(file);
        }

        foreach (string folder in createdFolders)
        {
            Directory.Delete(folder);
        }
    }

    private void Create(string? folder)
    {
        if (folder is null || Directory.Exists(folder))
        {
            return;
        }

        Create(Path.GetDirectoryName(folder));
        Directory.CreateDirectory(folder);
        createdFolders.Push(folder);
    }
}
