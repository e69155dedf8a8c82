using System.Globalization;
using System.Text.RegularExpressions;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Reads an operator printed as algebra or as a table, line by line.</summary>
internal static partial class PauliSumText
{
    public static Reading Read(Source source, ReadOptions options)
    {
        // The wrapper of a SparseObservable is blanked out, so that positions stay as they are.
        Match wrapped = SparseObservable().Match(source.Text);
        if (wrapped.Success)
        {
            Group sum = wrapped.Groups["sum"];
            source = new Source(new string(' ', sum.Index) + sum.Value);
        }

        var collector = new TermCollector(source, options);
        bool projectors = wrapped.Success || SparseObservableTerm().IsMatch(source.Text);
        if (projectors)
        {
            collector.Identify("Qiskit");
            collector.Register.Qubits = WholeNumber(wrapped.Groups["qubits"]);
        }

        int start = SkipPreamble(source, collector);
        if (InteractionOperatorText.StartsAt(source, start))
        {
            return InteractionOperatorText.Read(source, start, collector);
        }

        var tokens = new Tokenizer(source, collector) { ReadsProjectors = projectors };
        var terms = new List<RawTerm>();
        var table = new TableRows(source, tokens, collector, terms);
        var sums = new SumParser(source, tokens, collector, terms);
        Token token = tokens.At(start);
        while (token.Kind != TokenKind.End)
        {
            collector.RequireRoom(terms.Count, token.Start);
            Token lineEnd = table.TryAdd(token) ?? sums.ParseLine(token);
            token = tokens.At(lineEnd.End);
        }

        if (terms.Count == 0 && collector.Notes.Count > 0)
        {
            throw new InputException(
                "The input holds no Pauli terms: its only lines are words, which were taken as headings."
            );
        }

        table.Resolve();
        CheckCommas(source, tokens, collector);
        return collector.Finish(terms, table.Count > 1 ? "table" : "Pauli sum");
    }

    /// <summary>Skips headings, and what a tool prints before the terms. Returns where those begin.</summary>
    private static int SkipPreamble(Source source, TermCollector collector)
    {
        int position = source.SkipBlanks(0, acrossLines: true);
        while (position < source.Text.Length)
        {
            Match unsupported = OtherOperator().Match(source.Text, position);
            if (unsupported.Success)
            {
                throw source.Error(
                    position,
                    $"a {unsupported.Value} is neither a Pauli sum nor a fermionic operator. Map it to qubits first."
                );
            }

            Match preamble = Preamble().Match(source.Text, position);
            if (preamble.Success)
            {
                position += preamble.Length;
                ReadSizes(source, preamble, collector);
            }
            else if (Headings.IsHeading(source, position))
            {
                collector.Notes.Add($"{source.Place(position)}: this line was taken as a heading and skipped.");
                position = source.EndOfLine(position);
            }
            else if (SeparatorsOnly().Match(source.Text, position) is { Success: true } emptyRow)
            {
                position += emptyRow.Length;
            }
            else
            {
                break;
            }

            position = source.SkipBlanks(position, acrossLines: true);
        }

        return position;
    }

    // Qiskit Nature states the modes and the terms. Every term but the constant has its label in brackets.
    private static void ReadSizes(Source source, Match preamble, TermCollector collector)
    {
        Group stated = preamble.Groups["terms"];
        if (!stated.Success)
        {
            return;
        }

        collector.Register.Qubits = WholeNumber(preamble.Groups["modes"]);
        int labelled = source.Text.AsSpan(stated.Index).Count('*');
        if (labelled + 1 < WholeNumber(stated))
        {
            throw source.Error(
                stated.Index,
                $"the header announces {stated.Value} terms, but fewer follow, so the text was cut short."
            );
        }
    }

    private static void CheckCommas(Source source, Tokenizer tokens, TermCollector collector)
    {
        if (tokens.FactorComma is not int comma)
        {
            return;
        }

        if (!tokens.HasSeenNumber)
        {
            throw source.Error(
                comma,
                "with no coefficient, this comma could mean a product or a list. Write a product with spaces, as in "
                    + "X0 X1, and give several observables one by one."
            );
        }

        collector.Notes.Add($"{source.Place(comma)}: factors with a comma between them are multiplied.");
    }

    private static int WholeNumber(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"\G(?:(?:Qubit|Fermion)Operator:|(?:H|[Hh]amiltonian) *=|Fermionic Operator\s+"
            + @"(?:number spin orbitals|register length)=(?:(?<modes>[0-9]{1,6})|None), "
            + @"number terms=(?<terms>[0-9]{1,9}))"
    )]
    private static partial Regex Preamble();

    [GeneratedRegex(
        @"\G(?:Boson|Bosonic|Quad|Majorana|Spin|Vibrational)(?: ?Operator(?=[:(\n])|Op(?=\())|\GBose(?:Word|Sentence)"
    )]
    private static partial Regex OtherOperator();

    [GeneratedRegex(@"\G[,;""' \t|:]+(?=\n)")]
    private static partial Regex SeparatorsOnly();

    [GeneratedRegex(@"^\s*<SparseObservable with \d+ terms? on (?<qubits>[0-9]{1,6}) qubits?:(?<sum>[^>]*)>\s*$")]
    private static partial Regex SparseObservable();

    // A term copied without the wrapper, such as (1+0j)(X_1 +_0).
    [GeneratedRegex(@"j\)\([-+01rlXYZ]_")]
    private static partial Regex SparseObservableTerm();
}
