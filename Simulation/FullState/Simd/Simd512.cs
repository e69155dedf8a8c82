using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>Eight lanes: AVX-512.</summary>
internal readonly struct Simd512 : ISimd<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> left, Vector512<double> right) => left + right;

    public static Vector512<double> Subtract(Vector512<double> left, Vector512<double> right) => left - right;

    public static Vector512<double> Multiply(Vector512<double> left, Vector512<double> right) => left * right;

    public static Vector512<double> AddProduct(
        Vector512<double> total,
        Vector512<double> left,
        Vector512<double> right
    ) => Vector512.MultiplyAddEstimate(left, right, total);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> SubtractProduct(
        Vector512<double> total,
        Vector512<double> left,
        Vector512<double> right
    ) => Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(left, right, total) : total - (left * right);

    public static Vector512<double> NegateIfOdd(Vector512<double> vector, ulong count) =>
        vector ^ Vector512.Create(count << 63).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> NegateWhere(Vector512<double> vector, Vector512<double> masks, int bit) =>
        vector ^ (masks >>> bit << 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Select(
        Vector512<double> signs,
        Vector512<double> positive,
        Vector512<double> negative
    ) => Vector512.ConditionalSelect(Vector512.IsNegative(signs), negative, positive);

    public static double Sum(Vector512<double> vector) => Vector512.Sum(vector);

    public static Vector512<double> ShuffleControl(int flip) =>
        (Vector512<long>.Indices ^ Vector512.Create((long)flip)).AsDouble();

    public static Vector512<double> Shuffle(Vector512<double> vector, Vector512<double> control) =>
        Vector512.ShuffleNative(vector.AsInt64(), control.AsInt64()).AsDouble();
}
