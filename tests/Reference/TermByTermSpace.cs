using System.Numerics;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Tests.Reference;

/// <summary>A whole register on which each term acts by the entries of its letters' 2×2 matrices.</summary>
internal sealed class TermByTermSpace(int qubits) : IStateSpace
{
    private readonly Dictionary<PauliString, (int Row, Complex Value)[]> columns = [];

    public int Length => 1 << qubits;

    public AddImage Action(IEnumerable<PauliTerm> terms)
    {
        Dictionary<(int Row, int Column), Complex> matrix = [];
        foreach ((double coefficient, PauliString pauli) in terms)
        {
            foreach ((int column, (int row, Complex value)) in Columns(pauli).Index())
            {
                matrix[(row, column)] = matrix.GetValueOrDefault((row, column)) + (coefficient * value);
            }
        }

        KeyValuePair<(int Row, int Column), Complex>[] entries = [.. matrix];
        return (target, factor, source) =>
        {
            foreach (((int row, int column), Complex value) in entries)
            {
                target[row] += factor * value * source[column];
            }
        };
    }

    /// <summary>The one entry of each column of a Pauli string's matrix.</summary>
    private (int Row, Complex Value)[] Columns(PauliString pauli)
    {
        if (columns.TryGetValue(pauli, out (int Row, Complex Value)[]? known))
        {
            return known;
        }

        (int Row, Complex Value)[] entries = [.. Enumerable.Range(0, Length).Select(column => (column, Complex.One))];
        foreach ((int qubit, char letter) in pauli.Factors())
        {
            Operator small = Dense.Pauli(PauliString.On(0, letter), 1);
            for (int column = 0; column < Length; column++)
            {
                int from = (column >> qubit) & 1;
                int to = small[0, from] == Complex.Zero ? 1 : 0;
                (int row, Complex value) = entries[column];
                entries[column] = (row ^ ((from ^ to) << qubit), value * small[to, from]);
            }
        }

        columns.Add(pauli, entries);
        return entries;
    }
}
