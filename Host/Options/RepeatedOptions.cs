using System.CommandLine;

namespace TrotterLcu.Host.Options;

/// <summary>
/// Lets an option that takes one value be given again with the same value, as happens when the options that energy
/// prints are added to the user's own.
/// </summary>
internal static class RepeatedOptions
{
    public static string[] Removed(string[] args, Command root)
    {
        HashSet<string> takeOne = [.. Below(root).Where(TakesOneValue).Select(option => option.Name)];
        HashSet<(string Option, string Value)> seen = [];
        List<string> kept = [];
        for (int index = 0; index < args.Length; index++)
        {
            if (takeOne.Contains(args[index]) && index + 1 < args.Length && !seen.Add((args[index], args[index + 1])))
            {
                index++;
                continue;
            }

            kept.Add(args[index]);
        }

        return [.. kept];
    }

    private static bool TakesOneValue(Option option) => option.Arity.Equals(ArgumentArity.ExactlyOne);

    private static IEnumerable<Option> Below(Command command) =>
        command.Options.Concat(command.Subcommands.SelectMany(Below));
}
