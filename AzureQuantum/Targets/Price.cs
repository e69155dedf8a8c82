using System.Globalization;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>An estimate of what some jobs will cost, from the provider's published rates.</summary>
/// <param name="Amount">Null when no published formula gives it.</param>
/// <param name="Unit">
/// "USD", or Quantinuum's credits "HQC" and "eHQC". Null when the target is free or the amount unknown.
/// </param>
/// <param name="Basis">How the provider charges, in words.</param>
public sealed record Price(double? Amount, string? Unit, string Basis)
{
    /// <summary>The amount and its basis, for a person to read.</summary>
    public override string ToString()
    {
        if (Amount is not double amount || Unit is null)
        {
            return Basis;
        }

        return string.Create(CultureInfo.InvariantCulture, $"an estimated {amount:N2} {Unit} in all; {Basis}");
    }
}
