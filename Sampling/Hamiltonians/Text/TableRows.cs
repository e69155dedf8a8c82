using System.Numerics;

namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>
/// Lines that hold a label and numbers with no arithmetic between them. What the numbers mean (a row number, a
/// coefficient, its imaginary part) is settled once all rows are known.
/// </summary>
internal sealed class TableRows(Source source, Tokenizer tokens, List<RawTerm> terms)
{
    private readonly List<Row> rows = [];

    public int Count => rows.Count;

    /// <summary>Takes the line if it is a row, and returns the token that ends it.</summary>
    public Token? TryAdd(Token first)
    {
        Span<Complex> numbers = stackalloc Complex[3];
        RawTerm label = RawTerm.One(first.Start);
        int count = 0,
            before = -1;
        bool separated = false,
            signedAfter = false;
        Token previous = default,
            token = first;
        for (; !token.EndsLine; (previous, token) = (token, tokens.At(token.End)))
        {
            if (
                token.Kind == TokenKind.Number
                && count < 3
                && (previous.End < token.Start || previous.Kind is TokenKind.Separator or TokenKind.End)
            )
            {
                numbers[count++] = token.Value;
                signedAfter |= token.Signed && previous.Kind == TokenKind.Factor && source[token.Start - 1] == ' ';
            }
            else if (
                token.IsLabel && (before < 0 || (token.Kind == TokenKind.Factor && previous.Kind == TokenKind.Factor))
            )
            {
                (label, before) = (label.Times(token.Term), count);
            }
            else if (token.Kind == TokenKind.Separator)
            {
                separated = true;
            }
            else
            {
                return null;
            }
        }

        if (count > 0 || before >= 0)
        {
            rows.Add(new Row(terms.Count, count, before, numbers[0], numbers[1], numbers[2], separated, signedAfter));
            terms.Add(label);
        }

        return token;
    }

    /// <summary>Gives each row's term its coefficient.</summary>
    public void Resolve()
    {
        if (rows is [{ SignedAfter: true } lone])
        {
            throw Error(
                lone,
                "a signed number after a Pauli could be its coefficient or a constant. Write the coefficient first, or put spaces around the sign."
            );
        }

        if (rows.Any(row => row.Count == 0) && !rows.All(row => row.Count == 0 && !row.Separated))
        {
            PairAlternateLines();
            return;
        }

        bool numbered = HasRowNumbers(),
            needsLabel = terms.Any(term => term.DenseLength > 1) || (rows.Count > 1 && terms.All(term => term.IsPlain));
        foreach (Row row in rows.Where(row => row.Count > 0))
        {
            int given = numbered ? row.Count - 1 : row.Count;
            (Complex real, Complex imaginary) = numbered ? (row.Second, row.Third) : (row.First, row.Second);
            if (given > 2 || (row.Before < 0 && needsLabel) || row.Count != rows[0].Count)
            {
                throw Error(
                    row,
                    given > 2
                            ? "the row has three numbers, but only a rising row number, a coefficient and its imaginary part are known."
                        : row.Before < 0 ? "the row has no label."
                        : $"the row has {row.Count} numbers, but the first row has {rows[0].Count}. (A decimal comma needs semicolons between the columns.)"
                );
            }

            terms[row.Term] = terms[row.Term] with
            {
                Coefficient = terms[row.Term].Coefficient * (real + (Complex.ImaginaryOne * imaginary)),
            };
        }
    }

    // 0, 1, 2, … or 1, 2, 3, … in the first column, unless that and a column of zeros are the real and imaginary parts.
    private bool HasRowNumbers() =>
        rows.Count > 0
        && rows[0].First.Real is 0 or 1
        && rows.Index().All(r => r.Item.Count > 1 && r.Item.Before != 0 && r.Item.First == rows[0].First + r.Index)
        && (rows.Count > 1 || rows[0].Before == 1)
        && rows.Any(row => row.Count == 3 || row.Second != 0);

    private void PairAlternateLines()
    {
        int labelAt = rows[0].Count == 0 ? 0 : 1;
        bool Fits(int i) => i % 2 == labelAt ? rows[i].Count == 0 : rows[i] is { Count: 1, Before: < 0 };
        if (rows.Count % 2 == 1 || !Enumerable.Range(0, rows.Count).All(Fits))
        {
            int misfit =
                rows.Count > 1 && Fits(0) && Fits(1)
                    ? Enumerable.Range(0, rows.Count).FirstOrDefault(i => !Fits(i), rows.Count - 1)
                    : rows.FindIndex(row => row.Count == 0);
            throw Error(rows[misfit], "a label or its coefficient is missing.");
        }

        for (int i = 0; i < rows.Count; i += 2)
        {
            (Row label, Row number) = (rows[i + labelAt], rows[i + 1 - labelAt]);
            terms[label.Term] = terms[label.Term] with { Coefficient = terms[label.Term].Coefficient * number.First };
            terms[number.Term] = terms[number.Term] with { Coefficient = 0 };
        }
    }

    private InputException Error(Row row, string message) => source.Error(terms[row.Term].Position, message);

    /// <param name="Before">How many of the numbers precede the label; −1 with no label.</param>
    private readonly record struct Row(
        int Term,
        int Count,
        int Before,
        Complex First,
        Complex Second,
        Complex Third,
        bool Separated,
        bool SignedAfter
    );
}
