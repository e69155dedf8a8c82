using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>Four lanes: AVX2, whose only variable shuffle across the whole vector moves 32-bit halves.</summary>
internal readonly struct Simd256 : ISimd<Vector256<double>>
{
    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Add(Vector256<double> left, Vector256<double> right) => left + right;

    public static Vector256<double> Subtract(Vector256<double> left, Vector256<double> right) => left - right;

    public static Vector256<double> Multiply(Vector256<double> left, Vector256<double> right) => left * right;

    public static Vector256<double> AddProduct(
        Vector256<double> total,
        Vector256<double> left,
        Vector256<double> right
    ) => Vector256.MultiplyAddEstimate(left, right, total);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> SubtractProduct(
        Vector256<double> total,
        Vector256<double> left,
        Vector256<double> right
    ) => Fma.IsSupported ? Fma.MultiplyAddNegated(left, right, total) : total - (left * right);

    public static Vector256<double> NegateIfOdd(Vector256<double> vector, ulong count) =>
        vector ^ Vector256.Create(count << 63).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> NegateWhere(Vector256<double> vector, Vector256<double> masks, int bit) =>
        vector ^ (masks >>> bit << 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Select(
        Vector256<double> signs,
        Vector256<double> positive,
        Vector256<double> negative
    ) => Vector256.ConditionalSelect(Vector256.IsNegative(signs), negative, positive);

    public static double Sum(Vector256<double> vector) => Vector256.Sum(vector);

    public static Vector256<double> ShuffleControl(int flip) =>
        (Vector256<int>.Indices ^ Vector256.Create(2 * flip)).AsDouble();

    public static Vector256<double> Shuffle(Vector256<double> vector, Vector256<double> control) =>
        Vector256.ShuffleNative(vector.AsInt32(), control.AsInt32()).AsDouble();
}
