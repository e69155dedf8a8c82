"""Uses the package as a notebook would. Dense NumPy matrices are the judge."""

import contextlib
import io
import json
import pathlib
import re
import tempfile
import unittest
import warnings

import numpy as np
import trotter_lcu
from tool import TOOL

X = np.array([[0, 1], [1, 0]])
Z = np.diag([1, -1])
H = "X0 X1 + 0.7 Z0"
DENSE = np.kron(X, X) + 0.7 * np.kron(Z, np.eye(2))
OBSERVABLES = [np.kron(Z, np.eye(2)), np.kron(np.eye(2), Z)]


def truth(times, start):
    energies, vectors = np.linalg.eigh(DENSE)
    states = [vectors @ (np.exp(-1j * energies * time) * (vectors.conj().T @ start)) for time in times]
    return np.array([[(state.conj() @ observable @ state).real for observable in OBSERVABLES] for state in states])


class PackageTests(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("ignore", trotter_lcu.ToolNote)

    def test_estimates_are_arrays_over_times_and_observables(self):
        times = np.linspace(0, 1, 4)
        result = trotter_lcu.run(H, tool=TOOL, time=times, state="01", observable="Z{i}", exact=True, seed=1)
        expected = truth(times, [0, 1, 0, 0])

        self.assertEqual(["Z0", "Z1"], result.observables)
        np.testing.assert_array_equal(times, result.times)
        np.testing.assert_allclose(expected, result.exact, atol=1e-9)
        allowed = 4 * result.standard_errors + result.bias_bounds
        np.testing.assert_array_less(abs(result.estimates - expected), allowed + 1e-12)

    def test_a_state_vector_keeps_its_phases_and_its_order_of_qubits(self):
        start = np.array([0.1, 0.7j, -0.5, 0.5])
        result = trotter_lcu.run(
            H, tool=TOOL, time=0.8, state=start, qubit_zero="left", observable="Z{i}", backend="exact"
        )
        np.testing.assert_allclose(truth([0.8], start), result.estimates, atol=1e-9)

    def test_a_schedule_is_text_or_arrays(self):
        times = np.array([0, 0.5, 2])
        for drive in [("t/2", "X0"), ((times, times / 2), [("X", np.float64(1))]), "t/2 : X0"]:
            result = trotter_lcu.run(tool=TOOL, drive=drive, time=2, observable="Z0", backend="exact")
            self.assertAlmostEqual(np.cos(2), result.estimates[0, 0], places=8)

    def test_circuits_come_back_as_counts_however_often_the_cell_runs(self):
        for _ in range(2):
            made = trotter_lcu.circuits(
                "0.4 X0", tool=TOOL, qubits=2, time=1, observable=["Z0", "Z1"], format="qasm2", seed=1
            )
        (circuit,) = made
        angle = float(re.search(r"r[xz]\((.*)\)", circuit.text).group(1))
        flipped = np.int64(round(circuit.shots * np.sin(angle / 2) ** 2))

        # Qiskit prints bit 0 rightmost.
        counts = {"00": circuit.shots - flipped, "01": flipped}
        result = trotter_lcu.tally(made, [counts], tool=TOOL, bit_zero="right")
        np.testing.assert_allclose([[np.cos(0.8), 1]], result.estimates, atol=2 / circuit.shots)

    def test_shards_merge(self):
        with tempfile.TemporaryDirectory() as folder:
            files = [pathlib.Path(folder, f"part {shard}.json") for shard in range(2)]
            for shard, file in enumerate(files):
                trotter_lcu.run(H, tool=TOOL, time=1, observable="Z0", shots=100, seed=1, shard=f"{shard}/2", out=file)
            merged = trotter_lcu.merge(*files, tool=TOOL)
        self.assertEqual(100, merged["points"][0]["observables"][0]["shots"])

    def test_progress_shows_and_an_interrupt_stops_the_tool_with_its_checkpoint_saved(self):
        class InterruptsOnProgress(io.StringIO):
            def write(self, text):
                if checkpoint.exists() and text.strip():
                    raise KeyboardInterrupt
                return super().write(text)

        with tempfile.TemporaryDirectory() as folder:
            checkpoint = pathlib.Path(folder, "run.json")
            with self.assertRaises(KeyboardInterrupt), contextlib.redirect_stderr(InterruptsOnProgress()):
                trotter_lcu.run(H, tool=TOOL, time=3, observable="Z0", shots=3e8, threads=1, checkpoint=checkpoint)

            # The tool holds its lock until it ends.
            self.assertEqual([checkpoint], list(checkpoint.parent.iterdir()))
            self.assertTrue(json.loads(checkpoint.read_text())["partial"])

    def test_a_missing_tool_gets_the_command_that_installs_it(self):
        with self.assertRaisesRegex(FileNotFoundError, "dotnet tool install"):
            trotter_lcu.plan(H, tool=["no-such-tool"], time=1)

    def test_bare_numbers_are_no_observable(self):
        with self.assertRaises(TypeError):
            trotter_lcu.run(H, tool=TOOL, time=1, observable=["Z0", "Z1", 0.5])
