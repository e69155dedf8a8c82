using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Expressions;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>Runs a program's statements, and collects its gates.</summary>
internal sealed class Interpreter
{
    private const int MostNestedCalls = 200;

    private readonly Execution execution;
    private readonly Circuit circuit;
    private readonly Evaluator evaluator;
    private readonly GateCalls gates;
    private readonly Scope globals = new(Scope.Constants);
    private readonly Dictionary<string, Statement.Subroutine> subroutines = [];

    // Of each subroutine that is running, with the innermost on top.
    private readonly Stack<ClassicalType?> returnTypes = new();
    private Value? returned;
    private bool hasEnded;

    private Interpreter(Execution execution, int qubits)
    {
        this.execution = execution;
        circuit = new Circuit(execution, qubits);
        evaluator = new Evaluator(execution, circuit, CallSubroutine);
        gates = new GateCalls(execution, circuit, evaluator, globals, RunBody);
    }

    /// <exception cref="InputException">
    /// The program is no preparation of so many qubits. The message gives the place.
    /// </exception>
    public static OpenQasmState Prepare(string text, int qubits, CancellationToken cancellation)
    {
        var source = new Source(text);
        (Statement[] statements, bool isVersion2) = Grammar.Parse(source);
        var execution = new Execution(source, isVersion2, cancellation);
        var interpreter = new Interpreter(execution, qubits);
        try
        {
            interpreter.RunBody(new Statement.Block(statements), interpreter.globals);
            return new OpenQasmState(text, qubits, interpreter.circuit.Finish(), execution.Notes);
        }
        catch (InputException error)
        {
            throw source.Error(execution.Position, error.Message);
        }
    }

    /// <summary>Runs the whole program, a gate or a subroutine.</summary>
    private void RunBody(Statement.Block body, Scope scope)
    {
        if (Execute(body.Statements, scope) is Flow.Break or Flow.Continue)
        {
            throw new InputException("break and continue can only stand in a loop.");
        }
    }

    private Flow Execute(Statement[] statements, Scope scope)
    {
        foreach (Statement statement in statements)
        {
            Flow flow = hasEnded ? Flow.End : Execute(statement, scope);
            if (flow != Flow.Next)
            {
                return flow;
            }
        }

        return Flow.Next;
    }

    private Flow Execute(Statement statement, Scope scope)
    {
        execution.Enter(statement.Position);
        switch (statement)
        {
            case Statement.Block block:
                return Execute(block.Statements, new Scope(scope));
            case Statement.If choice:
                Statement? chosen = IsTrue(choice.Condition, scope) ? choice.Then : choice.Else;
                return chosen is null ? Flow.Next : Execute(chosen, new Scope(scope));
            case Statement.Switch choice:
                return Switch(choice, scope);
            case Statement.For loop:
                return Repeat(loop.Body, Rounds(loop, scope));
            case Statement.While loop:
                return Repeat(loop.Body, Rounds(loop, scope));
            case Statement.Jump jump:
                return Jump(jump, scope);
            default:
                Perform(statement, scope);
                return Flow.Next;
        }
    }

    private void Perform(Statement statement, Scope scope)
    {
        switch (statement)
        {
            case Statement.Call call when IsOfSubroutine(call):
                CallSubroutine(
                    new Expression.Call(call.Position, call.Name, [.. call.Arguments, .. call.Operands]),
                    scope
                );
                break;
            case Statement.Call call:
                gates.Apply(call, scope);
                break;
            case Statement.Unitary unitary:
                gates.Apply(unitary, scope);
                break;
            case Statement.Reset reset:
                int[] qubits = evaluator.QubitsOf(reset.Operands, scope);
                execution.MoveTo(reset.Position);
                circuit.Reset(qubits);
                break;
            case Statement.Assignment { Target: { } target } assignment:
                evaluator.Assign(target, assignment.Value, scope);
                break;
            case Statement.Assignment discarded:
                evaluator.Evaluate(discarded.Value, scope);
                break;
            case Statement.Declaration declaration:
                Declare(declaration, scope);
                break;
            case Statement.Alias alias:
                evaluator.DeclareAlias(alias, scope);
                break;
            case Statement.GateDefinition or Statement.Subroutine when scope != globals:
                throw new InputException("a gate or a subroutine cannot be defined inside a block.");
            case Statement.GateDefinition gate:
                gates.Define(gate);
                break;
            case Statement.Subroutine subroutine:
                bool isNew = subroutines.TryAdd(subroutine.Name, subroutine);
                InputException.ThrowUnless(isNew, $"'{subroutine.Name}' is defined twice.");
                break;
            case Statement.Include include:
                GateLibrary.RequireKnown(include.File);
                break;
        }
    }

    // Early drafts of version 3 gave a subroutine its qubits as a gate gets them.
    private bool IsOfSubroutine(Statement.Call call) =>
        call.Modifiers.Length == 0
        && subroutines.ContainsKey(call.Name)
        && (call.Operands.Length == 0 || GateLibrary.Find(call.Name) is null)
        && !execution.IsInLibrary;

    private bool IsTrue(Expression condition, Scope scope) => evaluator.Evaluate(condition, scope).AsTruth();

