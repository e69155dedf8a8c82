namespace TrotterLcu.Sampling.Schedules;

internal enum Operator
{
    Constant,
    Time,
    Add,
    Subtract,
    Multiply,
    Divide,
    Square,

    /// <summary>To a constant exponent that is no whole number.</summary>
    Power,
    Sin,
    Cos,
    Exp,
    Log,
    Tanh,

    /// <summary>The one operator that has a kink. A minimum and an absolute value are written with it.</summary>
    Max,
    Negate,
}

/// <summary>One step of an expression in t.</summary>
/// <param name="Position">In the expression's text.</param>
/// <param name="Left">The earlier step that gives the first operand.</param>
/// <param name="Right">Likewise the second. It repeats the first where there is only one.</param>
/// <param name="Number">A constant, or a power's exponent.</param>
internal readonly record struct Instruction(
    Operator Operator,
    int Position,
    int Left = 0,
    int Right = 0,
    double Number = 0
)
{
    /// <summary>Its value, where the earlier steps have these.</summary>
    public double Apply(double time, double left, double right) =>
        Operator switch
        {
            Operator.Constant => Number,
            Operator.Time => time,
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
            Operator.Divide => left / right,
            Operator.Square => left * left,
            Operator.Power => Number == 0.5 ? Math.Sqrt(left) : Math.Pow(left, Number),
            Operator.Sin => Math.Sin(left),
            Operator.Cos => Math.Cos(left),
            Operator.Exp => Math.Exp(left),
            Operator.Log => Math.Log(left),
            Operator.Tanh => Math.Tanh(left),
            Operator.Max => Math.Max(left, right),
            _ => -left,
        };
}
