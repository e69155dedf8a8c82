using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Sampling.Paulis;

/// <summary>
/// An immutable Hermitian operator Σ α_l P_l plus a multiple of the identity: a Hamiltonian or an observable.
/// </summary>
/// <remarks>
/// A <see cref="Schedule"/> times a sum depends on time. Such a sum has no terms, identity or one-norm, and asking for
/// them throws an <see cref="InputException"/>. So a calculation either handles its <see cref="Drives"/> or refuses it.
/// </remarks>
public sealed class PauliSum
{
    // The part that no schedule multiplies. Null when that is all.
    private readonly PauliSum? undriven;

    /// <summary>
    /// Adds up repeated terms, each at its first place, and leaves out those whose total is exactly zero.
    /// </summary>
    /// <param name="qubits">The register's size, where it is larger than the terms show.</param>
    public PauliSum(IEnumerable<PauliTerm> terms, int qubits = 0)
    {
        ArgumentNullException.ThrowIfNull(terms);
        ArgumentOutOfRangeException.ThrowIfNegative(qubits);
        var places = new Dictionary<PauliString, int>();
        var collected = new List<PauliTerm>();
        foreach (PauliTerm term in terms)
        {
            qubits = Math.Max(qubits, term.Pauli.MinimumQubits);
            if (term.Pauli.IsIdentity)
            {
                Identity += term.Coefficient;
                continue;
            }

            ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, term.Pauli, out bool seen);
            if (seen)
            {
                collected[place] = term with { Coefficient = collected[place].Coefficient + term.Coefficient };
            }
            else
            {
                place = collected.Count;
                collected.Add(term);
            }
        }

