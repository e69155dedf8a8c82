using Pidgin;
using TrotterLcu.Sampling.Expressions;
using TrotterLcu.Sampling.Hamiltonians;
using static Pidgin.Parser;
using static Pidgin.Parser<TrotterLcu.Sampling.Expressions.Lexeme>;
using static TrotterLcu.Sampling.Expressions.Parsers;
using StatementParser = Pidgin.Parser<
    TrotterLcu.Sampling.Expressions.Lexeme,
    TrotterLcu.QuantumKernels.Preparations.OpenQasm.Statement
>;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>
/// The statements of OpenQASM 2 and 3. A statement's first word chooses its rule, and a word is a keyword only there,
/// so a register or a parameter may be called ctrl or input.
/// </summary>
internal sealed class Grammar
{
    private static readonly string[] ModifierWords = ["inv", "pow", "ctrl", "negctrl"];
    private static readonly string[] Qualifiers = ["const", "input", "output", "readonly", "mutable"];
    private static readonly string[] Assigners =
    [
        "=",
        "+=",
        "-=",
        "*=",
        "/=",
        "%=",
        "**=",
        "&=",
        "|=",
        "^=",
        "<<=",
        ">>=",
    ];
    private static readonly Parser<Lexeme, Lexeme> Semicolon = Exactly(";");

    private readonly Source source;
    private readonly ValueGrammar values;
    private readonly Dictionary<string, StatementParser> byKeyword = [];
    private readonly StatementParser statement;
    private readonly Parser<Lexeme, Statement.Block> block;

    /// <param name="gateNames">What the program calls its own gates. Version 2 has few keywords.</param>
    private Grammar(Source source, bool isVersion2, HashSet<string> gateNames)
    {
        this.source = source;
        StatementParser inner = Recursive(() => statement!);
        block = inner.Many().Within("{", "}").Select(statements => new Statement.Block([.. statements]));
        values = new ValueGrammar(isVersion2, block);

        AddHeaders();
        AddDeclarations();
        AddDefinitions();
        AddQuantumStatements();
        AddControlFlow(inner);
        foreach (string name in gateNames.Except(["gate", "opaque", "measure", "reset", "barrier", "if"]))
        {
            byKeyword.Remove(name);
        }

        StatementParser unnamed = OneOf(
                CallOrAssignment([.. ModifierWords.Except(gateNames)]),
                block.Cast<Statement>(),
                Semicolon.ThenReturn<Statement>(new Statement.Idle()),
                OfKind(LexemeKind.Pragma, "a pragma").Select(Pragma)
            )
            .Called("a statement");
        statement = Peek.Bind(
            first => first.Kind == LexemeKind.Name ? byKeyword.GetValueOrDefault(first.Text, unnamed) : unnamed,
            (first, parsed) => parsed with { Position = first.Position }
        );
    }

    /// <exception cref="Sampling.InputException">The syntax is wrong. The message gives the place.</exception>
    public static (Statement[] Statements, bool IsVersion2) Parse(Source source)
    {
        List<Lexeme> lexemes = Lexer.ReadProgram(source);
        IEnumerable<string> After(params string[] words) =>
            lexemes.Skip(1).Where((_, before) => words.Contains(lexemes[before].Text)).Select(next => next.Text);

        // The header is optional, and without one the library tells the version.
        bool isVersion2 = After("OPENQASM").FirstOrDefault() is string version
            ? version.StartsWith('2')
            : After("include").Any(file => file.Contains("qelib1", StringComparison.Ordinal));

        // Qiskit declares its delay as an opaque gate in version 2.
        HashSet<string> gateNames = [.. After("gate"), .. After("opaque").Except(["delay"])];
        var grammar = new Grammar(source, isVersion2, gateNames);
        return ([.. grammar.statement.Many().ReadAll(lexemes, source, follows: "a statement")], isVersion2);
    }

    private static Expression Assigned(Expression target, Lexeme assigner, Expression value) =>
        assigner.Text == "=" ? value : new Expression.Binary(assigner.Position, assigner.Text[..^1], target, value);

