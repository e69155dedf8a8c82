using System.Globalization;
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
        int line = start;
        while (line < source.Text.Length)
        {
            terms.AddRange(Row(source, line, collector.Register));
            if (terms.Count > Limits.Terms)
            {
                throw source.Error(line, $"there are more than {Limits.Terms} terms, which is the limit.");
            }

            line = source.SkipBlanks(source.EndOfLine(line), acrossLines: true);
        }

        return collector.Finish(terms, "InteractionOperator");
    }

    private static RawTerm[] Row(Source source, int line, Register register)
    {
        Match row = Term().Match(source.Text, line);
        if (!row.Success || !NumberText.TryParse(row.Groups["coefficient"].ValueSpan, out Complex coefficient))
        {
            throw source.Unexpected(line, "ladder operators and a finite number, such as ((0, 1), (2, 0)) -1.25");
        }

        RawTerm[] product = [RawTerm.One(line).Times(coefficient)];
        foreach ((Capture digits, Capture creates) in row.Groups["mode"].Captures.Zip(row.Groups["creates"].Captures))
        {
            int mode = register.Numbered(double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture), line);
            product = register.Product(product, register.Ladder(creates.ValueSpan is "1", mode, line));
        }

        return product;
    }

    // The constant's line, if there is one, and then the first pair.
    [GeneratedRegex(@"\G(?:\(\) .*\n\s*)?\(\([0-9]+, [01]\),")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\G\((?:\((?<mode>[0-9]+), (?<creates>[01])\),? ?)*\)[ \t]+(?<coefficient>[^#\n]*)")]
    private static partial Regex Term();
}
