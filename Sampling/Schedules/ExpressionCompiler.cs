using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Expressions;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// Turns the tree of an expression in t into a list of steps. What does not depend on t becomes one constant.
/// </summary>
internal sealed class ExpressionCompiler
{
    private const int MostSteps = 10_000;
    private const string Functions = "sin, cos, exp, sqrt, tanh, abs, min and max";

    private readonly Source source;
    private readonly List<Instruction> steps = [];

    // Equal steps are made once, wherever they stand in the text.
    private readonly Dictionary<Instruction, int> known = [];

    private ExpressionCompiler(Source source) => this.source = source;

    /// <summary>The last step gives the value.</summary>
    public static Instruction[] Compile(Expression expression, Source source)
    {
        var compiler = new ExpressionCompiler(source);
        int result = compiler.Add(expression);
        return [.. compiler.steps.Take(result + 1)];
    }

    private int Add(Expression expression)
    {
        int at = expression.Position;
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw source.Error(at, Parsers.TooDeep);
        }

        return expression switch
        {
            Expression.Number number => Constant(number.Value, at),
            Expression.Name { Text: "t" } => Add(new Instruction(Operator.Time, at)),
            Expression.Name { Text: "pi" or "π" } => Constant(Math.PI, at),
            Expression.Name name => throw source.Error(
                at,
                $"'{name.Text}' is not known. A schedule may use t, pi and the functions {Functions}."
            ),
            Expression.Unary { Operator: "-" } sign => Apply(Operator.Negate, at, Add(sign.Operand)),
            Expression.Unary sign => Add(sign.Operand),
            Expression.Binary binary => Binary(binary.Operator, at, Add(binary.Left), Add(binary.Right)),
            Expression.Call call => Call(call.Function, at, [.. call.Arguments.Select(Add)]),
            _ => throw new ArgumentException("The expression is not plain arithmetic.", nameof(expression)),
        };
    }

    private int Binary(string symbol, int at, int left, int right) =>
        symbol switch
        {
            "+" => Apply(Operator.Add, at, left, right),
            "-" => Apply(Operator.Subtract, at, left, right),
            "*" when left == right => Apply(Operator.Square, at, left),
            "*" => Apply(Operator.Multiply, at, left, right),
            "/" => Apply(Operator.Divide, at, left, right),
            _ => Power(at, left, right),
        };

    private int Call(string function, int at, int[] arguments)
    {
        int Negated(int operand) => Apply(Operator.Negate, at, operand);
        int Larger(int first, int second) => first == second ? first : Apply(Operator.Max, at, first, second);

        return (function, arguments) switch
        {
            ("sin", [int x]) => Apply(Operator.Sin, at, x),
            ("cos", [int x]) => Apply(Operator.Cos, at, x),
            ("exp", [int x]) => Apply(Operator.Exp, at, x),
            ("tanh", [int x]) => Apply(Operator.Tanh, at, x),
            ("sqrt", [int x]) => Power(at, x, Constant(0.5, at)),
            ("abs", [int x]) => Larger(x, Negated(x)),
            ("max", [_, _, ..]) => arguments.Aggregate(Larger),
            ("min", [_, _, ..]) => Negated(arguments.Select(Negated).Aggregate(Larger)),
            ("min" or "max", _) => throw source.Error(at, $"{function} takes two arguments or more."),
            ("sin" or "cos" or "exp" or "tanh" or "sqrt" or "abs", _) => throw source.Error(
                at,
                $"{function} takes one argument."
            ),
            _ => throw source.Error(at, $"there is no function '{function}'. A schedule may use {Functions}."),
        };
    }

    private int Power(int at, int operand, int exponent)
    {
        if (steps[exponent] is not { Operator: Operator.Constant, Number: double power })
        {
            int logarithm = Apply(Operator.Log, at, operand);
            return Apply(Operator.Exp, at, Apply(Operator.Multiply, at, exponent, logarithm));
        }

        if (steps[operand] is { Operator: Operator.Constant, Number: double number })
        {
            return Constant(Math.Pow(number, power), at);
        }

        if (!double.IsInteger(power))
        {
            return Add(new Instruction(Operator.Power, at, operand, operand, power));
        }

        int raised = WholePower(at, operand, Math.Abs(power));
        return power < 0 ? Apply(Operator.Divide, at, Constant(1, at), raised) : raised;
    }

    // By repeated squaring, which holds for a negative base too.
    private int WholePower(int at, int operand, double power)
    {
        if (power <= 1)
        {
            return power == 0 ? Constant(1, at) : operand;
        }

        int even = Apply(Operator.Square, at, WholePower(at, operand, Math.Floor(power / 2)));
        return double.IsOddInteger(power) ? Apply(Operator.Multiply, at, even, operand) : even;
    }

    private int Apply(Operator op, int at, int operand) => Apply(op, at, operand, operand);

    private int Apply(Operator op, int at, int left, int right)
    {
        var step = new Instruction(op, at, left, right);
        bool isConstant = steps[left].Operator == Operator.Constant && steps[right].Operator == Operator.Constant;
        return isConstant ? Constant(step.Apply(time: 0, steps[left].Number, steps[right].Number), at) : Add(step);
    }

    private int Constant(double number, int at) =>
        double.IsFinite(number)
            ? Add(new Instruction(Operator.Constant, at, Number: number))
            : throw source.Error(at, "this is not a finite number.");

    private int Add(Instruction step)
    {
        Instruction anywhere = step with { Position = 0 };
        if (known.TryAdd(anywhere, steps.Count))
        {
            steps.Add(step);
        }

        return steps.Count <= MostSteps
            ? known[anywhere]
            : throw source.Error(step.Position, $"the expression has more than {MostSteps} steps. Give it as a table.");
    }
}