    /// <param name="rest">What follows the keyword.</param>
    private void Add<T>(string keyword, Parser<Lexeme, T> rest)
        where T : Statement => byKeyword[keyword] = Any.Then(rest).Cast<Statement>();

    private void AddIdle<T>(string keyword, Parser<Lexeme, T> rest) =>
        Add(keyword, rest.Then(Semicolon).ThenReturn(new Statement.Idle()));

    private void AddHeaders()
    {
        Parser<Lexeme, Lexeme> file = OfKind(LexemeKind.Quoted, "a file's name in quotes");
        AddIdle("OPENQASM", Token(number => number.Text is ['2' or '3'] or ['2' or '3', '.', _]).Labelled("2 or 3"));
        Add("include", file.Before(Semicolon).Select(name => new Statement.Include(name.Text[1..^1])));
        AddIdle("defcalgrammar", file);
        foreach (string keyword in (string[])["cal", "defcal"])
        {
            byKeyword[keyword] = Refuse<Statement>(
                $"'{keyword}' describes pulses, but a preparation is made of gates."
            );
        }
    }

    private void AddDeclarations()
    {
        StatementParser declaration = Map(
                Statement (declared, value) => new Statement.Declaration(declared, value),
                TypedName(),
                Exactly("=").Then(values.Expression).OrNull()
            )
            .Before(Semicolon);
        foreach (string keyword in ValueGrammar.TypeWords.Concat(["array", "const", "input", "output"]))
        {
            byKeyword[keyword] = declaration;
        }

        Parser<Lexeme, Expression> aliased = values.Expression.Within("=", ";");
        Add("let", Map((name, value) => new Statement.Alias(name, value), AnyName, aliased));
    }

    // The size follows the name in "qreg q[2]", and the type in "qubit[2] q".
    private Parser<Lexeme, TypedName> TypedName() =>
        Map(
            (qualifier, type, name, size) => new TypedName(qualifier, type with { Size = type.Size ?? size }, name),
            Exactly(Qualifiers).Select(word => word.Text).Or(Return("")),
            values.Type,
            AnyName,
            values.Designator
        );

    private void AddDefinitions()
    {
        Parser<Lexeme, Statement.Block?> body = block.Select(Statement.Block? (statements) => statements);
        Parser<Lexeme, Statement.Block?> noBody = Semicolon.ThenReturn<Statement.Block?>(null);
        Parser<Lexeme, Statement.GateDefinition> Gate(Parser<Lexeme, Statement.Block?> ending) =>
            Map(
                (name, parameters, qubits, statements, next) =>
                    new Statement.GateDefinition(name.Text, parameters ?? [], qubits, statements, next.Position),
                AnyName,
                AnyName.Listed().Within("(", ")").OrNull(),
                AnyName.Listed(),
                ending,
                Peek
            );
        Add("gate", Gate(body));
        Add("opaque", Gate(noBody));

        Parser<Lexeme, Statement.Subroutine> Subroutine(
            Parser<Lexeme, TypedName[]> parameterList,
            Parser<Lexeme, Statement.Block?> ending
        ) =>
            Map(
                (name, parameters, returns, statements) =>
                    new Statement.Subroutine(name.Text, parameters, returns, statements),
                AnyName,
                parameterList.Within("(", ")"),
                Exactly("->").Then(values.Type).OrNull(),
                ending
            );
        Add("def", Subroutine(TypedName().Listed(), body));
        Add(
            "extern",
            Subroutine(Exactly(Qualifiers).Optional().Then(values.Type).Listed().ThenReturn<TypedName[]>([]), noBody)
        );
    }

