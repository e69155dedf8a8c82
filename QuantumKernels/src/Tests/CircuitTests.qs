import Std.Diagnostics.CheckOperationsAreEqual, Std.Diagnostics.Fact;
import Gates.SampledGate;
import Paulis.PauliString;
import Trotter.Rotation, Trotter.Schedule;

@Test()
operation MergedEdgesLeaveTheCircuitUnchanged() : Unit {
    let on = (letter, site) -> new PauliString { Letters = [letter], Sites = [site] };
    let schedule = new Schedule {
        Once = [],
        Edge = [new Rotation { Operator = on(PauliZ, 0), Angle = 0.2 }, new Rotation { Operator = on(PauliZ, 1), Angle = 0.4 }],
        Core = [new Rotation { Operator = new PauliString { Letters = [PauliX, PauliY], Sites = [0, 1] }, Angle = 0.7 }],
        Last = []
    };
    let draw = [new SampledGate { Operator = on(PauliX, 0), IsRotation = true, Angle = 0.1, Phase = 0 }];
    Fact(CheckOperationsAreEqual(2, Circuits.ApplyAncillaFreeCircuit(schedule, [draw, draw], _), ApplyUnmerged), "Merging changed the circuit.");
}

@Test()
operation APreparedEigenstateIsReadBack() : Unit {
    let bases = [PauliX, PauliX, PauliY, PauliY, PauliZ, PauliZ];
    use qubits = Qubit[6];
    States.PrepareProductState(bases, [false, true, false, true, false, true], qubits);
    Fact(Measure([PauliY], [qubits[2]]) == Zero, "The Y eigenstate has the wrong sign.");
    let outcomes = Paulis.MeasureInBasis(new PauliString { Letters = bases, Sites = [0, 1, 2, 3, 4, 5] }, qubits);
    Fact(outcomes == [Zero, One, Zero, One, Zero, One], "Wrong outcomes.");
}

operation ApplyUnmerged(qubits : Qubit[]) : Unit is Adj {
    for _ in 1..2 {
        Rz(0.4, qubits[0]);
        Rz(0.8, qubits[1]);
        Exp([PauliX, PauliY], -0.7, qubits);
        Rz(0.4, qubits[0]);
        Rz(0.8, qubits[1]);
        Rx(0.2, qubits[0]);
    }
}
