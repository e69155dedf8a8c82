using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TrotterLcu.Simulation.FullState.Simd;

/// <summary>AVX-512.</summary>
/// <typeparam name="T">Double or float. The JIT keeps only the branches for that one.</typeparam>
internal readonly unsafe struct Simd512<T> : ISimd<Vector512<T>>
    where T : unmanaged
{
    public static int Lanes => Vector512<T>.Count;

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> Broadcast(double value) =>
        typeof(T) == typeof(double)
            ? Vector512.Create(value).As<double, T>()
            : Vector512.Create((float)value).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> Load(double* values) =>
        typeof(T) == typeof(double)
            ? Vector512.Load(values).As<double, T>()
            : Vector512.Narrow(Vector512.Load(values), Vector512.Load(values + (Lanes / 2))).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> LoadMasks(ulong* masks) =>
        typeof(T) == typeof(double)
            ? Vector512.Load(masks).As<ulong, T>()
            : Vector512.Narrow(Vector512.Load(masks), Vector512.Load(masks + (Lanes / 2))).As<uint, T>();

    public static Vector512<T> Add(Vector512<T> left, Vector512<T> right) => left + right;

    public static Vector512<T> Subtract(Vector512<T> left, Vector512<T> right) => left - right;

    public static Vector512<T> Multiply(Vector512<T> left, Vector512<T> right) => left * right;

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> AddProduct(Vector512<T> total, Vector512<T> left, Vector512<T> right) =>
        typeof(T) == typeof(double)
            ? Vector512.MultiplyAddEstimate(left.AsDouble(), right.AsDouble(), total.AsDouble()).As<double, T>()
            : Vector512.MultiplyAddEstimate(left.AsSingle(), right.AsSingle(), total.AsSingle()).As<float, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> SubtractProduct(Vector512<T> total, Vector512<T> left, Vector512<T> right)
    {
        if (!Avx512F.IsSupported)
        {
            return total - (left * right);
        }

        return typeof(T) == typeof(double)
            ? Avx512F.FusedMultiplyAddNegated(left.AsDouble(), right.AsDouble(), total.AsDouble()).As<double, T>()
            : Avx512F.FusedMultiplyAddNegated(left.AsSingle(), right.AsSingle(), total.AsSingle()).As<float, T>();
    }

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> NegateIfOdd(Vector512<T> vector, ulong count) =>
        typeof(T) == typeof(double)
            ? vector ^ Vector512.Create(count << 63).As<ulong, T>()
            : vector ^ Vector512.Create((uint)count << 31).As<uint, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> NegateWhere(Vector512<T> vector, Vector512<T> masks, int bit) =>
        vector ^ (masks >>> bit << ((8 * sizeof(T)) - 1));

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> Select(Vector512<T> signs, Vector512<T> positive, Vector512<T> negative) =>
        Vector512.ConditionalSelect(Vector512.IsNegative(signs), negative, positive);

    [MethodImpl(Jit.Inline)]
    public static double Sum(Vector512<T> vector) =>
        typeof(T) == typeof(double) ? Vector512.Sum(vector.AsDouble()) : Vector512.Sum(vector.AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> ShuffleControl(int flip) =>
        (Vector512<int>.Indices ^ Vector512.Create(flip * (sizeof(T) / sizeof(int)))).As<int, T>();

    [MethodImpl(Jit.Inline)]
    public static Vector512<T> Shuffle(Vector512<T> vector, Vector512<T> control) =>
        Vector512.ShuffleNative(vector.AsInt32(), control.AsInt32()).As<int, T>();
}
