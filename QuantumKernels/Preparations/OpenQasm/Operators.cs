using System.Numerics;
using TrotterLcu.Sampling;
using static TrotterLcu.QuantumKernels.Preparations.OpenQasm.Value;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>OpenQASM's operators and built-in functions. What is made from an unknown value is unknown.</summary>
internal static class Operators
{
    private static readonly Dictionary<string, Func<double, double>> RealFunctions = new()
    {
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["arcsin"] = Math.Asin,
        ["arccos"] = Math.Acos,
        ["arctan"] = Math.Atan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["ln"] = Math.Log,
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
        ["floor"] = Math.Floor,
        ["ceiling"] = Math.Ceiling,
    };

    public static bool TakesReal(string function) => RealFunctions.ContainsKey(function);

    public static Value Unary(string symbol, Value operand) =>
        (symbol, operand) switch
        {
            (_, Unknown) => operand,
            ("!", _) => Of(!operand.AsTruth()),
            ("~", Integer bits) => Integer.Wrapped(~bits.Number, bits.Width),
            ("~", _) => throw operand.NotA("a whole number"),
            ("+", _) => operand,
            (_, Integer integer) => new Integer(-integer.Number),
            (_, ComplexNumber complex) => new ComplexNumber(-complex.Number),
            _ => new Real(-operand.AsReal()),
        };

    /// <summary>A quotient of whole numbers is cut towards zero.</summary>
    public static Value Binary(string symbol, Value left, Value right) =>
        (left, right) switch
        {
            (Unknown, _) => left,
            (_, Unknown) => right,
            _ when symbol == "++" => Joined(left, right),
            _ when symbol is "&&" or "||" => Of(right.AsTruth()),
            (Integer a, Integer b) => OfIntegers(symbol, a, b),
            (ComplexNumber, _) or (_, ComplexNumber) => OfComplex(symbol, left.AsComplex(), right.AsComplex()),
            _ => OfReals(symbol, left.AsReal(), right.AsReal()),
        };

    public static Value Function(string name, Value[] arguments) =>
        (name, arguments) switch
        {
            _ when arguments.OfType<Unknown>().FirstOrDefault() is { } unknown => unknown,
            ("exp", [ComplexNumber z]) => new ComplexNumber(Complex.Exp(z.Number)),
            ("sqrt", [ComplexNumber z]) => new ComplexNumber(Complex.Sqrt(z.Number)),
            (_, [Value x]) when RealFunctions.TryGetValue(name, out var function) => new Real(function(x.AsReal())),
            ("real", [Value z]) => new Real(z.AsComplex().Real),
            ("imag", [Value z]) => new Real(z.AsComplex().Imaginary),
            ("pow", [Value x, Value y]) => Binary("**", x, y),
            ("mod", [Value x, Value y]) => Binary("%", x, y),
            ("popcount", [Integer { Number.Sign: >= 0 } bits]) => new Integer(BigInteger.PopCount(bits.Number)),
            ("rotl", [Integer { Width: > 0 } bits, Value by]) => Rotated(bits, by.AsSmallInteger()),
            ("rotr", [Integer { Width: > 0 } bits, Value by]) => Rotated(bits, -by.AsSmallInteger()),
            ("sizeof", [Value array]) => SizeOf(array, dimension: 0),
            ("sizeof", [Value array, Value dimension]) => SizeOf(array, dimension.AsSmallInteger()),
            _ => throw new InputException($"there is no function '{name}' that takes these arguments."),
        };

    private static Value OfIntegers(string symbol, Integer left, Integer right)
    {
        (BigInteger a, BigInteger b) = (left.Number, right.Number);
        int width = left.Width == 0 || right.Width == 0 ? 0 : Math.Max(left.Width, right.Width);
        return symbol switch
        {
            "+" => Integer.Wrapped(a + b, 0),
            "-" => Integer.Wrapped(a - b, 0),
            "*" => Integer.Wrapped(a * b, 0),
            "/" or "%" when b.IsZero => throw new InputException("this divides by zero."),
            "/" => new Integer(a / b),
            "%" => new Integer(a % b),
            "**" when b.Sign < 0 => OfReals(symbol, (double)a, (double)b),
            "**" => Power(a, right.AsSmallInteger()),
            "<<" or ">>" when b.Sign < 0 => throw new InputException("a shift cannot be negative."),
            "<<" => Shifted(left, right.AsSmallInteger()),
            ">>" => new Integer(a >> right.AsSmallInteger(), left.Width),
            "&" => new Integer(a & b, width),
            "|" => new Integer(a | b, width),
            "^" => new Integer(a ^ b, width),
            _ => OfReals(symbol, a.CompareTo(b), 0),
        };
    }

    private static Value OfReals(string symbol, double a, double b) =>
        symbol switch
        {
            "+" => new Real(a + b),
            "-" => new Real(a - b),
            "*" => new Real(a * b),
            "/" => new Real(a / b),
            "%" => new Real(a % b),
            "**" => new Real(Math.Pow(a, b)),
            "==" => Of(a == b),
            "!=" => Of(a != b),
            "<" => Of(a < b),
            "<=" => Of(a <= b),
            ">" => Of(a > b),
            ">=" => Of(a >= b),
            _ => throw new InputException($"'{symbol}' takes whole numbers or bits."),
        };

    private static Value OfComplex(string symbol, Complex a, Complex b) =>
        symbol switch
        {
            "+" => new ComplexNumber(a + b),
            "-" => new ComplexNumber(a - b),
            "*" => new ComplexNumber(a * b),
            "/" => new ComplexNumber(a / b),
            "**" => new ComplexNumber(Complex.Pow(a, b)),
            "==" => Of(a == b),
            "!=" => Of(a != b),
            _ => throw new InputException($"'{symbol}' takes no complex numbers."),
        };

    private static Integer Power(BigInteger number, int exponent)
    {
        Integer.RequireBits(number.IsZero ? 0 : exponent * BigInteger.Log(BigInteger.Abs(number), 2));
        return new Integer(BigInteger.Pow(number, exponent));
    }

    private static Integer Shifted(Integer bits, int places)
    {
        Integer.RequireBits(places);
        return Integer.Wrapped(bits.Number << places, bits.Width);
    }

    private static Integer Rotated(Integer bits, int leftwards)
    {
        int places = ((leftwards % bits.Width) + bits.Width) % bits.Width;
        return bits with { Number = Shifted(bits, places).Number | (bits.Number >> (bits.Width - places)) };
    }

    private static Value Joined(Value left, Value right) =>
        (left, right) switch
        {
            (Value.Array a, Value.Array b) => new Value.Array([.. a.Items, .. b.Items]),
            (Integer { Width: > 0 } low, Integer { Width: > 0 } high) => new Integer(
                low.Number | Shifted(new Integer(high.Number), low.Width).Number,
                low.Width + high.Width
            ),
            _ => new Qubits([.. left.AsQubits().Indices, .. right.AsQubits().Indices], IsRegister: true),
        };

    private static Integer SizeOf(Value value, int dimension) =>
        (value, dimension) switch
        {
            (Value.Array array, 0) => new Integer(array.Items.Length),
            (Value.Array { Items: [Value first, ..] }, > 0) => SizeOf(first, dimension - 1),
            (Qubits qubits, 0) => new Integer(qubits.Indices.Length),
            _ => throw value.NotA("an array with that dimension"),
        };
}
