using TrotterLcu.Sampling.Expressions;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>A type as written, such as uint[8] or array[float, 2, 3].</summary>
/// <param name="Dimensions">Of an array, whose elements the rest describes. Empty when they are left open.</param>
internal sealed record TypeSyntax(string Name, Expression? Size, Expression[]? Dimensions = null);

/// <param name="Qualifier">"const", "input", "output", "readonly", "mutable" or nothing.</param>
internal sealed record TypedName(string Qualifier, TypeSyntax Type, Lexeme Name);

/// <summary>inv, pow, ctrl or negctrl.</summary>
internal sealed record Modifier(string Name, Expression? Argument);

/// <summary>The expressions that OpenQASM has beyond arithmetic.</summary>
internal static class Syntax
{
    /// <param name="Indices">One for each dimension.</param>
    public sealed record Indexed(int Position, Expression Target, Expression[] Indices) : Expression(Position);

    /// <summary>Both ends belong to it.</summary>
    public sealed record Range(int Position, Expression? First, Expression? Step, Expression? Last)
        : Expression(Position);

    /// <summary>Items in braces: a set of indices, or an array.</summary>
    public sealed record Items(int Position, Expression[] Members) : Expression(Position);

    public sealed record Cast(int Position, TypeSyntax Type, Expression Operand) : Expression(Position);

    public sealed record Bits(int Position, string Digits) : Expression(Position);

    public sealed record Imaginary(int Position, double Value) : Expression(Position);

    public sealed record Duration(int Position) : Expression(Position);

    public sealed record Measurement(int Position, Expression Qubits) : Expression(Position);
}

/// <summary>A statement of OpenQASM.</summary>
internal abstract record Statement
{
    /// <summary>Where it starts in the source.</summary>
    public int Position { get; init; }

    /// <summary>One that changes no state, such as a barrier or a delay.</summary>
    public sealed record Idle : Statement;

    public sealed record Include(string File) : Statement;

    public sealed record Declaration(TypedName Declared, Expression? Value) : Statement;

    public sealed record Alias(Lexeme Name, Expression Value) : Statement;

    /// <param name="Target">Null when the value is thrown away.</param>
    public sealed record Assignment(Expression? Target, Expression Value) : Statement;

    /// <param name="Body">Null for an opaque gate.</param>
    /// <param name="End">Where the next statement starts. The gate is known from there on.</param>
    public sealed record GateDefinition(string Name, Lexeme[] Parameters, Lexeme[] Qubits, Block? Body, int End)
        : Statement
    {
        public bool IsBuiltIn { get; init; }
    }

    /// <param name="Body">Null for an extern.</param>
    public sealed record Subroutine(string Name, TypedName[] Parameters, TypeSyntax? Returns, Block? Body) : Statement;

    /// <summary>Of a gate or a subroutine.</summary>
    public sealed record Call(Modifier[] Modifiers, string Name, Expression[] Arguments, Expression[] Operands)
        : Statement;

    /// <summary>Braket's gate that is given by its matrix, in which the first operand is the highest bit.</summary>
    public sealed record Unitary(Expression[][] Rows, Expression[] Operands) : Statement;

    public sealed record Reset(Expression[] Operands) : Statement;

    public sealed record Block(Statement[] Statements) : Statement;

    public sealed record If(Expression Condition, Statement Then, Statement? Else) : Statement;

    public sealed record For(TypeSyntax? Type, Lexeme Name, Expression Values, Statement Body) : Statement;

    public sealed record While(Expression Condition, Statement Body) : Statement;

    /// <param name="Cases">The default has no labels.</param>
    public sealed record Switch(Expression Value, (Expression[] Labels, Block Body)[] Cases) : Statement;

    public sealed record Jump(Flow Flow, Expression? Value = null) : Statement;
}

/// <summary>How a statement was left.</summary>
internal enum Flow
{
    Next,
    Break,
    Continue,
    Return,
    End,
}
