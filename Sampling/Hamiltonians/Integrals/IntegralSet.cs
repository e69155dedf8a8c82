using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>A Hamiltonian as its integrals, with every symmetric partner listed.</summary>
/// <param name="Values">Repeats add up. An index of <paramref name="Orbitals"/> or more is spin down.</param>
internal sealed record IntegralSet(
    int Orbitals,
    double Constant,
    IEnumerable<(IntegralIndex Index, double Value)> Values
)
{
    /// <summary>
    /// H = constant + Σ h_ij a†_is a_js + ½ Σ (ij|kl) a†_is a†_kt a_lt a_js, over orbitals and spins s, t.
    /// </summary>
    public PauliSum ToQubits(bool unrestricted)
    {
        // An unrestricted index carries its own spin, so there is no sum over spins.
        int spins = unrestricted ? 1 : 2;
        int Mode(int index, int spin) => (2 * (index % Orbitals)) + (index >= Orbitals ? 1 : spin);

        var fermions = new JordanWigner();
        fermions.Add(Constant, []);
        foreach (((int i, int j, int k, int l), double value) in Values)
        {
            bool oneBody = k < 0;
            for (int t = 0; t < (oneBody ? 1 : spins); t++)
            {
                for (int s = 0; s < spins; s++)
                {
                    if (oneBody)
                    {
                        fermions.Add(value, [Mode(i, s), Mode(j, s)]);
                    }
                    else if (Mode(i, s) != Mode(k, t) && Mode(j, s) != Mode(l, t))
                    {
                        fermions.Add(value / 2, [Mode(i, s), Mode(k, t), Mode(l, t), Mode(j, s)]);
                    }
                }
            }
        }

        return fermions.ToSum(2 * Orbitals);
    }
}
