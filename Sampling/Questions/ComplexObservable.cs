using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Questions;

/// <summary>Two observables whose means are the real and the imaginary part of one complex number.</summary>
public sealed class ComplexObservable
{
    internal ComplexObservable(PauliSum real, PauliSum imaginary)
    {
        Real = real;
        Imaginary = imaginary;
    }

    public PauliSum Real { get; }

    public PauliSum Imaginary { get; }
}
