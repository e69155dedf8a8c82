using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Expressions;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>The names of one block, before those of the blocks around it.</summary>
internal sealed class Scope(Scope? outer)
{
    private Dictionary<string, Variable>? variables;

    /// <summary>The language's constants. A program may use their names for its own.</summary>
    public static Scope Constants { get; } = MakeConstants();

    /// <param name="type">Null for what cannot be assigned to.</param>
    public Variable Declare(Lexeme name, Value value, ClassicalType? type = null)
    {
        variables ??= [];
        var variable = new Variable(name.Position) { Value = value, Type = type };
        return variables.TryAdd(name.Text, variable)
            ? variable
            : throw new InputException($"'{name.Text}' is declared twice.");
    }

    /// <summary>A body that runs later does not see the names that were declared after it was written.</summary>
    public Variable Find(Expression.Name name)
    {
        for (Scope? scope = this; scope is not null; scope = scope.Outer)
        {
            if (scope.variables?.GetValueOrDefault(name.Text) is { } variable && variable.Position < name.Position)
            {
                return variable;
            }
        }

        throw new InputException($"'{name.Text}' is not declared.");
    }

    private Scope? Outer => outer;

    private static Scope MakeConstants()
    {
        var scope = new Scope(null);
        void Add(Value value, params string[] names)
        {
            foreach (string name in names)
            {
                scope.Declare(new Lexeme(LexemeKind.Name, name, Position: -1), value);
            }
        }

        Add(new Value.Real(Math.PI), "pi", "π");
        Add(new Value.Real(Math.Tau), "tau", "τ");
        Add(new Value.Real(Math.E), "euler", "ℇ");
        Add(Value.Of(true), "true");
        Add(Value.Of(false), "false");
        return scope;
    }

    /// <param name="Position">Of its declaration.</param>
    internal sealed record Variable(int Position)
    {
        public required Value Value { get; set; }

        /// <summary>Null for what cannot be assigned to.</summary>
        public ClassicalType? Type { get; init; }

        /// <summary>Whether it is an alias of bits, or has one.</summary>
        public bool SharesBits { get; set; }
    }
}
