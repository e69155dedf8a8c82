using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>AVX2, whose only variable shuffle across the whole vector moves 32 bits at a time.</summary>
/// <typeparam name="T">Double or float. The JIT keeps only the branches for that one.</typeparam>
internal readonly unsafe struct Simd256<T> : ISimd<Vector256<T>>
    where T : unmanaged
{
    public static int Lanes => Vector256<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> Broadcast(double value) =>
        typeof(T) == typeof(double)
            ? Vector256.Create(value).As<double, T>()
            : Vector256.Create((float)value).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> Load(double* values) =>
        typeof(T) == typeof(double)
            ? Vector256.Load(values).As<double, T>()
            : Vector256.Narrow(Vector256.Load(values), Vector256.Load(values + (Lanes / 2))).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> LoadMasks(ulong* masks) =>
        typeof(T) == typeof(double)
            ? Vector256.Load(masks).As<ulong, T>()
            : Vector256.Narrow(Vector256.Load(masks), Vector256.Load(masks + (Lanes / 2))).As<uint, T>();

    public static Vector256<T> Add(Vector256<T> left, Vector256<T> right) => left + right;

    public static Vector256<T> Subtract(Vector256<T> left, Vector256<T> right) => left - right;

    public static Vector256<T> Multiply(Vector256<T> left, Vector256<T> right) => left * right;

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> AddProduct(Vector256<T> total, Vector256<T> left, Vector256<T> right) =>
        typeof(T) == typeof(double)
            ? Vector256.MultiplyAddEstimate(left.AsDouble(), right.AsDouble(), total.AsDouble()).As<double, T>()
            : Vector256.MultiplyAddEstimate(left.AsSingle(), right.AsSingle(), total.AsSingle()).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> SubtractProduct(Vector256<T> total, Vector256<T> left, Vector256<T> right)
    {
        if (!Fma.IsSupported)
        {
            return total - (left * right);
        }

        return typeof(T) == typeof(double)
            ? Fma.MultiplyAddNegated(left.AsDouble(), right.AsDouble(), total.AsDouble()).As<double, T>()
            : Fma.MultiplyAddNegated(left.AsSingle(), right.AsSingle(), total.AsSingle()).As<float, T>();
    }

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> NegateIfOdd(Vector256<T> vector, ulong count) =>
        typeof(T) == typeof(double)
            ? vector ^ Vector256.Create(count << 63).As<ulong, T>()
            : vector ^ Vector256.Create((uint)count << 31).As<uint, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> NegateWhere(Vector256<T> vector, Vector256<T> masks, int bit) =>
        vector ^ (masks >>> bit << ((8 * sizeof(T)) - 1));

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> Select(Vector256<T> signs, Vector256<T> positive, Vector256<T> negative) =>
        Vector256.ConditionalSelect(Vector256.IsNegative(signs), negative, positive);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Vector256<T> vector) =>
        typeof(T) == typeof(double) ? Vector256.Sum(vector.AsDouble()) : Vector256.Sum(vector.AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> ShuffleControl(int flip) =>
        (Vector256<int>.Indices ^ Vector256.Create(flip * (sizeof(T) / sizeof(int)))).As<int, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector256<T> Shuffle(Vector256<T> vector, Vector256<T> control) =>
        Vector256.ShuffleNative(vector.AsInt32(), control.AsInt32()).As<int, T>();
}
