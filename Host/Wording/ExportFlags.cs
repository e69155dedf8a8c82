namespace TrotterLcu.Host.Wording;

/// <summary>The options behind the names in the libraries' messages about exports and jobs.</summary>
internal static class ExportFlags
{
    public static Dictionary<string, string> ByName { get; } = new() { ["Target"] = "--target" };
}