    private void Declare(Statement.Declaration declaration, Scope scope)
    {
        (string qualifier, TypeSyntax syntax, Lexeme name) = declaration.Declared;
        ClassicalType type = evaluator.TypeOf(syntax, scope);
        execution.MoveTo(declaration.Position);
        if (type.Name is "qubit" or "qreg")
        {
            bool isPlain = declaration.Value is null && qualifier == "" && syntax.Dimensions is null;
            InputException.ThrowUnless(isPlain, $"qubits are declared as in 'qubit[4] q;' or 'qreg q[4];'.");
            InputException.ThrowUnless(scope == globals, $"qubits cannot be declared inside a block.");
            scope.Declare(name, circuit.Declare(syntax.Size is null ? null : type.Width));
            return;
        }

        Value value;
        if (qualifier == "input")
        {
            value = new Value.Unknown(
                $"the input '{name.Text}' has no value. Bind it before the program is exported, "
                    + $"or declare it with one, as in 'const {type.Name} {name.Text} = 1;'."
            );
        }
        else
        {
            value = declaration.Value is null
                ? type.Zero(execution)
                : evaluator.EvaluateAs(type, declaration.Value, scope);
        }

        execution.MoveTo(name.Position);
        scope.Declare(name, value, qualifier == "const" ? null : type);
    }

    private Flow Switch(Statement.Switch choice, Scope scope)
    {
        var value = evaluator.Evaluate(choice.Value, scope).AsInteger();
        bool Matches(Expression label) => evaluator.Evaluate(label, scope).AsInteger() == value;

        Statement.Block? body = choice.Cases.FirstOrDefault(option => option.Labels.Any(Matches)).Body
            ?? choice.Cases.FirstOrDefault(option => option.Labels.Length == 0).Body;
        return body is null ? Flow.Next : Execute(body.Statements, new Scope(scope));
    }

    /// <param name="rounds">The scope of each round, made when the round before it has ended.</param>
    private Flow Repeat(Statement body, IEnumerable<Scope> rounds)
    {
        foreach (Scope round in rounds)
        {
            Flow flow = hasEnded ? Flow.End : Execute(body, round);
            if (flow is Flow.Break or Flow.Return or Flow.End)
            {
                return flow == Flow.Break ? Flow.Next : flow;
            }
        }

        return Flow.Next;
    }

    private IEnumerable<Scope> Rounds(Statement.For loop, Scope scope)
    {
        ClassicalType? type = loop.Type is null ? null : evaluator.TypeOf(loop.Type, scope);
        foreach (Value value in evaluator.Sequence(loop.Values, scope, wantsReal: type is { IsReal: true }))
        {
            var round = new Scope(scope);
            round.Declare(loop.Name, type?.Convert(value, execution) ?? value, type);
            yield return round;
        }
    }

    private IEnumerable<Scope> Rounds(Statement.While loop, Scope scope)
    {
        while (IsTrue(loop.Condition, scope))
        {
            yield return new Scope(scope);
        }
    }

    private Flow Jump(Statement.Jump jump, Scope scope)
    {
        hasEnded |= jump.Flow == Flow.End;
        if (jump.Flow == Flow.Return)
        {
            InputException.ThrowUnless(returnTypes.Count > 0, $"return can only stand in a subroutine.");
            ClassicalType? type = returnTypes.Peek();
            Value? value = jump.Value is null ? null : evaluator.Evaluate(jump.Value, scope, type is { IsReal: true });
            returned = value is null ? null : type?.Convert(value, execution);
        }

        return jump.Flow;
    }

    private Value? CallSubroutine(Expression.Call call, Scope scope)
    {
        if (!subroutines.TryGetValue(call.Function, out Statement.Subroutine? subroutine))
        {
            return null;
        }

        if (subroutine.Body is null)
        {
            return new Value.Unknown($"this depends on the extern '{call.Function}', which cannot be run.");
        }

        InputException.ThrowUnless(
            call.Arguments.Length == subroutine.Parameters.Length,
            $"'{call.Function}' takes {subroutine.Parameters.Length} arguments, but is given {call.Arguments.Length}."
        );
        InputException.ThrowUnless(
            returnTypes.Count < MostNestedCalls,
            $"subroutines are nested more than {MostNestedCalls} deep. Does '{call.Function}' call itself without end?"
        );

        var locals = new Scope(globals);
        foreach ((TypedName parameter, Expression argument) in subroutine.Parameters.Zip(call.Arguments))
        {
            Bind(parameter, argument, scope, locals);
        }

        returnTypes.Push(subroutine.Returns is null ? null : evaluator.TypeOf(subroutine.Returns, locals));
        RunBody(subroutine.Body, locals);
        returnTypes.Pop();

        Value result = returned ?? new Value.Unknown($"'{call.Function}' returns no value.");
        returned = null;
        return result;
    }

    /// <summary>Qubits and arrays are passed by reference, and all else by value.</summary>
    private void Bind(TypedName parameter, Expression argument, Scope caller, Scope locals)
    {
        ClassicalType type = evaluator.TypeOf(parameter.Type, locals);
        Value value = evaluator.Evaluate(argument, caller, type.IsReal);
        if (type.Name is "qubit" or "qreg")
        {
            bool isRegister = parameter.Type.Size is not null;
            int wanted = isRegister ? type.Width : 1;
            int[] qubits = value.AsQubits().Indices;
            InputException.ThrowUnless(
                qubits.Length == wanted,
                $"'{parameter.Name.Text}' takes {wanted} qubits, but is given {qubits.Length}."
            );
            locals.Declare(parameter.Name, new Value.Qubits(qubits, isRegister));
        }
        else if (parameter.Type.Dimensions is null)
        {
            locals.Declare(parameter.Name, type.Convert(value, execution), type);
        }
        else
        {
            bool isMutable = parameter.Qualifier == "mutable";
            InputException.ThrowUnless(
                !isMutable || argument is Expression.Name,
                $"'{parameter.Name.Text}' is mutable, so it takes a whole array by its name."
            );
            locals.Declare(parameter.Name, value, isMutable ? type : null);
        }
    }
}
