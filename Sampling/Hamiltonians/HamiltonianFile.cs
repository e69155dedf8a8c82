namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>Reads an operator from a file.</summary>
public static class HamiltonianFile
{
    public static Reading Read(string path, ReadOptions options)
    {
        using FileStream stream = File.OpenRead(path);
        return Read(stream, options);
    }

    public static Reading Read(Stream stream, ReadOptions options) => PauliSumText.Read(new StreamReader(stream).ReadToEnd(), options.QubitZero);
}
