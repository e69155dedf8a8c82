import Paulis.PauliString, Paulis.TurnToZ;
import Trotter.ApplyRotations, Trotter.Rotation;

/// # Summary
/// +P or -P, read as a bit that is 1 where its value is -1.
struct SignedPauli { Operator : PauliString, IsNegative : Bool }

/// # Summary
/// The majority of three bits, whose Paulis commute.
struct Carry { First : SignedPauli, Second : SignedPauli, Third : SignedPauli }

/// # Summary
/// Commuting rotations by multiples of one angle, after their Paulis have been added up by A + B + C = ABC + 2 M, where
/// M is the majority. On a register of n qubits, site n + 2 + k of a string is the qubit that holds `Carries[k]`.
struct PhasedBatch { Carries : Carry[], Rotations : Rotation[], Phase : Double }

/// # Summary
/// Applies the batches by Hamming-weight phasing, the first one first.
operation ApplyPhasedBatches(batches : PhasedBatch[], qubits : Qubit[]) : Unit is Adj + Ctl {
    for batch in batches {
        ApplyPhasedBatch(batch, qubits);
    }
}

/// # Summary
/// Computes the carries, applies exp(-i Phase) and the rotations, and undoes the carries. It takes a Toffoli and a clean
/// qubit for each carry, and two qubits more.
///
/// # References
/// Gidney, arXiv:1709.06648.
operation ApplyPhasedBatch(batch : PhasedBatch, qubits : Qubit[]) : Unit is Adj + Ctl {
    let count = Length(batch.Carries);
    use work = Qubit[count == 0 ? 0 | count + 2];
    let register = qubits + work;
    within {
        for k in 0..count - 1 {
            ComputeCarry(batch.Carries[k], work[0], work[1], work[k + 2], register);
        }
    } apply {
        ApplyRotations(batch.Rotations, register);
        R(PauliI, 2.0 * batch.Phase, qubits[0]);
    }
}

/// # Summary
/// Writes a majority to a clean target. It is the first bit, unless both others differ from that.
operation ComputeCarry(carry : Carry, left : Qubit, right : Qubit, target : Qubit, register : Qubit[]) : Unit is Adj {
    within {
        Flip(carry.First, left, register);
        CNOT(left, right);
        Flip(carry.Second, left, register);
        Flip(carry.Third, right, register);
    } apply {
        ComputeAnd(left, right, target);
    }
    Flip(carry.First, target, register);
}

/// # Summary
/// Flips the target where the bit is 1.
operation Flip(bit : SignedPauli, target : Qubit, register : Qubit[]) : Unit is Adj {
    body ... {
        within {
            TurnToZ(bit.Operator, register);
        } apply {
            for site in bit.Operator.Sites {
                CNOT(register[site], target);
            }
        }
        if bit.IsNegative {
            X(target);
        }
    }
    adjoint self;
}

/// # Summary
/// Writes the AND of two qubits to a clean target. Undoing it takes a measurement and no T gate.
@Config(Unrestricted)
operation ComputeAnd(left : Qubit, right : Qubit, target : Qubit) : Unit is Adj {
    body ... {
        CCNOT(left, right, target);
    }
    adjoint ... {
        if MResetX(target) == One {
            CZ(left, right);
        }
    }
}

/// # Summary
/// The same where the program is compiled to QIR. A second Toffoli undoes it, so that the circuit has no branch.
@Config(not Unrestricted)
operation ComputeAnd(left : Qubit, right : Qubit, target : Qubit) : Unit is Adj {
    CCNOT(left, right, target);
}

export SignedPauli, Carry, PhasedBatch, ApplyPhasedBatch;
