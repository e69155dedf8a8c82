namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>
/// Parses sums and products of numbers and Paulis, with nested brackets. Each rule appends its expanded terms to one
/// list, and a product replaces the runs of terms that its factors appended.
/// </summary>
internal sealed class SumParser(Source source, Tokenizer tokens, TermCollector collector, List<RawTerm> terms)
{
    private const string Opflow = "Qiskit opflow";

    private Token next;

    // A signed number starts a new term, as in "X0 -0.5 Z0".
    private bool NextContinuesProduct =>
        next.IsLabel
        || next.Kind is TokenKind.Open or TokenKind.Expansion
        || next is { Kind: TokenKind.Number, Signed: false };

    /// <summary>Reads one line's sum, or more lines where a bracket or a sign is left open.</summary>
    /// <returns>The token that ends the sum.</returns>
    public Token ParseLine(Token first)
    {
        next = first;
        int firstTerm = terms.Count;
        Sum(depth: 0);
        if (!next.EndsLine)
        {
            bool isRow = next.Kind == TokenKind.Separator;
            throw source.Unexpected(
                next.Start,
                isRow ? "a row with only a label and numbers" : "+, - or the end of the line"
            );
        }

        // Qiskit's opflow starts each line with a sign and a space, and multiplies a dense label.
        ReadOnlySpan<char> line = source.Text.AsSpan(first.Start..Math.Min(next.Start, source.Text.Length));
        if (first.IsSign && source[first.End] == ' ' && line.Contains('*') && terms[firstTerm].DenseLength > 0)
        {
            collector.Identify(Opflow, QubitZero.Right);
        }

        return next;
    }

    private void Advance(bool acrossLines)
    {
        do
        {
            next = tokens.At(next.End);
        } while (acrossLines && next.Kind == TokenKind.Newline);
    }

    private void Sum(int depth)
    {
        do
        {
            Product(Signs(), depth);
        } while (next.IsSign || next.Signed);
    }

    private double Signs()
    {
        double sign = 1;
        while (next.IsSign)
        {
            Token operation = next;
            if (operation.Kind == TokenKind.Minus)
            {
                sign = -sign;
            }

            Advance(acrossLines: true);
            if (next.Kind == TokenKind.End)
            {
                throw source.Error(
                    operation.Start,
                    $"the text ends with '{source[operation.Start]}', so it was cut short and terms are missing."
                );
            }
        }

        return sign;
    }

    private void Product(double sign, int depth)
    {
        int start = terms.Count;
        terms.Add(RawTerm.One(next.Start) with { Coefficient = sign });
        int labels = 0;
        bool hasNumber = false;
        bool hasDenseLabel = false;
        bool afterTimes = false;
        do
        {
            // Numbers side by side, or a dense label beside another label, are far likelier a slip than a product.
            labels += next.IsLabel ? 1 : 0;
            hasDenseLabel |= next.Kind == TokenKind.Dense && !next.Term.Pauli.IsIdentity;
            if (hasDenseLabel && labels > 1)
            {
                throw source.Error(
                    next.Start,
                    "expected + or - before a new term. A product of letters with no qubit numbers is ambiguous: "
                        + "write one label such as XZ, or X0 Z1."
                );
            }

            if (next.Kind == TokenKind.Number && hasNumber && !afterTimes)
            {
                throw source.Unexpected(next.Start, "+ or - before a new term");
            }

            hasNumber |= next.Kind == TokenKind.Number;
            int split = terms.Count;
            TensorProduct(depth);
            Combine(start, split, tensor: false);
            afterTimes = next.Kind == TokenKind.Times;
            if (afterTimes)
            {
                Advance(acrossLines: true);
            }
        } while (afterTimes || NextContinuesProduct);
    }

    private void TensorProduct(int depth)
    {
        int start = terms.Count;
        Factor(depth);
        while (next.Kind == TokenKind.Tensor)
        {
            int caret = next.Start;
            int split = terms.Count;
            Advance(acrossLines: true);
            Factor(depth);
            if (terms.FindIndex(start, term => term.DenseLength <= 0) >= 0)
            {
                throw source.Error(
                    caret,
                    "'^' is read only as Qiskit's tensor product of letters, as in X ^ Z, or within a fermionic term "
                        + "such as [1^ 0]. Write out a power."
                );
            }

            Combine(start, split, tensor: true);
            collector.Identify(Opflow, QubitZero.Right);
        }
    }

    private void Factor(int depth)
    {
        if (next.Kind == TokenKind.Open)
        {
            Bracket(depth);
            return;
        }

        if (next.Kind == TokenKind.Expansion)
        {
            terms.AddRange(next.Terms!);
        }
        else if (next.IsLabel || next.Kind == TokenKind.Number)
        {
            terms.Add(next.Term);
        }
        else
        {
            throw source.Unexpected(next.Start, "a number or a Pauli such as X0 or XIZ");
        }

        Advance(acrossLines: depth > 0);
    }

    private void Bracket(int depth)
    {
        Token open = next;
        if (depth == Limits.Nesting)
        {
            throw source.Error(open.Start, $"brackets nest deeper than {Limits.Nesting}, which is the limit.");
        }

        Advance(acrossLines: true);
        TokenKind firstInside = next.Kind;
        if (firstInside == TokenKind.Close)
        {
            terms.Add(RawTerm.One(open.Start));
        }
        else
        {
            Sum(depth + 1);
        }

        char close = source[open.Start] == '[' ? ']' : ')';
        if (source[next.Start] != close)
        {
            throw source.Unexpected(next.Start, $"'{close}'");
        }

        Advance(acrossLines: depth > 0);
        if (close == ']')
        {
            IdentifyBySquareBrackets(open, firstInside);
        }
        else if (source[open.End] == '\n' && firstInside == TokenKind.Number && terms[^1].DenseLength > 1)
        {
            collector.Identify(Opflow, QubitZero.Right);
        }
    }

    // CUDA-Q writes [0.5+0j] XZ, and OpenFermion 0.5 [X0 Z1].
    private void IdentifyBySquareBrackets(Token open, TokenKind firstInside)
    {
        if (firstInside == TokenKind.Number)
        {
            if (next.Kind != TokenKind.Dense)
            {
                throw source.Error(open.Start, "a coefficient in square brackets needs a label such as XIZ after it.");
            }

            collector.Identify("CUDA-Q", QubitZero.Left);
        }
        else if (firstInside != TokenKind.Dense)
        {
            collector.Identify("OpenFermion");
        }
    }

    /// <summary>Replaces the last two runs of terms, which begin at the two places, by their product.</summary>
    private void Combine(int start, int split, bool tensor)
    {
        int end = terms.Count;
        collector.RequireRoom(start + ((long)(split - start) * (end - split)), terms[start].Position);

        // When a whole sum is multiplied, an error should point at its term and not at the common factor.
        bool rightIsSum = end - split > 1;
        for (int left = start; left < split; left++)
        {
            for (int right = split; right < end; right++)
            {
                RawTerm product = tensor ? terms[left].Tensor(terms[right]) : terms[left].Times(terms[right]);
                terms.Add(product with { Position = terms[rightIsSum ? right : left].Position });
            }
        }

        terms.RemoveRange(start, end - start);
    }
}