        collected.RemoveAll(term => term.Coefficient == 0);
        Terms = [.. collected];
        Qubits = qubits;
        OneNorm = collected.Sum(term => term.Size);
        if (!double.IsFinite(OneNorm + Identity))
        {
            throw new InputException("The coefficients, and their sum, must be finite numbers.");
        }
    }

    private PauliSum(PauliSum undriven, ImmutableArray<Drive> drives)
    {
        this.undriven = undriven;
        Drives = drives;
        Qubits = undriven.Qubits;
    }

    /// <summary>The distinct terms other than the identity, in the order given.</summary>
    public ImmutableArray<PauliTerm> Terms
    {
        get => Unchanging(field);
        private init;
    }

    /// <summary>The identity's coefficient.</summary>
    public double Identity
    {
        get => Unchanging(field);
        private init;
    }

    public int Qubits { get; }

    /// <summary>Σ|α_l| without the identity; λ for a Hamiltonian.</summary>
    public double OneNorm
    {
        get => Unchanging(field);
        private init;
    }

    /// <summary>The parts that depend on time, one for each schedule.</summary>
    public ImmutableArray<Drive> Drives { get; } = [];

    /// <summary>Whether it depends on time.</summary>
    public bool IsDriven => undriven is not null;

    /// <summary>The sum without its drives.</summary>
    internal PauliSum Static => undriven ?? this;

    /// <summary>
    /// A sum with every Pauli that this one has at any time, for counting them and for finding what they can reach. Its
    /// coefficients mean nothing under drives.
    /// </summary>
    internal PauliSum Outline
    {
        get
        {
            IEnumerable<PauliTerm> terms = Drives.Select(drive => drive.Operator).Prepend(Static).SelectMany(Sizes);
            return IsDriven ? field ??= new PauliSum(terms, Qubits) : this;
        }
    }

    /// <summary>
    /// Set on a driven sum that acts only where this qubit is 0, when only the overlap of the qubit's two branches will
    /// be read. A plan may then be that of <see cref="Timeline.Folded"/>.
    /// </summary>
    internal int? AmplitudeAncilla { get; private init; }

    /// <summary>The identity's term, then the others.</summary>
    internal IEnumerable<PauliTerm> TermsWithIdentity => Terms.Prepend(new PauliTerm(Identity, PauliString.Identity));

    /// <summary>The sum, on the larger of the two registers.</summary>
    public static PauliSum operator +(PauliSum left, PauliSum right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        var undriven = new PauliSum(
            left.Static.TermsWithIdentity.Concat(right.Static.TermsWithIdentity),
            Math.Max(left.Qubits, right.Qubits)
        );
        return Driven(undriven, left.Drives.Concat(right.Drives));
    }

    public static PauliSum operator -(PauliSum left, PauliSum right) => left + -right;

    public static PauliSum operator -(PauliSum sum) => -1 * sum;

    public static PauliSum operator *(double factor, PauliSum sum) => Map(sum, coefficient => coefficient * factor);

    public static PauliSum operator *(PauliSum sum, double factor) => factor * sum;

    /// <summary>
    /// The sum with coefficients that follow a schedule. An expression with no t in it is a plain number.
    /// </summary>
    /// <exception cref="InputException">The sum already depends on time.</exception>
    public static PauliSum operator *(Schedule schedule, PauliSum sum)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentNullException.ThrowIfNull(sum);
        return schedule.IsNumber
            ? schedule.At(0) * sum
            : Driven(new PauliSum([], sum.Qubits), [new Drive(schedule, sum)]);
    }

    public static PauliSum operator /(PauliSum sum, double divisor) => Map(sum, coefficient => coefficient / divisor);

    /// <summary>The product of two operators that commute, such as H · H. Any other product is not Hermitian.</summary>
    /// <exception cref="InputException">The operators do not commute.</exception>
    public static PauliSum operator *(PauliSum left, PauliSum right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        const double RelativeRounding = 1e-12;
        if (Commutator(left, right).OneNorm > 2 * RelativeRounding * left.OneNorm * right.OneNorm)
        {
            throw new InputException("The two operators do not commute, so their product is not Hermitian.");
        }

        return new PauliSum(Products(left, right, imaginary: false), Math.Max(left.Qubits, right.Qubits));
    }

    /// <summary>
    /// Reads text such as "0.5 X0 X1 - 0.3 Z0". <see cref="HamiltonianFile.Parse"/> reads the same formats, and also
    /// returns the assumptions that it made.
    /// </summary>
    /// <exception cref="InputException">The text is not a Hermitian operator. The message gives the place.</exception>
    public static PauliSum Parse(string text) => HamiltonianFile.Parse(text).Sum;

    /// <summary>The sum at one time. At a jump a schedule has its later value.</summary>
    /// <exception cref="InputException">A schedule has no finite value there.</exception>
    public PauliSum At(double time) =>
        Drives.Aggregate(Static, (sum, drive) => sum + (drive.Schedule.At(time) * drive.Operator));

    /// <summary>
    /// Text such as "0.5 - 0.25 X0 Z1", from which <see cref="Parse"/> recovers every term exactly. Drives follow, in a
    /// form that is only for reading.
    /// </summary>
    public override string ToString()
    {
        if (IsDriven)
        {
            return Static + string.Concat(Drives.Select(drive => $" + ({drive.Schedule.Name}) ({drive.Operator})"));
        }

        var text = new StringBuilder();
        foreach ((double coefficient, PauliString pauli) in TermsWithIdentity.Where(term => term.Coefficient != 0))
        {
            if (text.Length > 0)
            {
                text.Append(coefficient < 0 ? " - " : " + ");
            }
            else if (coefficient < 0)
            {
                text.Append('-');
            }

            text.Append(Math.Abs(coefficient).ToString("R", CultureInfo.InvariantCulture));
            if (!pauli.IsIdentity)
            {
                text.Append(' ').Append(pauli);
            }
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>
    /// The terms in units in which the largest is from 1 to 2, so that their powers neither overflow nor vanish. The
    /// unit is a power of two, which changes no digit; a time is multiplied by it.
    /// </summary>
    internal (PauliSum Scaled, double Unit) Normalized()
    {
        double largest = Terms.IsEmpty ? 1 : Terms.Max(term => term.Size);
        double unit = Math.ScaleB(1, Math.ILogB(largest));
        if (unit == 1)
        {
            return (this, unit);
        }

        return (new PauliSum(Terms.Select(term => term with { Coefficient = term.Coefficient / unit }), Qubits), unit);
    }

    /// <summary>[left, right]/i, which is Hermitian.</summary>
    internal static PauliSum Commutator(PauliSum left, PauliSum right) =>
        2 * new PauliSum(Products(left, right, imaginary: true));

    /// <summary>The refusal of a calculation that cannot take drives.</summary>
    internal static InputException NeedsStatic() =>
        new(
            "The Hamiltonian depends on time, but this needs one that does not. "
                + "Leave out the drives, and give each parameter as a number."
        );

    /// <summary>
    /// Applies a linear map to the static part and to each drive's operator. Drives that vanish are dropped.
    /// </summary>
    internal PauliSum MapParts(Func<PauliSum, PauliSum> map) =>
        Driven(map(Static), Drives.Select(drive => new Drive(drive.Schedule, map(drive.Operator))));

    /// <summary>The same sum with its <see cref="AmplitudeAncilla"/>.</summary>
    internal PauliSum ForAmplitude(int ancilla) => new(Static, Drives) { AmplitudeAncilla = ancilla };

    private static PauliSum Driven(PauliSum undriven, IEnumerable<Drive> drives)
    {
        IEnumerable<Drive> merged =
            from drive in drives
            group drive by drive.Schedule.ToString() into alike
            let sum = new PauliSum(alike.SelectMany(drive => drive.Operator.TermsWithIdentity), undriven.Qubits)
            where !sum.Terms.IsEmpty || sum.Identity != 0
            select new Drive(alike.First().Schedule, sum);
        ImmutableArray<Drive> kept = [.. merged];
        return kept.IsEmpty ? undriven : new PauliSum(undriven, kept);
    }

    private static IEnumerable<PauliTerm> Sizes(PauliSum sum) =>
        sum.Terms.Select(term => term with { Coefficient = term.Size });

    private static PauliSum Map(PauliSum sum, Func<double, double> change)
    {
        ArgumentNullException.ThrowIfNull(sum);
        PauliTerm Changed(PauliTerm term) => term with { Coefficient = change(term.Coefficient) };
        return sum.MapParts(part => new PauliSum(part.TermsWithIdentity.Select(Changed), part.Qubits));
    }

    private T Unchanging<T>(T value) => undriven is null ? value : throw NeedsStatic();

    /// <summary>The terms of the product that have a real coefficient, or those that have an imaginary one.</summary>
    private static IEnumerable<PauliTerm> Products(PauliSum left, PauliSum right, bool imaginary)
    {
        foreach (PauliTerm first in left.TermsWithIdentity)
        {
            foreach (PauliTerm second in right.TermsWithIdentity)
            {
                PauliString product = first.Pauli.Times(second.Pauli, out int powerOfI);
                if (int.IsOddInteger(powerOfI) == imaginary)
                {
                    double sign = powerOfI < 2 ? 1 : -1;
                    yield return new PauliTerm(sign * first.Coefficient * second.Coefficient, product);
                }
            }
        }
    }
}
