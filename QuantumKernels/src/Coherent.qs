import Std.Arrays.Chunks, Std.Arrays.Mapped, Std.Arrays.Most, Std.Arrays.Padded, Std.Arrays.Tail;
import Std.Convert.IntAsDouble;
import Std.Diagnostics.Fact;
import Std.Math.ArcTan2, Std.Math.BitSizeI, Std.Math.MinI, Std.Math.PI, Std.Math.Sqrt, Std.Math.TrailingZeroCountI;
import Gates.ApplyControlledPauli, Gates.SampledGate;

/// # Summary
/// A weighted sum of phased Paulis, with the angles that prepare its weights: one list for each qubit of the index.
struct Combination { Terms : SampledGate[], Angles : Double[][] }

/// # Summary
/// The combination Σ weights[k] terms[k] of at least two phased Paulis. A round applies it as if the weights added up to 2.
function Combine(weights : Double[], terms : SampledGate[]) : Combination {
    Fact(Length(terms) >= 2 and Length(weights) == Length(terms), "A combination needs at least two terms, and one weight for each.");
    mutable level = Padded(-1 * 2^BitSizeI(Length(terms) - 1), 0.0, weights);
    mutable angles = [];
    while Length(level) > 1 {
        let pairs = Chunks(2, level);
        angles = [WalshMeans(Mapped(pair -> 2.0 * ArcTan2(Sqrt(pair[1]), Sqrt(pair[0])), pairs))] + angles;
        level = Mapped(pair -> pair[0] + pair[1], pairs);
    }
    new Combination { Terms = terms, Angles = angles }
}

/// # Summary
/// Applies -W R W† R W, where W = PREPARE† SELECT PREPARE and R = I - 2|0⟩⟨0|, and measures the index. When all the
/// outcomes are `Zero`, the qubits have undergone 3V/2 - V V† V/2 for the combination V.
///
/// # References
/// Zeng, Sun, Jiang and Zhao, arXiv:2212.04566v2, Eq. (33).
operation RunAmplifiedRound(combination : Combination, qubits : Qubit[]) : Result[] {
    use index = Qubit[Length(combination.Angles)];
    use work = Qubit[Length(index) - 1];
    ApplyBlockEncoding(combination, index, work, qubits);
    ReflectAboutZero(index, work);
    Adjoint ApplyBlockEncoding(combination, index, work, qubits);
    ReflectAboutZero(index, work);
    ApplyBlockEncoding(combination, index, work, qubits);
    R(PauliI, 2.0 * PI(), index[0]);
    MResetEachZ(index)
}

operation ApplyBlockEncoding(combination : Combination, index : Qubit[], work : Qubit[], qubits : Qubit[]) : Unit is Adj {
    let half = 2^(Length(index) - 1);
    within {
        Prepare(combination.Angles, index);
    } apply {
        within {
            X(index[0]);
        } apply {
            Select(combination.Terms[...half - 1], index[0], index[1...], work, qubits);
        }
        Select(combination.Terms[half...], index[0], index[1...], work, qubits);
    }
}

/// # Summary
/// Turns each qubit, the most significant first, by an angle that those before it choose. They flip it in Gray-code order.
operation Prepare(angles : Double[][], index : Qubit[]) : Unit is Adj {
    for level in 0..Length(index) - 1 {
        for step in 0..2^level - 1 {
            Ry(angles[level][step ^^^ step / 2], index[level]);
            if level > 0 {
                CNOT(index[level - 1 - MinI(level - 1, TrailingZeroCountI(step + 1))], index[level]);
            }
        }
    }
}

/// # Summary
/// Where `control` is |1⟩, applies the term that the index names, by unary iteration.
operation Select(terms : SampledGate[], control : Qubit, index : Qubit[], work : Qubit[], qubits : Qubit[]) : Unit is Adj {
    if Length(terms) == 1 {
        ApplyControlledPauli(terms[0].Operator, terms[0].Phase, control, qubits);
    } else {
        let half = 2^(BitSizeI(Length(terms) - 1) - 1);
        let bit = index[Length(index) - BitSizeI(half)];
        within {
            X(bit);
        } apply {
            CCNOT(control, bit, work[0]);
        }
        Select(terms[...half - 1], work[0], index, work[1...], qubits);
        CNOT(control, work[0]);
        Select(terms[half...], work[0], index, work[1...], qubits);
        CCNOT(control, bit, work[0]);
    }
}

operation ReflectAboutZero(index : Qubit[], work : Qubit[]) : Unit is Adj {
    // Element k will hold whether the first k + 1 qubits of the index are all zero.
    let ands = Most([index[0]] + work);
    within {
        ApplyToEachA(X, index);
        for k in 1..Length(ands) - 1 {
            CCNOT(ands[k - 1], index[k], ands[k]);
        }
    } apply {
        if Length(index) == 1 {
            Z(index[0]);
        } else {
            CZ(Tail(ands), Tail(index));
        }
    }
}

/// # Summary
/// Element m is the mean of (-1)^|m & k| values[k].
function WalshMeans(values : Double[]) : Double[] {
    mutable sums = values;
    mutable bit = 1;
    while bit < Length(values) {
        for k in 0..Length(values) - 1 {
            if k / bit % 2 == 0 {
                let (low, high) = (sums[k], sums[k + bit]);
                sums w/= k <- low + high;
                sums w/= k + bit <- low - high;
            }
        }
        bit *= 2;
    }
    Mapped(sum -> sum / IntAsDouble(Length(values)), sums)
}

export Combination, Combine, RunAmplifiedRound;
