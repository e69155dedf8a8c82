using System.Text.RegularExpressions;
using TrotterLcu.Host.Commands;
using TrotterLcu.Host.Options;

namespace TrotterLcu.Host.Wording;

/// <summary>
/// The libraries know nothing of the command line. Their messages name a parameter in backticks, as in
/// "raise `WorkBudget`", and this class puts the option in its place. An option stands for the parameter that is
/// spelled like it, and for any that its declaration names with <see cref="Setting{T}.Sets"/>.
/// </summary>
internal static partial class Flags
{
    private static readonly Lazy<Dictionary<string, string>> ByName = new(Collect);

    private static readonly Dictionary<string, string> CommandsByMethod = new()
    {
        ["Exporter.Compile"] = "'trotter-lcu export --format qasm'",
        ["CountEstimator.Estimate"] = "'trotter-lcu tally --bit-zero right'",
        ["WorkspaceClient.Targets"] = "'azure targets'",
        ["WorkspaceClient.Status"] = "'azure status'",
    };

    public static string Translate(string message)
    {
        if (!message.Contains('`'))
        {
            return message;
        }

        return QuotedName()
            .Replace(message, quoted => ByName.Value.GetValueOrDefault(quoted.Groups["name"].Value, quoted.Value));
    }

    private static Dictionary<string, string> Collect()
    {
        Dictionary<string, string> byName = new(CommandsByMethod, StringComparer.OrdinalIgnoreCase);
        foreach (Setting option in CommandList.EverySetting())
        {
            byName.TryAdd(option.Name.Replace("-", "", StringComparison.Ordinal), option.Name);
            foreach ((string parameter, string words) in option.Parameters)
            {
                byName[parameter] = words;
            }
        }

        return byName;
    }

    [GeneratedRegex(@"`(?<name>[\w.]+)`")]
    private static partial Regex QuotedName();
}
