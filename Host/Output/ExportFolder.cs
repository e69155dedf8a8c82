using System.Collections.Concurrent;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Output;

/// <summary>A folder that ends with one whole export or as it was found, so that circuits of two exports never mix.</summary>
internal sealed class ExportFolder : IDisposable
{
    private readonly string path;
    private readonly List<string> created = [];
    private readonly ResultFile manifest;
    private readonly ConcurrentQueue<string> written = [];

    public ExportFolder(string path)
    {
        this.path = path;
        try
        {
            for (
                string? folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
                folder is not null && !Directory.Exists(folder);
                folder = Path.GetDirectoryName(folder)
            )
            {
                created.Add(folder);
            }

            if (Directory.CreateDirectory(path).EnumerateFileSystemInfos().Any())
            {
                throw new InputException(
                    $"--out '{path}' is not empty. Name a new folder, so that circuits of two exports cannot mix."
                );
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"--out '{path}' cannot be made a folder: {(path == "" ? "it has no name." : failure.Message)}",
                failure
            );
        }

        manifest = new ResultFile(Path.Combine(path, "manifest.json"));
    }

    public string ManifestPath => manifest.Path;

    /// <summary>Safe to call from several threads.</summary>
    public void Add(string name, string text)
    {
        written.Enqueue(Path.Combine(path, name));
        File.WriteAllText(Path.Combine(path, name), text);
    }

    public void Finish(string manifestText) => manifest.Write(manifestText);

    public void Dispose()
    {
        if (File.Exists(manifest.Path))
        {
            return;
        }

        Array.ForEach([.. written], File.Delete);
        created.ForEach(Directory.Delete);
    }
}
