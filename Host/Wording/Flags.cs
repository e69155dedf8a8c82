using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace TrotterLcu.Host.Wording;

/// <summary>
/// The libraries know nothing of the command line. Their messages name a parameter in backticks, as in
/// "raise `WorkBudget`", and this class puts the option in its place. An option stands for the parameter that is
/// spelled like it, and for any that its declaration names with <see cref="Sets"/>.
/// </summary>
internal static partial class Flags
{
    private static readonly ConditionalWeakTable<Option, Dictionary<string, string>> Declared = [];
    private static readonly Lazy<Dictionary<string, string>> ByName = new(Collect);

    private static readonly Dictionary<string, string> CommandsByMethod = new()
    {
        ["Exporter.Compile"] = "'trotter-lcu export --format qasm'",
        ["CountEstimator.Estimate"] = "'trotter-lcu tally --bit-zero right'",
        ["WorkspaceClient.Targets"] = "'azure targets'",
        ["WorkspaceClient.Status"] = "'azure status'",
    };

    /// <summary>Declares that the option stands for a library's parameter that is spelled otherwise.</summary>
    /// <param name="with">What must follow the option to have that parameter's effect.</param>
    public static TOption Sets<TOption>(this TOption option, string parameter, string? with = null)
        where TOption : Option
    {
        Declared.GetOrCreateValue(option)[parameter] = with is null ? option.Name : $"{option.Name} {with}";
        return option;
    }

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
        foreach (Option option in Application.EveryOption())
        {
            byName.TryAdd(option.Name.Replace("-", "", StringComparison.Ordinal), option.Name);
            foreach ((string parameter, string words) in Declared.GetOrCreateValue(option))
            {
                byName[parameter] = words;
            }
        }

        return byName;
    }

    [GeneratedRegex(@"`(?<name>[\w.]+)`")]
    private static partial Regex QuotedName();
}
