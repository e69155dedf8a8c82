using System.Numerics;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>
/// Reads OpenFermion's printed InteractionOperator. Each line has (mode, creates) pairs and then their coefficient, as
/// in "((0, 1), (2, 0)) -1.25".
/// </summary>
internal static partial class InteractionOperatorText
{
    public static bool StartsAt(Source source, int position) => Opening().IsMatch(source.Text, position);

    public static Reading Read(Source source, int start, TermCollector collector)
    {
        collector.Identify("OpenFermion");
        var terms = new List<RawTerm>();
        foreach (int line in source.FilledLines(start))
        {
            Match row = Term().Match(source.Text, line);
            if (!row.Success || !NumberText.TryParse(row.Groups["coefficient"].ValueSpan, out Complex coefficient))
            {
                throw source.Unexpected(line, "ladder operators and a finite number, such as ((0, 1), (2, 0)) -1.25");
            }

            terms.AddRange(collector.Register.Ladders(row, line).Select(term => term.Times(coefficient)));
            collector.RequireRoom(terms.Count, line);
        }

        return collector.Finish(terms, "InteractionOperator");
    }

    // The constant's line, if there is one, and then the first pair.
    [GeneratedRegex(@"\G(?:\(\) .*\n\s*)?\(\([0-9]+, [01]\),")]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"\G\((?:\((?<mode>[0-9]+), (?:(?<creates>1)|0(?<creates>))\),? ?)*\)[ \t]+(?<coefficient>[^#\n]*)"
    )]
    private static partial Regex Term();
}
