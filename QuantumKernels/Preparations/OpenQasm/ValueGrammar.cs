using Pidgin;
using TrotterLcu.Sampling.Expressions;
using static Pidgin.Parser;
using static TrotterLcu.Sampling.Expressions.Parsers;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>OpenQASM's expressions, operands and types.</summary>
internal sealed class ValueGrammar
{
    private static readonly string[] TimeUnits = ["dt", "ns", "us", "\u00B5s", "\u03BCs", "ms", "s"];
    private static readonly string[] CastWords = ["bit", "bool", "int", "uint", "float", "angle", "complex"];

    private static readonly string[][] Levels =
    [
        ["*", "/", "%"],
        ["+", "-"],
        ["<<", ">>"],
        ["<", "<=", ">", ">="],
        ["==", "!="],
        ["&"],
        ["^"],
        ["|"],
        ["&&"],
        ["||"],
        ["++"],
    ];

    private readonly Parser<Lexeme, Expression> whole;

    /// <param name="isVersion2">Whether ^ is a power. In version 3 it is the exclusive or.</param>
    public ValueGrammar(bool isVersion2, Parser<Lexeme, Statement.Block> block)
    {
        Expression = Recursive(() => whole!);
        Designator = Expression.Within("[", "]").OrNull();
        Type = TypeRule();
        Index = IndexRule();
        Operand = WithIndices(AnyName.Select(Expression (name) => new Expression.Name(name.Position, name.Text)));
        Measurement = Map(
            Expression (word, qubits) => new Syntax.Measurement(word.Position, qubits),
            Exactly("measure"),
            Operand
        );

        string[] powers = isVersion2 ? ["**", "^"] : ["**"];
        whole = new ExpressionGrammar(powers, ["-", "+", "!", "~"], Levels, plain => Term(plain, block)).Whole;
    }

    public static string[] TypeWords { get; } = [.. CastWords, "duration", "stretch", "qubit", "qreg", "creg"];

    public Parser<Lexeme, Expression> Expression { get; }

    /// <summary>A size or a duration in square brackets, if there is one.</summary>
    public Parser<Lexeme, Expression?> Designator { get; }

    public Parser<Lexeme, TypeSyntax> Type { get; }

    /// <summary>An expression or a range.</summary>
    public Parser<Lexeme, Expression> Index { get; }

    /// <summary>A name with any indices.</summary>
    public Parser<Lexeme, Expression> Operand { get; }

    public Parser<Lexeme, Expression> Measurement { get; }

    private static Expression WithUnit(Expression number, Maybe<Lexeme> unit)
    {
        if (!unit.HasValue)
        {
            return number;
        }

        return unit.Value.Text == "im"
            ? new Syntax.Imaginary(number.Position, ((Expression.Number)number).Value)
            : new Syntax.Duration(number.Position);
    }

    private Parser<Lexeme, Expression> Term(Parser<Lexeme, Expression> plain, Parser<Lexeme, Statement.Block> block)
    {
        Parser<Lexeme, Expression> number = Map(
            WithUnit,
            ExpressionGrammar.Number,
            Exactly([.. TimeUnits, "im"]).Optional()
        );
        Parser<Lexeme, Expression> cast = Map(
            Expression (word, type, operand) => new Syntax.Cast(word.Position, type, operand),
            Lookahead(Try(Exactly(CastWords).Before(Exactly("(", "[")))),
            Type,
            Expression.Within("(", ")")
        );
        Parser<Lexeme, Expression> items = Map(
            Expression (brace, members) => new Syntax.Items(brace.Position, members),
            Exactly("{"),
            Expression.Listed().Before(Exactly("}"))
        );
        Parser<Lexeme, Expression> bits = OfKind(LexemeKind.Quoted, "bits in quotes")
            .Select(Expression (quoted) => new Syntax.Bits(quoted.Position, quoted.Text[1..^1]));
        Parser<Lexeme, Expression> duration = Exactly("durationof")
            .Before(block.Within("(", ")"))
            .Select(Expression (word) => new Syntax.Duration(word.Position));
        return WithIndices(OneOf(number, cast, items, bits, duration, Measurement, plain));
    }

    private Parser<Lexeme, Expression> WithIndices(Parser<Lexeme, Expression> target) =>
        Map(
            (first, brackets) =>
                brackets.Aggregate(first, (inner, indices) => new Syntax.Indexed(first.Position, inner, indices)),
            target,
            Index
                .SeparatedAndOptionallyTerminatedAtLeastOnce(Exactly(","))
                .Select(indices => indices.ToArray())
                .Within("[", "]")
                .Many()
        );

    private Parser<Lexeme, Expression> IndexRule()
    {
        // What follows the first colon is the last index, or the step if another colon follows.
        Parser<Lexeme, Syntax.Range> fromColon = Map(
            (colon, second, third) =>
                third.HasValue
                    ? new Syntax.Range(colon.Position, null, second, third.Value)
                    : new Syntax.Range(colon.Position, null, null, second),
            Exactly(":"),
            Expression.OrNull(),
            Exactly(":").Then(Expression.OrNull()).Optional()
        );
        return Map(
                (first, range) => range is null ? first : range with { First = first },
                Expression,
                fromColon.OrNull()
            )
            .Or(fromColon.Cast<Expression>());
    }

    private Parser<Lexeme, TypeSyntax> TypeRule()
    {
        Parser<Lexeme, TypeSyntax> complex = Exactly("complex")
            .Then(Exactly("float").Then(Designator).Within("[", "]").Optional())
            .ThenReturn(new TypeSyntax("complex", null));
        Parser<Lexeme, TypeSyntax> scalar = complex.Or(
            Map((word, size) => new TypeSyntax(word.Text, size), Exactly(TypeWords), Designator)
        );

        Parser<Lexeme, Expression[]> openDimensions = Exactly("#")
            .Then(Exactly("dim"))
            .Then(Exactly("="))
            .Then(Expression)
            .ThenReturn<Expression[]>([]);
        Parser<Lexeme, TypeSyntax> array = Map(
            (element, dimensions) => element with { Dimensions = dimensions },
            scalar.Before(Exactly(",")),
            openDimensions.Or(Expression.Listed())
        );
        return Exactly("array").Then(array.Within("[", "]")).Or(scalar).Called("a type");
    }
}
