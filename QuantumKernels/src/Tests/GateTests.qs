import Std.Diagnostics.CheckOperationsAreEqual, Std.Diagnostics.Fact;
import Std.Math.PI;
import Gates.*;
import Paulis.PauliString;

// Each comparison is of controlled forms, since a global phase shows only there.

@Test()
operation RotationsEqualTheLibrarysExp() : Unit {
    for letters in [[PauliX, PauliX], [PauliY, PauliY], [PauliZ, PauliZ], [PauliY, PauliZ], [PauliZ, PauliX]] {
        let pauli = new PauliString { Letters = letters, Sites = [2, 0] };
        let expected = qs => Controlled Exp([qs[3]], (letters, -0.3, [qs[2], qs[0]]));
        Fact(CheckOperationsAreEqual(4, qs => Controlled ApplyPauliRotation([qs[3]], (pauli, 0.3, qs[0..2])), expected), "Wrong rotation.");
        Fact(CheckOperationsAreEqual(4, qs => ApplyControlledRotation(pauli, 0.3, qs[3], qs[0..2]), expected), "Wrong controlled rotation.");
    }
}

@Test()
operation AControlledRotationOfTheIdentityIsAPhase() : Unit {
    let identity = new PauliString { Letters = [], Sites = [] };
    let expected = qs => Controlled Exp([qs[1]], ([PauliI], -0.3, [qs[0]]));
    Fact(CheckOperationsAreEqual(2, qs => ApplyControlledRotation(identity, 0.3, qs[1], qs[0..0]), expected), "Wrong phase.");
}

@Test()
operation AControlledPauliCarriesItsPhase() : Unit {
    let pauli = new PauliString { Letters = [PauliX, PauliY, PauliZ], Sites = [0, 1, 2] };
    for (phase, angle) in [(1, PI() / 2.0), (3, -PI() / 2.0)] {
        let expected = qs => Controlled Exp([qs[3]], (pauli.Letters, angle, qs[0..2]));
        Fact(CheckOperationsAreEqual(4, qs => ApplyControlledPauli(pauli, phase, qs[3], qs[0..2]), expected), "Wrong controlled Pauli.");
    }
}
