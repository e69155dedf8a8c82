using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Reads a Pauli sum printed as algebra or as a table, line by line.</summary>
internal static partial class PauliSumText
{
    public static Reading Read(Source source, QubitZero? qubitZero)
    {
        Match wrapped = SparseObservable().Match(source.Text);
        source = wrapped.Success
            ? new Source(new string(' ', wrapped.Groups["sum"].Index) + wrapped.Groups["sum"].Value)
            : source;
        var collector = new TermCollector(source)
        {
            Tool = wrapped.Success ? "Qiskit" : null,
            Qubits = wrapped.Success ? int.Parse(wrapped.Groups["qubits"].Value, CultureInfo.InvariantCulture) : 0,
        };
        var tokens = new Tokenizer(source, collector);
        var terms = new List<RawTerm>();
        var table = new TableRows(source, tokens, terms);
        var sums = new SumParser(source, tokens, collector, terms);
        Match preamble = Preamble().Match(source.Text, source.SkipBlanks(0, acrossLines: true));
        if (preamble.Groups["other"].Success)
        {
            throw source.Error(
                preamble.Index,
                $"a {preamble.Groups["other"].Value}Operator is a fermionic or bosonic operator, not a Pauli sum. Map it to qubits first."
            );
        }

        for (
            Token token = tokens.At(preamble.Index + preamble.Length);
            token.Kind != TokenKind.End;
            token = tokens.At(token.End)
        )
        {
            if (terms.Count == 0 && IsHeading(source, token))
            {
                collector.Notes.Add($"{source.Place(token.Start)}: this line was taken as a heading and skipped.");
                token = tokens.At(source.EndOfLine(token.Start));
            }
            else
            {
                token =
                    terms.Count <= Limits.Terms
                        ? table.TryAdd(token) ?? sums.ParseLine(token)
                        : throw source.Error(
                            token.Start,
                            $"there are more than {Limits.Terms} terms, which is the limit."
                        );
            }
        }

        table.Resolve();
        if (tokens.QubitNames.Any())
        {
            collector.Notes.Add(
                $"Named qubits are numbered from 0 as they first appear: {OperatorKeys.List([.. tokens.QubitNames])}."
            );
        }

        return collector.Finish(terms, table.Count > 1 ? "table" : "Pauli sum", qubitZero);
    }

    [GeneratedRegex(@"\G(?:QubitOperator:|(?<other>Fermion|Boson|Quad|Majorana)Operator|(?:H|[Hh]amiltonian) *=)")]
    private static partial Regex Preamble();

    [GeneratedRegex(@"^\s*<SparseObservable with \d+ terms? on (?<qubits>[0-9]{1,6}) qubits?:(?<sum>[^>]*)>\s*$")]
    private static partial Regex SparseObservable();

    // Sought in the raw line, since a damaged label may hold a character that starts a comment.
    [GeneratedRegex(@"[,;\t]""?[-+]?\d*\.\d+(?:[eE][-+]?\d+)?""?\s*(?:[,;\t]|$)")]
    private static partial Regex FractionCell();

    private static bool IsCellEdge(Source source, int position) =>
        source[position] is ',' or ';' or '\t' or '"' or '\n' or '\0';

    // Words, and nothing that looks like a term with a slip in it.
    private static bool IsHeading(Source source, Token first)
    {
        var probe = new Tokenizer(source, new TermCollector(source));
        int words = 0,
            labels = 0,
            numbers = 0;
        for (Token token = first; !token.EndsLine; token = probe.At(token.End))
        {
            string text = source.Text[token.Start..token.End].ToUpperInvariant();
            bool word = token.Kind == TokenKind.Word && char.IsLetter(text[0]),
                notFinite = text is "NAN" or "INF" or "INFINITY";
            bool nearLabel = word && 2 * text.Count("IXYZ".Contains) >= text.Length;
            labels += token.IsLabel || nearLabel ? 1 : 0;
            numbers += token.Kind == TokenKind.Number || notFinite ? 1 : 0;
            words += word && !nearLabel && !notFinite ? 1 : 0;
            bool labelCell =
                token.IsLabel
                && !token.Pauli.IsIdentity
                && IsCellEdge(source, token.Start - 1)
                && IsCellEdge(source, token.End);
            if (labelCell || (token.Kind is TokenKind.Times or TokenKind.Plus && labels > 0 && numbers > 0))
            {
                return false;
            }
        }

        bool startsLikeATerm =
            first.Kind is TokenKind.Number or TokenKind.Open or TokenKind.Plus
            || (first.IsLabel && (numbers > 0 || first.End - first.Start > 1));
        return !startsLikeATerm
            && !FractionCell().IsMatch(source.Text.AsSpan()[first.Start..source.EndOfLine(first.Start)])
            && words > (labels > 0 ? 1 : 0);
    }
}
