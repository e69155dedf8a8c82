using System.Globalization;
using TrotterLcu.Sampling.Expressions;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Sampling.Schedules;

/// <summary>An expression in t. Its numbers, pi and its parts without t stand for the nearest doubles.</summary>
internal sealed class ExpressionCurve : ICurve
{
    // A stretch with a turning point is halved this often, which leaves little of the intervals' overestimate.
    private const int RangeHalvings = 8;

    private readonly Source source;

    public ExpressionCurve(string text)
    {
        source = new Source(text);
        List<Lexeme> lexemes = Lexer.ReadFormula(source, 0, source.Text.Length);
        Expression tree = ExpressionGrammar.Arithmetic.ReadAll(lexemes, source, follows: "an operator such as * or +");
        Steps = ExpressionCompiler.Compile(tree, source);
        Text = string.Join(' ', lexemes.SkipLast(1).Select(CanonicalText));
    }

    public string Text { get; }

    public string Name => source.Text;

    public Instruction[] Steps { get; }

    /// <summary>Allocates nothing. NaN or infinite outside the expression's domain.</summary>
    public double Value(double time) => Evaluate(time, stackalloc double[Steps.Length]);

    /// <param name="values">Receives the value of each step.</param>
    public double Evaluate(double time, Span<double> values)
    {
        for (int k = 0; k < Steps.Length; k++)
        {
            ref readonly Instruction step = ref Steps[k];
            values[k] = step.Apply(time, values[step.Left], values[step.Right]);
        }

        return values[Steps.Length - 1];
    }

    public double CheckedValue(double time)
    {
        double[] values = new double[Steps.Length];
        double value = Evaluate(time, values);
        int failed = Array.FindIndex(values, number => !double.IsFinite(number));
        return failed < 0 ? value : throw NotFinite(failed, time);
    }

    public IReadOnlyList<Cell> Cells(double from, double to, CancellationToken cancellation) =>
        ExpressionFit.Cells(this, from, to, cancellation);

    public Interval Range(double from, double to, int halvings = RangeHalvings)
    {
        var enclosure = new TaylorEnclosure(Steps, from, to, order: 1, unit: 1);
        if (enclosure[1].HasOneSign || halvings == 0 || from == to)
        {
            return enclosure[0];
        }

        double middle = (from + to) / 2;
        return Range(from, middle, halvings - 1).Hull(Range(middle, to, halvings - 1));
    }

    public InputException NotFinite(int failedStep, double time)
    {
        Instruction step = Steps[failedStep];
        string cause = step.Operator switch
        {
            Operator.Divide => "the divisor reaches zero",
            Operator.Power or Operator.Log => "the base of this power or root is zero or negative",
            Operator.Exp => "this overflows. For a smooth step, tanh does not",
            _ => "this overflows",
        };
        string fault = FormattableString.Invariant($"the schedule is not finite near t = {time:G9}, where {cause}.");
        return source.Error(step.Position, $"{fault} The schedule is '{Name}'.");
    }

    private static string CanonicalText(Lexeme lexeme) =>
        lexeme switch
        {
            { Kind: LexemeKind.Number } => ExpressionGrammar
                .NumberOf(lexeme)
                .Value.ToString("R", CultureInfo.InvariantCulture),
            { Text: "**" } => "^",
            { Text: "π" } => "pi",
            _ => lexeme.Text,
        };
}
