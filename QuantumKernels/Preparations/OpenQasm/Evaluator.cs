using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Expressions;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>Gives expressions their values, and stores values in variables.</summary>
/// <param name="callSubroutine">Runs the program's own subroutine, or gives null if it has none of that name.</param>
internal sealed class Evaluator(
    Execution execution,
    Circuit circuit,
    Func<Expression.Call, Scope, Value?> callSubroutine
)
{
    private const int MostItems = 1_000_000;

    // An alias of bits is a copy of them, so neither can be trusted once a shared bit has been written.
    private bool haveSharedBitsChanged;

    /// <param name="wantsReal">
    /// Whether the value is to be an angle or another real number. Then 3/2 is 1.5, and otherwise it is 1.
    /// </param>
    public Value Evaluate(Expression expression, Scope scope, bool wantsReal = false)
    {
        execution.Enter(expression.Position);
        Value value = expression switch
        {
            Expression.Number { Whole: BigInteger whole } => new Value.Integer(whole),
            Expression.Number number => new Value.Real(number.Value),
            Expression.Name { Text: ['$', ..] } name => circuit.Physical(name.Text),
            Expression.Name name => Read(scope.Find(name)),
            Expression.Unary unary => Operators.Unary(unary.Operator, Evaluate(unary.Operand, scope, wantsReal)),
            Expression.Binary binary => Binary(binary, scope, wantsReal),
            Expression.Call call => callSubroutine(call, scope) ?? Function(call, scope, wantsReal),
            Syntax.Indexed indexed => Pick(Evaluate(indexed.Target, scope), indexed.Indices, scope),
            Syntax.Items items => new Value.Array([.. items.Members.Select(item => Evaluate(item, scope, wantsReal))]),
            Syntax.Cast cast => EvaluateAs(TypeOf(cast.Type, scope), cast.Operand, scope),
            Syntax.Bits bits => BitsOf(bits.Digits),
            Syntax.Imaginary number => new Value.ComplexNumber(new Complex(0, number.Value)),
            Syntax.Duration => Value.Unknown.Duration,
            Syntax.Measurement measurement => Measure(measurement, scope),
            _ => throw new InputException("a range can only be an index or the values of a loop."),
        };
        execution.MoveTo(expression.Position);
        return value;
    }

    public Value EvaluateAs(ClassicalType type, Expression expression, Scope scope) =>
        type.Convert(Evaluate(expression, scope, type.IsReal), execution);

    /// <summary>A gate's parameter or power.</summary>
    public double FiniteReal(Expression expression, Scope scope)
    {
        double number = Evaluate(expression, scope, wantsReal: true).AsReal();
        return double.IsFinite(number)
            ? number
            : throw new InputException($"this must be a finite number, but is {number}.");
    }

    public int[] QubitsOf(Expression[] operands, Scope scope) =>
        [.. operands.SelectMany(operand => Evaluate(operand, scope).AsQubits().Indices)];

    public ClassicalType TypeOf(TypeSyntax type, Scope scope)
    {
        int Size(Expression expression)
        {
            int size = SmallInteger(expression, scope);
            InputException.ThrowUnless(
                size is >= 0 and <= MostItems,
                $"a size must be from 0 to {MostItems}, but is {size}."
            );
            return size;
        }

        int[] dimensions = [.. (type.Dimensions ?? []).Select(Size)];
        double items = dimensions.Aggregate(1.0, (product, length) => product * length);
        InputException.ThrowUnless(
            items <= MostItems && dimensions.Length <= Limits.Nesting,
            $"an array may have at most {MostItems} items, in {Limits.Nesting} dimensions."
        );
        return new ClassicalType(type.Name, type.Size is null ? 0 : Size(type.Size), dimensions);
    }

    /// <summary>The values that a loop takes.</summary>
    public IEnumerable<Value> Sequence(Expression values, Scope scope, bool wantsReal)
    {
        if (values is Syntax.Range range)
        {
            if (range is not { First: { } first, Last: { } last })
            {
                throw new InputException("a loop's range needs both of its ends.");
            }

            return Steps(SmallInteger(first, scope), StepOf(range, scope), SmallInteger(last, scope))
                .Select(number => new Value.Integer(number));
        }

        return Evaluate(values, scope, wantsReal) switch
        {
            Value.Array array => array.Items,
            Value.Integer { Width: > 0 } bits => Enumerable.Range(0, bits.Width).Select(bits.Bit),
            Value other => throw other.NotA("a range, a set, an array or a register of bits"),
        };
    }

    public void Assign(Expression target, Expression source, Scope scope)
    {
        List<Expression> indices = [];
        for (; target is Syntax.Indexed indexed; target = indexed.Target)
        {
            execution.Step(indices.Count);
            indices.InsertRange(0, indexed.Indices);
        }

        var name = (Expression.Name)target;
        execution.MoveTo(name.Position);
        Scope.Variable variable = scope.Find(name);
        ClassicalType type = variable.Type ?? throw new InputException($"'{name.Text}' cannot be changed.");
        Value value = Evaluate(source, scope, type.IsReal);
        variable.Value = Store(variable.Value, [.. indices], value, type, scope);
        haveSharedBitsChanged |= variable.SharesBits;
    }

    public void DeclareAlias(Statement.Alias alias, Scope scope)
    {
        Value value = Evaluate(alias.Value, scope);
        if (value is Value.Array { Items: [Value.Qubits, ..] } set)
        {
            value = new Value.Qubits([.. set.Items.SelectMany(item => item.AsQubits().Indices)], IsRegister: true);
        }

        if (value is Value.Qubits)
        {
            scope.Declare(alias.Name, value);
            return;
        }

        IEnumerable<Scope.Variable> aliased = NamesIn(alias.Value).Select(scope.Find);
        foreach (Scope.Variable variable in aliased.Where(found => found.Type is not null))
        {
            variable.SharesBits = true;
        }

        scope.Declare(alias.Name, value, new ClassicalType("bit", Width: 0, Dimensions: [])).SharesBits = true;
    }

    private static Expression.Name[] NamesIn(Expression alias) =>
        alias switch
        {
            Expression.Name name => [name],
            Syntax.Indexed indexed => NamesIn(indexed.Target),
            Syntax.Items set => [.. set.Members.SelectMany(NamesIn)],
            Expression.Binary joined => [.. NamesIn(joined.Left), .. NamesIn(joined.Right)],
            _ => [],
        };

    private Value Read(Scope.Variable variable) =>
        variable.SharesBits && haveSharedBitsChanged
            ? new Value.Unknown("bits that have an alias cannot be read once any such bit has been changed.")
            : variable.Value;

    private static Value.Integer BitsOf(string quoted)
    {
        string digits = quoted.Replace("_", "", StringComparison.Ordinal);
        bool areBits = digits.Length > 0 && digits.All(digit => digit is '0' or '1');
        InputException.ThrowUnless(areBits, $"text in quotes must be bits, such as \"0110\".");
        Value.Integer.RequireBits(digits.Length);

        // The leading zero keeps the number positive.
        var number = BigInteger.Parse("0" + digits, NumberStyles.BinaryNumber, CultureInfo.InvariantCulture);
        return new Value.Integer(number, digits.Length);
    }

    private static int[] DimensionsOf(Value value) =>
        value is Value.Array { Items: var items } ? [items.Length, .. items.Take(1).SelectMany(DimensionsOf)] : [];

    private Value Binary(Expression.Binary binary, Scope scope, bool wantsReal)
    {
        string symbol = binary.Operator;
        if (wantsReal && symbol == "^")
        {
            throw new InputException("'^' is the exclusive or in OpenQASM 3. Write ** for a power.");
        }

        wantsReal &= symbol is "+" or "-" or "*" or "/" or Expression.Binary.Power;
        Value left = Evaluate(binary.Left, scope, wantsReal);
        if (symbol is "&&" or "||" && left is not Value.Unknown && left.AsTruth() == (symbol == "||"))
        {
            return Value.Of(left.AsTruth());
        }

        Value right = Evaluate(binary.Right, scope, wantsReal);
        execution.MoveTo(binary.Position);
        if (wantsReal && symbol == "/" && IsFraction(left, right))
        {
            if (!execution.IsVersion2)
            {
                execution.NoteOnce(
                    "a quotient of whole numbers is taken as a real number here, so 3/2 is 1.5. "
                        + "Write int(3/2) for the 1 of OpenQASM 3's specification."
                );
            }

            left = new Value.Real(left.AsReal());
        }

        Value result = Operators.Binary(symbol, left, right);
        execution.Step(result is Value.Array or Value.Qubits ? Selection.LengthOf(result) : 0);
        return result;
    }

    private static bool IsFraction(Value left, Value right) =>
        left is Value.Integer dividend
        && right is Value.Integer { Number.IsZero: false } divisor
        && !(dividend.Number % divisor.Number).IsZero;

    private Value Function(Expression.Call call, Scope scope, bool wantsReal)
    {
        wantsReal = Operators.TakesReal(call.Function) || (wantsReal && call.Function == "pow");
        Value[] arguments = [.. call.Arguments.Select(argument => Evaluate(argument, scope, wantsReal))];
        execution.MoveTo(call.Position);
        return Operators.Function(call.Function, arguments);
    }

    private Value.Unknown Measure(Syntax.Measurement measurement, Scope scope)
    {
        int[] qubits = QubitsOf([measurement.Qubits], scope);
        execution.MoveTo(measurement.Position);
        circuit.Measure(qubits);
        return new Value.Unknown("a preparation must be unitary, so it cannot depend on a measurement's outcome.");
    }

    private Value Pick(Value whole, Expression[] indices, Scope scope)
    {
        if (whole is Value.Unknown || indices.Length == 0)
        {
            return whole;
        }

        execution.Enter(indices[0].Position);
        Selection selection = Select(indices[0], Selection.LengthOf(whole), scope);
        Value picked = selection.From(whole);
        if (selection.IsSlice && picked is Value.Array rows)
        {
            return new Value.Array([.. rows.Items.Select(row => Pick(row, indices[1..], scope))]);
        }

        return Pick(picked, indices[1..], scope);
    }

    /// <summary>The whole with the value in the indexed part. An array changes in place.</summary>
    private Value Store(Value whole, Expression[] indices, Value value, ClassicalType type, Scope scope)
    {
        if (indices.Length == 0 && whole is not Value.Array)
        {
            return type.Convert(value, [], execution);
        }

        if (whole is Value.Unknown)
        {
            return whole;
        }

        execution.Enter(execution.Position);
        int length = Selection.LengthOf(whole);
        Selection selection = indices is [Expression index, ..]
            ? Select(index, length, scope)
            : new Selection([.. Enumerable.Range(0, length)], IsSlice: true);
        Expression[] inner = [.. indices.Skip(1)];
        if (whole is Value.Integer bits)
        {
            InputException.ThrowUnless(inner.Length == 0, $"bits have only one dimension.");
            return value is Value.Unknown
                ? value
                : type.Convert(selection.Replace(bits, value.AsInteger()), [], execution);
        }

        Value[] items = ((Value.Array)whole).Items;
        Value[] parts = [.. selection.Places.Select(_ => value)];
        if (selection.IsSlice && value is not Value.Unknown)
        {
            // The copy lets a slice be given its own items in another order.
            int[] shape = [parts.Length, .. DimensionsOf(value).Skip(1)];
            parts = ((Value.Array)type.Convert(value, shape, execution)).Items;
        }

        foreach ((int place, Value part) in selection.Places.Zip(parts))
        {
            items[place] = Store(items[place], inner, part, type, scope);
        }

        return whole;
    }

    private Selection Select(Expression index, int length, Scope scope)
    {
        int Place(Expression expression) => Selection.Place(SmallInteger(expression, scope), length);

        if (index is Syntax.Range range)
        {
            int step = StepOf(range, scope);
            (int start, int end) = step > 0 ? (0, length - 1) : (length - 1, 0);
            int first = range.First is null ? start : Place(range.First);
            int last = range.Last is null ? end : Place(range.Last);
            return new Selection([.. Steps(first, step, last)], IsSlice: true);
        }

        return index is Syntax.Items set
            ? new Selection([.. set.Members.Select(Place)], IsSlice: true)
            : new Selection([Place(index)], IsSlice: false);
    }

    private int SmallInteger(Expression expression, Scope scope) => Evaluate(expression, scope).AsSmallInteger();

    private int StepOf(Syntax.Range range, Scope scope)
    {
        int step = range.Step is null ? 1 : SmallInteger(range.Step, scope);
        return step != 0 ? step : throw new InputException("a range's step cannot be 0.");
    }

    private IEnumerable<int> Steps(int first, int step, int last)
    {
        for (long number = first; step > 0 ? number <= last : number >= last; number += step)
        {
            execution.Step();
            yield return (int)number;
        }
    }
}
