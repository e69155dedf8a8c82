using System.Text.RegularExpressions;

namespace TrotterLcu.Host.Wording;

/// <summary>
/// The libraries know nothing of the command line. Their messages name a parameter in backticks, as in
/// "raise `WorkBudget`", and this class puts the option in its place.
/// </summary>
internal static partial class Flags
{
    public static string Translate(string message)
    {
        if (!message.Contains('`'))
        {
            return message;
        }

        return QuotedName().Replace(message, quoted => Find(quoted.Groups["name"].Value) ?? quoted.Value);
    }

    private static string? Find(string name) =>
        PlanningFlags.ByName.GetValueOrDefault(name)
        ?? InputFlags.ByName.GetValueOrDefault(name)
        ?? RunningFlags.ByName.GetValueOrDefault(name)
        ?? ExportFlags.ByName.GetValueOrDefault(name)
        ?? CostingFlags.ByName.GetValueOrDefault(name);

    [GeneratedRegex(@"`(?<name>[\w.]+)`")]
    private static partial Regex QuotedName();
}
