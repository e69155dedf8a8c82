using System.Numerics;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>
/// Lines that hold a label and numbers with no arithmetic between them. What the numbers mean (a row number, a
/// coefficient, its imaginary part) is settled once all rows are known.
/// </summary>
internal sealed class TableRows(Source source, Tokenizer tokens, TermCollector collector, List<RawTerm> terms)
{
    private const int MostNumbers = 3;

    private readonly List<Row> rows = [];
    private readonly bool hasSeveralLines = source.Text.AsSpan().Trim().Contains('\n');

    public int Count => rows.Count;

    /// <summary>Takes the line if it is a row, and returns the token that ends it.</summary>
    public Token? TryAdd(Token first)
    {
        var row = new Row { Term = terms.Count };
        RawTerm label = RawTerm.One(first.Start);
        Token previous = default;
        Token token = first;
        bool signedLabel = false;
        while (!token.EndsLine)
        {
            bool startsCell = previous.End < token.Start || previous.Kind is TokenKind.Separator or TokenKind.End;
            bool continuesLabel = token.Kind == TokenKind.Factor && previous.Kind == TokenKind.Factor;
            if (token.Kind == TokenKind.Number && startsCell && row.Count < MostNumbers)
            {
                row.Numbers.Add(token.Term.Coefficient);
                NoteBrackets(token);
                row.SignFollowsFactor |=
                    token.Signed && previous.Kind == TokenKind.Factor && source[token.Start - 1] == ' ';
            }
            else if (token.IsLabel && (!row.HasLabel || continuesLabel))
            {
                label = label.Times(token.Term);
                row.NumbersBeforeLabel = row.Count;
            }
            else if (token.IsSign && startsCell && !row.HasLabel && BelongsToLabel(token, previous))
            {
                label = label.Times(token.Kind == TokenKind.Minus ? -1 : 1);
                signedLabel = true;
            }
            else if (token.Kind == TokenKind.Separator)
            {
                row.HasSeparator = true;
            }
            else
            {
                return null;
            }

            previous = token;
            token = tokens.At(token.End);
        }

        if (signedLabel && row.Count == 0 && !row.HasSeparator)
        {
            return null;
        }

        if (signedLabel && !row.HasSeparator && row.NumbersBeforeLabel > 0)
        {
            collector.NoteOnce("A sign that touches a label, as in '0.5 -XZ', multiplies the row's coefficient.");
        }

        if (row.Count > 0 || row.HasLabel)
        {
            rows.Add(row);
            terms.Add(label);
        }

        return token;
    }

    /// <summary>Gives each row's term its coefficient.</summary>
    public void Resolve()
    {
        if (rows is [{ SignFollowsFactor: true } lone])
        {
            throw Error(
                lone,
                "a signed number after a Pauli could be its coefficient or a constant. Write the coefficient first, or "
                    + "put spaces around the sign."
            );
        }

        if (rows.All(row => row.Count == 0 && !row.HasSeparator))
        {
            if (rows.Count > 1)
            {
                collector.Notes.Add("The table has labels but no coefficients, so each coefficient is taken as 1.");
            }
        }
        else if (rows.Any(row => row.Count == 0))
        {
            PairAlternateLines();
        }
        else
        {
            ReadColumns();
        }
    }

    private void NoteBrackets(Token number)
    {
        bool isCell = source[number.Start - 1] is ',' or ';' or '\t' || source[number.End] is ',' or ';' or '\t';
        ReadOnlySpan<char> text = source.Text.AsSpan(number.Start..number.End);
        if (isCell && text.StartsWith('(') && !text.ContainsAny("ij,") && number.Term.Coefficient.Real > 0)
        {
            collector.NoteOnce(
                "A cell in brackets, such as (0.5), is read as positive, and not as an accountant's -0.5."
            );
        }
    }