    private void AddQuantumStatements()
    {
        Parser<Lexeme, Expression[]> operands = values.Operand.Listed();
        Parser<Lexeme, Expression?> roundDuration = values.Expression.Within("(", ")").OrNull();
        AddIdle("barrier", operands);
        AddIdle("nop", operands);
        AddIdle("delay", values.Designator.Then(roundDuration).Then(operands));
        Add("box", values.Designator.Then(block));
        Add("reset", operands.Before(Semicolon).Select(qubits => new Statement.Reset(qubits)));
        byKeyword["measure"] = Map(
                Statement (measurement, target) => new Statement.Assignment(target, measurement),
                values.Measurement,
                Exactly("->").Then(values.Operand).OrNull()
            )
            .Before(Semicolon);
    }

    private void AddControlFlow(StatementParser body)
    {
        Parser<Lexeme, Expression> condition = values.Expression.Within("(", ")");
        Parser<Lexeme, Statement?> otherwise = Exactly("else").Then(body).OrNull();
        Add("if", Map((test, then, other) => new Statement.If(test, then, other), condition, body, otherwise));
        Add("while", Map((test, repeated) => new Statement.While(test, repeated), condition, body));
        Add(
            "for",
            Map(
                (type, name, items, repeated) => new Statement.For(type, name, items, repeated),
                values.Type.OrNull(),
                AnyName.Before(Exactly("in")),
                values.Index.Within("[", "]").Or(values.Expression),
                body
            )
        );

        Parser<Lexeme, Expression[]> labels = Exactly("case")
            .Then(values.Expression.SeparatedAtLeastOnce(Exactly(",")).Select(found => found.ToArray()))
            .Or(Exactly("default").ThenReturn<Expression[]>([]));
        var cases = Map((matching, chosen) => (matching, chosen), labels, block).Many().Within("{", "}");
        Add("switch", Map((value, choices) => new Statement.Switch(value, [.. choices]), condition, cases));

        Add("break", Semicolon.ThenReturn(new Statement.Jump(Flow.Break)));
        Add("continue", Semicolon.ThenReturn(new Statement.Jump(Flow.Continue)));
        Add("end", Semicolon.ThenReturn(new Statement.Jump(Flow.End)));
        Add(
            "return",
            values.Expression.OrNull().Before(Semicolon).Select(value => new Statement.Jump(Flow.Return, value))
        );
    }

    private StatementParser CallOrAssignment(string[] modifierWords)
    {
        Parser<Lexeme, Modifier> modifier = Map(
                (word, argument) => new Modifier(word.Text, argument),
                Exactly(modifierWords),
                values.Expression.Within("(", ")").OrNull()
            )
            .Before(Exactly("@"));
        StatementParser call = Map(
            Statement (modifiers, name, arguments, operands) =>
                new Statement.Call([.. modifiers], name.Text, arguments ?? [], operands),
            modifier.Many(),
            AnyName,
            values.Expression.Listed().Within("(", ")").OrNull(),
            values.Designator.Then(values.Operand.Listed())
        );

        // Both start with a name and perhaps brackets. Only these are read twice, where the statement is a call.
        var start = Try(Map((target, assigner) => (target, assigner), values.Operand, Exactly(Assigners)));
        StatementParser assignment = Map(
            Statement (left, value) =>
                new Statement.Assignment(left.target, Assigned(left.target, left.assigner, value)),
            start,
            values.Expression
        );
        return assignment.Or(call).Before(Semicolon);
    }

    /// <summary>A pragma is advice to a compiler, but for two of Braket's, which change the state.</summary>
    private Statement Pragma(Lexeme line)
    {
        List<Lexeme> words = Lexer.ReadFormula(source, line.Position, line.Position + line.Text.Length);
        if (words is [{ Text: "braket" }, { Text: "noise" }, ..])
        {
            throw source.Error(line.Position, "a preparation must be unitary, so it cannot have noise.");
        }

        if (words is not [{ Text: "braket" }, { Text: "unitary" }, ..])
        {
            return new Statement.Idle();
        }

        var matrix = values.Expression.Listed().Within("[", "]").Listed().Within("[", "]").Within("(", ")");
        return Map((rows, operands) => new Statement.Unitary(rows, operands), matrix, values.Operand.Listed())
            .ReadAll(words[2..], source, follows: "the end of the line");
    }
}
