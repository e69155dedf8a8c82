using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>
/// Two lanes, the portable fallback: SSE, NEON or plain software. The variable shuffle they share moves bytes.
/// </summary>
internal readonly struct Simd128 : ISimd<Vector128<double>>
{
    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Add(Vector128<double> left, Vector128<double> right) => left + right;

    public static Vector128<double> Subtract(Vector128<double> left, Vector128<double> right) => left - right;

    public static Vector128<double> Multiply(Vector128<double> left, Vector128<double> right) => left * right;

    public static Vector128<double> AddProduct(
        Vector128<double> total,
        Vector128<double> left,
        Vector128<double> right
    ) => Vector128.MultiplyAddEstimate(left, right, total);

    public static Vector128<double> SubtractProduct(
        Vector128<double> total,
        Vector128<double> left,
        Vector128<double> right
    ) => total - (left * right);

    public static Vector128<double> NegateIfOdd(Vector128<double> vector, ulong count) =>
        vector ^ Vector128.Create(count << 63).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> NegateWhere(Vector128<double> vector, Vector128<double> masks, int bit) =>
        vector ^ (masks >>> bit << 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Select(
        Vector128<double> signs,
        Vector128<double> positive,
        Vector128<double> negative
    ) => Vector128.ConditionalSelect(Vector128.IsNegative(signs), negative, positive);

    public static double Sum(Vector128<double> vector) => Vector128.Sum(vector);

    public static Vector128<double> ShuffleControl(int flip) =>
        (Vector128<byte>.Indices ^ Vector128.Create((byte)(8 * flip))).AsDouble();

    public static Vector128<double> Shuffle(Vector128<double> vector, Vector128<double> control) =>
        Vector128.ShuffleNative(vector.AsByte(), control.AsByte()).AsDouble();
}