    // On a line of its own, "0.5 -XZ" is a difference. Among rows, or after a separator, the sign is the label's.
    private bool BelongsToLabel(Token sign, Token previous)
    {
        Token following = tokens.At(sign.End);
        if (following.Start != sign.End || !following.IsLabel)
        {
            return false;
        }

        return previous.Kind == TokenKind.Separator
            || (previous.Kind == TokenKind.End && source[following.End] is ',' or ';' or '\t')
            || (hasSeveralLines && following.Term.DenseLength > 1);
    }

    private void ReadColumns()
    {
        bool numbered = HasRowNumbers();
        bool needsLabels =
            terms.Any(term => term.DenseLength > 1) || (rows.Count > 1 && terms.All(term => term.IsPlain));
        foreach (Row row in rows)
        {
            if (row.Count == MostNumbers && !numbered)
            {
                throw Error(
                    row,
                    "the row has three numbers, but only a rising row number, "
                        + "a coefficient and its imaginary part are known."
                );
            }

            if (needsLabels && !row.HasLabel)
            {
                throw Error(row, "the row has no label.");
            }

            if (row.Count != rows[0].Count)
            {
                throw Error(
                    row,
                    $"the row has {row.Count} numbers, but the first row has {rows[0].Count}. "
                        + "(A decimal comma needs semicolons between the columns.)"
                );
            }

            int real = numbered ? 1 : 0;
            terms[row.Term] = terms[row.Term].Times(row[real] + (Complex.ImaginaryOne * row[real + 1]));
        }
    }

    /// <summary>Whether the first column counts 0, 1, 2, … or 1, 2, 3, … and is not the coefficient.</summary>
    private bool HasRowNumbers()
    {
        Complex first = rows[0][0];
        bool counts =
            first.Real is 0 or 1
            && rows.Index().All(entry => entry.Item[0] == first + entry.Index)
            && rows.All(row => row.Count > 1 && row.NumbersBeforeLabel != 0);

        // One row shows no counting, so only a label between its numbers marks the first as a row number.
        bool convincing = rows.Count > 1 || rows[0].NumbersBeforeLabel == 1;

        // Rising numbers beside a column of zeros are real and imaginary parts.
        bool hasOtherCoefficients = rows.Any(row => row.Count == MostNumbers || row[1] != 0);
        return counts && convincing && hasOtherCoefficients;
    }

    private void PairAlternateLines()
    {
        int labelOffset = rows[0].Count == 0 ? 0 : 1;
        bool Fits(int i) => i % 2 == labelOffset ? rows[i].Count == 0 : rows[i] is { Count: 1, HasLabel: false };

        const string Missing = "a label or its coefficient is missing.";
        bool startsInPairs = rows.Count > 1 && Fits(0) && Fits(1);
        if (!startsInPairs)
        {
            throw Error(rows.First(row => row.Count == 0), Missing);
        }

        for (int i = 0; i < rows.Count; i++)
        {
            bool lacksPartner = i == rows.Count - 1 && int.IsEvenInteger(i);
            if (!Fits(i) || lacksPartner)
            {
                throw Error(rows[i], Missing);
            }
        }

        for (int i = 0; i < rows.Count; i += 2)
        {
            Row label = rows[i + labelOffset];
            Row number = rows[i + 1 - labelOffset];
            terms[label.Term] = terms[label.Term].Times(number[0]);
            terms[number.Term] = terms[number.Term].Times(0);
        }
    }

    private InputException Error(Row row, string message) => source.Error(terms[row.Term].Position, message);

    private sealed class Row
    {
        /// <summary>The row's place in the list of terms.</summary>
        public int Term { get; init; }

        public List<Complex> Numbers { get; } = new(MostNumbers);

        public int Count => Numbers.Count;

        /// <summary>Null when the row has no label.</summary>
        public int? NumbersBeforeLabel { get; set; }

        public bool HasSeparator { get; set; }

        /// <summary>As in "Z0 -1".</summary>
        public bool SignFollowsFactor { get; set; }

        public bool HasLabel => NumbersBeforeLabel is not null;

        /// <summary>A number that the row lacks is 0.</summary>
        public Complex this[int column] => Numbers.ElementAtOrDefault(column);
    }
}
