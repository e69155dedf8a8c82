namespace TrotterLcu.Tests;

/// <summary>A temporary folder that goes with its test.</summary>
internal sealed class Folder : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory();

    public string this[string name] => Path.Combine(root.FullName, name);

    public void Dispose() => root.Delete(recursive: true);
}
