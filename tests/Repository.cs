namespace TrotterLcu.Tests;

internal static class Repository
{
    /// <summary>A path relative to the folder that holds the solution.</summary>
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TrotterLcuQs.sln")))
        {
            folder = folder.Parent!;
        }

        return Path.GetFullPath(relative, folder.FullName);
    }
}
