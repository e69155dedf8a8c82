using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>The portable fallback: SSE, NEON or plain software. The variable shuffle they share moves bytes.</summary>
/// <typeparam name="T">Double or float. The JIT keeps only the branches for that one.</typeparam>
internal readonly unsafe struct Simd128<T> : ISimd<Vector128<T>>
    where T : unmanaged
{
    public static int Lanes => Vector128<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> Broadcast(double value) =>
        typeof(T) == typeof(double)
            ? Vector128.Create(value).As<double, T>()
            : Vector128.Create((float)value).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> Load(double* values) =>
        typeof(T) == typeof(double)
            ? Vector128.Load(values).As<double, T>()
            : Vector128.Narrow(Vector128.Load(values), Vector128.Load(values + (Lanes / 2))).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> LoadMasks(ulong* masks) =>
        typeof(T) == typeof(double)
            ? Vector128.Load(masks).As<ulong, T>()
            : Vector128.Narrow(Vector128.Load(masks), Vector128.Load(masks + (Lanes / 2))).As<uint, T>();

    public static Vector128<T> Add(Vector128<T> left, Vector128<T> right) => left + right;

    public static Vector128<T> Subtract(Vector128<T> left, Vector128<T> right) => left - right;

    public static Vector128<T> Multiply(Vector128<T> left, Vector128<T> right) => left * right;

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> AddProduct(Vector128<T> total, Vector128<T> left, Vector128<T> right) =>
        typeof(T) == typeof(double)
            ? Vector128.MultiplyAddEstimate(left.AsDouble(), right.AsDouble(), total.AsDouble()).As<double, T>()
            : Vector128.MultiplyAddEstimate(left.AsSingle(), right.AsSingle(), total.AsSingle()).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> SubtractProduct(Vector128<T> total, Vector128<T> left, Vector128<T> right) =>
        total - (left * right);

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> NegateIfOdd(Vector128<T> vector, ulong count) =>
        typeof(T) == typeof(double)
            ? vector ^ Vector128.Create(count << 63).As<ulong, T>()
            : vector ^ Vector128.Create((uint)count << 31).As<uint, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> NegateWhere(Vector128<T> vector, Vector128<T> masks, int bit) =>
        vector ^ (masks >>> bit << ((8 * sizeof(T)) - 1));

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> Select(Vector128<T> signs, Vector128<T> positive, Vector128<T> negative) =>
        Vector128.ConditionalSelect(Vector128.IsNegative(signs), negative, positive);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Vector128<T> vector) =>
        typeof(T) == typeof(double) ? Vector128.Sum(vector.AsDouble()) : Vector128.Sum(vector.AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> ShuffleControl(int flip) =>
        (Vector128<byte>.Indices ^ Vector128.Create((byte)(flip * sizeof(T)))).As<byte, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector128<T> Shuffle(Vector128<T> vector, Vector128<T> control) =>
        Vector128.ShuffleNative(vector.AsByte(), control.AsByte()).As<byte, T>();
}
