using System.Numerics;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Schedules;

namespace TrotterLcu.Tests.Reference;

/// <summary>
/// A driven Hamiltonian stated twice: with the product's schedules, and with C# functions for a dense integrator.
/// </summary>
/// <param name="Jumps">Where the functions jump or have a kink.</param>
internal sealed record DenseDrives(PauliSum Static, DenseDrives.Part[] Parts, params double[] Jumps)
{
    /// <summary>X0 stands under two schedules, and in the static part too.</summary>
    public static DenseDrives Ramp { get; } =
        new(
            PauliSum.Parse("0.7 + 0.9 Z0 Z1 + 0.2 X0"),
            [
                new(Schedule.Parse("1 - t/2"), t => 1 - (t / 2), PauliSum.Parse("X0 + 0.8 X1")),
                new(Schedule.Parse("sin(2*t)"), t => Math.Sin(2 * t), PauliSum.Parse("0.4 + 0.8 Z0 - 0.5 X0")),
            ]
        );

    public static DenseDrives Jump { get; } =
        new(
            PauliSum.Parse("Z0 Z1 + 0.6 Y1"),
            [
                new(
                    Schedule.FromTable([-2, 0.7, 0.7, 1.2, 3], [-1.2, 1.5, -1, -1, 0.8]),
                    t => t < 0.7 ? t + 0.8 : Math.Max(-1, t - 2.2),
                    PauliSum.Parse("X0 + 0.5 X1")
                ),
            ],
            0.7,
            1.2
        );

    public static DenseDrives Fast { get; } =
        new(
            PauliSum.Parse("1.1 Z0 - 0.7 Z1 + 0.5 X0 X1"),
            [new(Schedule.Parse("cos(25*t + 1)"), t => Math.Cos((25 * t) + 1), PauliSum.Parse("2 X0 + Y0 Y1"))]
        );

    public PauliSum Hamiltonian => Parts.Aggregate(Static, (sum, part) => sum + (part.Schedule * part.Operator));

    public int Qubits => Parts.Select(part => part.Operator).Append(Static).Max(sum => sum.Qubits);

    public static DenseDrives Named(string name) =>
        name switch
        {
            nameof(Ramp) => Ramp,
            nameof(Jump) => Jump,
            _ => Fast,
        };

    /// <summary>A static part and two waves, each on a few random strings.</summary>
    public static DenseDrives Random(int seed, int qubits)
    {
        var random = new Random(seed);
        Part Wave(int number)
        {
            (double offset, double frequency) = (random.NextDouble(), Math.Exp(3 * random.NextDouble()));
            return new Part(
                Schedule.Parse(FormattableString.Invariant($"{offset:R} + sin({frequency:R}*t)")),
                t => offset + Math.Sin(frequency * t),
                RandomHamiltonian.Create((3 * seed) + number, qubits, 3)
            );
        }

        return new DenseDrives(RandomHamiltonian.Create(3 * seed, qubits, 3), [Wave(1), Wave(2)]);
    }

    public Operator At(double time) =>
        Parts.Aggregate(Dense.Sum(Static, Qubits), (sum, part) =>
            sum + (Dense.Sum(part.Operator, Qubits) * part.Function(time))
        );

    /// <summary>The evolution, by the fourth-order Magnus method, whose points lie inside its steps.</summary>
    public Operator Evolution(double from, double to, bool withIdentity = false, int stepsPerUnit = 150)
    {
        Operator constant = Dense.Sum(Static, Qubits, withIdentity);
        Operator[] operators = [.. Parts.Select(part => Dense.Sum(part.Operator, Qubits, withIdentity))];
        Operator Generator(double time) =>
            Parts.Zip(operators).Aggregate(constant, (sum, pair) => sum + (pair.Second * pair.First.Function(time)))
            * -Complex.ImaginaryOne;

        IEnumerable<double> inside = Jumps.Where(jump => (jump - from) * (to - jump) > 0);
        double[] ends = [from, .. inside.OrderBy(jump => Math.Abs(jump - from)), to];
        Operator evolution = Dense.Identity(Qubits);
        foreach ((double start, double end) in ends.Zip(ends.Skip(1)))
        {
            int steps = (int)Math.Ceiling(stepsPerUnit * Math.Abs(end - start));
            double h = (end - start) / steps;
            for (int step = 0; step < steps; step++)
            {
                Operator a = Generator(start + (h * (step + 0.5 - (Math.Sqrt(3) / 6))));
                Operator b = Generator(start + (h * (step + 0.5 + (Math.Sqrt(3) / 6))));
                evolution =
                    Dense.Exp(((a + b) * (h / 2)) + (((b * a) - (a * b)) * (h * h * Math.Sqrt(3) / 12))) * evolution;
            }
        }

        return evolution;
    }

    internal sealed record Part(Schedule Schedule, Func<double, double> Function, PauliSum Operator);
}
