using System.Numerics;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Generators;
using TrotterLcu.Sampling.Paulis;
using Polynomial = System.Collections.Generic.Dictionary<
    TrotterLcu.Sampling.Paulis.PauliString,
    System.Numerics.Complex
>;

namespace TrotterLcu.Sampling.Compensations;

/// <summary>Multiplies out a product of exponentials exp(iA) up to one order, with like terms collected.</summary>
internal sealed class TaylorListing(int cutoff, GeneratorBudget budget, CancellationToken cancellation)
{
    private const int BytesPerEntry = 150;
    private const double WorkPerProduct = 100;

    // The part of each order of the product so far.
    private readonly Polynomial[] orders =
    [
        new() { [PauliString.Identity] = 1 },
        .. Enumerable.Range(0, cutoff).Select(_ => new Polynomial()),
    ];
    private double work;

    /// <summary>Multiplies the product by exp(iA) from the right.</summary>
    /// <exception cref="BudgetExceededException">The terms become too many.</exception>
    public void MultiplyByExponential(PauliTerm[] exponent)
    {
        // From the top down, each order adds its products with (iA)^k/k! to the orders above it.
        for (int s = cutoff - 1; s >= 0; s--)
        {
            Polynomial power = orders[s];
            for (int k = 1; s + k <= cutoff; k++)
            {
                power = Times(power, exponent, divisor: k);
                AddAll(orders[s + k], power);
            }
        }
    }

    /// <summary>The identity plus the orders from <paramref name="lowest"/> on.</summary>
    public IEnumerable<(Complex Coefficient, PauliString Pauli)> Sum(int lowest)
    {
        var sum = new Polynomial(orders[0]);
        foreach (Polynomial part in orders.Skip(lowest))
        {
            AddAll(sum, part);
        }

        return sum.Select(term => (term.Value, term.Key));
    }

    private static void Add(Polynomial sum, PauliString pauli, Complex value) =>
        sum[pauli] = sum.GetValueOrDefault(pauli) + value;

    private static void AddAll(Polynomial sum, Polynomial more)
    {
        foreach ((PauliString pauli, Complex value) in more)
        {
            Add(sum, pauli, value);
        }
    }

    // left · iA / divisor.
    private Polynomial Times(Polynomial left, PauliTerm[] exponent, int divisor)
    {
        var product = new Polynomial();
        double held = orders.Sum(part => (double)part.Count);
        work += WorkPerProduct * left.Count * exponent.Length;
        foreach ((PauliString pauli, Complex value) in left)
        {
            cancellation.ThrowIfCancellationRequested();
            if (budget.Excess(BytesPerEntry * (held + product.Count), work) is string excess)
            {
                throw new BudgetExceededException($"Listing the Taylor series to order {cutoff} exceeds {excess}.");
            }

            foreach ((double coefficient, PauliString right) in exponent)
            {
                PauliString result = pauli.Times(right, out int phase);
                Add(product, result, value * Gate.PowerOfI(phase + 1) * (coefficient / divisor));
            }
        }

        return product;
    }
}
