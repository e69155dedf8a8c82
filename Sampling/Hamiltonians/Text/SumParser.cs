namespace TrotterLcu.Sampling.Hamiltonians.Text;

/// <summary>Parses sums and products of numbers and Paulis, with nested brackets, and appends the expanded terms to a list.</summary>
internal sealed class SumParser(Source source, Tokenizer tokens, TermCollector collector, List<RawTerm> terms)
{
    private Token next;

    /// <summary>Reads one line's sum, or more lines where a bracket or a sign is left open. Returns the token that ends it.</summary>
    public Token ParseLine(Token first)
    {
        next = first;
        int start = terms.Count;
        Sum(0);

        // Qiskit's opflow starts each line with a sign and a space, and multiplies a dense label.
        if (
            first.Kind is TokenKind.Plus or TokenKind.Minus
            && source[first.End] == ' '
            && source.Text.AsSpan(first.Start, Math.Min(next.Start, source.Text.Length) - first.Start).Contains('*')
        )
        {
            Identify(terms[start].DenseLength > 0, "Qiskit opflow", QubitZero.Right);
        }

        return next.EndsLine ? next : throw source.Unexpected(next.Start, "+, - or the end of the line");
    }

    private void Identify(bool shown, string tool, QubitZero? order)
    {
        if (shown && collector.Tool is null)
        {
            (collector.Tool, collector.ToolOrder) = (tool, order);
        }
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
            double sign = 1;
            while (next.Kind is TokenKind.Plus or TokenKind.Minus)
            {
                Token operation = next;
                sign *= next.Kind == TokenKind.Minus ? -1 : 1;
                Advance(true);
                if (next.Kind == TokenKind.End)
                {
                    throw source.Error(
                        operation.Start,
                        $"the text ends with '{source[operation.Start]}', so it was cut short and terms are missing."
                    );
                }
            }

            Product(sign, depth);
        } while (next.Kind is TokenKind.Plus or TokenKind.Minus || next.Signed);
    }

    private void Product(double sign, int depth)
    {
        int start = terms.Count,
            labels = 0;
        terms.Add(RawTerm.One(next.Start) with { Coefficient = sign });
        bool hasNumber = false,
            dense = false;
        for (
            bool joined = true;
            joined || next.IsLabel || next.Kind == TokenKind.Open || (next.Kind == TokenKind.Number && !next.Signed);

        )
        {
            // Numbers side by side, or a dense label beside another label, are far likelier a slip than a product.
            dense |= next.Kind == TokenKind.Dense && !next.Pauli.IsIdentity;
            labels += next.IsLabel ? 1 : 0;
            if ((next.Kind == TokenKind.Number && hasNumber && !joined) || (dense && labels > 1))
            {
                throw source.Unexpected(next.Start, "+ or - before a new term");
            }

            hasNumber |= next.Kind == TokenKind.Number;
            int split = terms.Count;
            Factor(depth);
            Multiply(start, split);
            joined = next.Kind == TokenKind.Times;
            if (joined)
            {
                Advance(true);
            }
        }
    }

    private void Factor(int depth)
    {
        Token token = next;
        if (token.IsLabel || token.Kind == TokenKind.Number)
        {
            terms.Add(token.Term);
            Advance(depth > 0);
            return;
        }

        if (token.Kind != TokenKind.Open || depth == Limits.Nesting)
        {
            throw token.Kind == TokenKind.Open
                ? source.Error(token.Start, $"brackets nest deeper than {Limits.Nesting}, which is the limit.")
                : source.Unexpected(token.Start, "a number or a Pauli such as X0 or XIZ");
        }

        bool square = source[token.Start] == '[';
        Advance(true);
        Token inside = next;
        if (next.Kind == TokenKind.Close)
        {
            terms.Add(RawTerm.One(token.Start));
        }
        else
        {
            Sum(depth + 1);
        }

        if (source[next.Start] != (square ? ']' : ')'))
        {
            throw source.Unexpected(next.Start, square ? "']'" : "')'");
        }

        Advance(depth > 0);
        if (square && inside.Kind == TokenKind.Number && next.Kind != TokenKind.Dense)
        {
            throw source.Error(
                token.Start,
                "numbers in square brackets are a fermionic operator's, or lack their label. Map the operator to qubits first."
            );
        }

        Identify(square && inside.Kind == TokenKind.Number, "CUDA-Q", QubitZero.Left);
        Identify(square && inside.Kind != TokenKind.Dense, "OpenFermion", null);
        Identify(
            source[token.End] == '\n' && inside.Kind == TokenKind.Number && terms[^1].DenseLength > 1,
            "Qiskit opflow",
            QubitZero.Right
        );
    }

    // Replaces the last two runs of terms by their product.
    private void Multiply(int start, int split)
    {
        int end = terms.Count;
        if (start + ((long)(split - start) * (end - split)) > Limits.Terms)
        {
            throw source.Error(
                terms[start].Position,
                $"the sum has more than {Limits.Terms} terms, which is the limit."
            );
        }

        for (int left = start; left < split; left++)
        {
            for (int right = split; right < end; right++)
            {
                terms.Add(
                    terms[left].Times(terms[right]) with
                    {
                        Position = terms[end - split > 1 ? right : left].Position,
                    }
                );
            }
        }

        terms.RemoveRange(start, end - start);
    }
}
