using TrotterLcu.Sampling.Hamiltonians.Fermions;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Hamiltonians;

/// <summary>
/// Reads an observable in any format of <see cref="HamiltonianFile"/>, on the qubits of a Hamiltonian: a named wire is
/// the one that H has by that name. The notes say where a dense label may not mean what its writer intended.
/// </summary>
public static class ObservableFile
{
    /// <exception cref="InputException">The file cannot be read, or names a qubit or a wire that H lacks.</exception>
    public static Reading Read(string path, Reading hamiltonian, QubitZero? qubitZero = null) =>
        Fit(HamiltonianFile.Read(path, Options(hamiltonian, qubitZero)), path, hamiltonian);

    /// <exception cref="InputException">The text cannot be read, or names a qubit or a wire that H lacks.</exception>
    public static Reading Parse(string text, Reading hamiltonian, QubitZero? qubitZero = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        Reading observable;
        try
        {
            observable = HamiltonianFile.Read(new Source(text), Options(hamiltonian, qubitZero));
        }
        catch (InputException error)
        {
            throw new InputException($"The observable '{text}' cannot be read. {error.Message}", error);
        }

        return Fit(observable, text, hamiltonian);
    }

    private static ReadOptions Options(Reading hamiltonian, QubitZero? qubitZero)
    {
        ArgumentNullException.ThrowIfNull(hamiltonian);
        return new ReadOptions
        {
            QubitZero = qubitZero,
            KnownWires = hamiltonian.Wires,
            Spins = () => SpinFinding.Of(hamiltonian)?.Layout,
        };
    }

    private static Reading Fit(Reading observable, string name, Reading hamiltonian)
    {
        int qubits = hamiltonian.Sum.Qubits;
        if (observable.Sum.Qubits > qubits)
        {
            throw new InputException(
                $"The observable '{name}' reaches qubit {observable.Sum.Qubits - 1}, but the problem has qubits 0 to "
                    + $"{qubits - 1}. Correct it, or raise `Qubits`."
            );
        }

        if (
            (observable.Modes?.Usual ?? observable.Modes?.Stated) is SpinLayout own
            && SpinFinding.Of(hamiltonian)?.Layout is SpinLayout layout
            && own.IsBlocked != layout.IsBlocked
        )
        {
            string habit = own.IsBlocked ? "in blocks" : "interleaved";
            return observable.WithNote(
                $"The format of '{name}' usually has its spins {habit}, but H has "
                    + $"them {layout.Description}. Mode k is read as qubit k all the same."
            );
        }

        if (observable.Labels is not DenseLabels labels || observable.Sum.Terms.IsEmpty)
        {
            return observable;
        }

        PauliString example = observable.Sum.Terms[0].Pauli;
        if (labels.Length == 1 && qubits > 1)
        {
            return observable.WithNote(
                $"In '{name}', a bare {example[0]} names no qubit, and is read as {example}. "
                    + $"Write {example} to say so, or {example[0]}{{i}} for every qubit."
            );
        }

        if (labels.Length > 1 && hamiltonian.Labels is { Length: > 1 } others && others.Order != labels.Order)
        {
            observable = observable with { Notes = [.. observable.Notes.Except([DenseLabels.AssumedOrderNote])] };
            observable = observable.WithNote(
                $"The labels of H and of '{name}' are read in opposite orders: qubit 0 is H's {others.End} letter, but "
                    + $"the observable's {labels.End}, so its first term is {example}. "
                    + "Set `QubitZero` to read both alike."
            );
        }

        if (labels.Length < qubits)
        {
            observable = observable.WithNote(
                $"The labels of '{name}' have {labels.Length} letters, but the problem has {qubits} qubits. "
                    + $"They are read as qubits 0 to {labels.Length - 1}."
            );
        }

        return observable;
    }
}
