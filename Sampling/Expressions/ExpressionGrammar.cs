using System.Globalization;
using System.Numerics;
using Pidgin;
using Pidgin.Expression;
using static Pidgin.Parser;
using static TrotterLcu.Sampling.Expressions.Parsers;

namespace TrotterLcu.Sampling.Expressions;

/// <summary>
/// The grammar of expressions, with a language's own operators. A power binds tightest and from the right, so −2^2 is
/// −4 and 2^3^2 is 512. Signs come next. No rule backtracks, so the time is linear in the text.
/// </summary>
internal sealed class ExpressionGrammar
{
    // A whole number with more digits is past the range of a double, in any base.
    private const int MostDigits = 1100;

    private readonly Parser<Lexeme, Expression> signed;

    /// <param name="powers">The symbols that raise to a power.</param>
    /// <param name="signs">The operators that stand before an operand.</param>
    /// <param name="levels">The other operators, from the tightest to the loosest. All bind from the left.</param>
    /// <param name="extend">
    /// Makes the language's operand from the plain one, which is a number, a name, a call or a bracket.
    /// </param>
    public ExpressionGrammar(
        string[] powers,
        string[] signs,
        string[][] levels,
        Func<Parser<Lexeme, Expression>, Parser<Lexeme, Expression>>? extend = null
    )
    {
        Parser<Lexeme, Expression> inner = Recursive(() => Whole!);
        Parser<Lexeme, Expression> innerSigned = Recursive(() => signed!);

        Parser<Lexeme, Expression> nameOrCall = Map(NameOrCall, AnyName, inner.Listed().Within("(", ")").OrNull());
        Parser<Lexeme, Expression> plain = OneOf(Number, nameOrCall, inner.Within("(", ")"));
        Parser<Lexeme, Expression> operand = extend?.Invoke(plain) ?? plain;

        var exponent = Map((symbol, power) => (symbol.Position, power), Exactly(powers), innerSigned);
        Parser<Lexeme, Expression> raised = Map(Raised, operand, exponent.Optional());
        signed = Map(Signed, Exactly(signs), innerSigned).Or(raised).Called("a number, a name or '('");
        Whole = ExpressionParser.Build(signed, levels.Select(level => Operator.InfixL(Exactly(level).Select(Joining))));
    }

    public static Parser<Lexeme, Expression> Number { get; } =
        OfKind(LexemeKind.Number, "a number").Select<Expression>(NumberOf);

    /// <summary>+ − * / with powers, brackets and calls.</summary>
    public static Parser<Lexeme, Expression> Arithmetic { get; } =
        new ExpressionGrammar(
            powers: ["^", "**"],
            signs: ["-", "+"],
            levels:
            [
                ["*", "/"],
                ["+", "-"],
            ]
        ).Whole;

    public Parser<Lexeme, Expression> Whole { get; }

    private static Expression NameOrCall(Lexeme name, Expression[]? arguments) =>
        arguments is null
            ? new Expression.Name(name.Position, name.Text)
            : new Expression.Call(name.Position, name.Text, arguments);

    private static Expression Signed(Lexeme sign, Expression operand) =>
        new Expression.Unary(sign.Position, sign.Text, operand);

    private static Expression Raised(Expression operand, Maybe<(int Position, Expression Power)> exponent) =>
        exponent.HasValue
            ? new Expression.Binary(exponent.Value.Position, Expression.Binary.Power, operand, exponent.Value.Power)
            : operand;

    private static Func<Expression, Expression, Expression> Joining(Lexeme symbol) =>
        (left, right) => new Expression.Binary(symbol.Position, symbol.Text, left, right);

    public static Expression.Number NumberOf(Lexeme number)
    {
        string text = number.Text.Replace("_", "", StringComparison.Ordinal);
        (int radix, string digits) = text switch
        {
            ['0', 'x' or 'X', ..] => (16, text[2..]),
            ['0', 'o', ..] => (8, text[2..]),
            ['0', 'b' or 'B', ..] => (2, text[2..]),
            _ => (10, text),
        };
        if (radix == 10 && !digits.All(char.IsAsciiDigit))
        {
            return new Expression.Number(number.Position, double.Parse(text, CultureInfo.InvariantCulture), null);
        }

        if (digits.Length > MostDigits)
        {
            return new Expression.Number(number.Position, double.PositiveInfinity, null);
        }

        BigInteger whole = 0;
        foreach (char digit in digits)
        {
            whole =
                (whole * radix) + (char.IsAsciiDigit(digit) ? digit - '0' : char.ToLowerInvariant(digit) - 'a' + 10);
        }

        return new Expression.Number(number.Position, (double)whole, whole);
    }
}
