"""Uses the package as a notebook would. Dense NumPy matrices are the judge."""

import contextlib
import io
import itertools
import json
import pathlib
import re
import tempfile
import unittest
import warnings

import device
import numpy as np
import trotter_lcu
from tool import EXAMPLES, TOOL

X = np.array([[0, 1], [1, 0]])
Z = np.diag([1, -1])
H = "X0 X1 + 0.7 Z0"
DENSE = np.kron(X, X) + 0.7 * np.kron(Z, np.eye(2))
OBSERVABLES = [np.kron(Z, np.eye(2)), np.kron(np.eye(2), Z)]


def truth(times, start):
    energies, vectors = np.linalg.eigh(DENSE)
    states = [vectors @ (np.exp(-1j * energies * time) * (vectors.conj().T @ start)) for time in times]
    return np.array([[(state.conj() @ observable @ state).real for observable in OBSERVABLES] for state in states])


def on_device(circuits):
    random = np.random.default_rng(1)
    return [device.counts(circuit, random) for circuit in circuits]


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

    def test_the_counts_of_an_energys_circuits_give_the_energy(self):
        made = trotter_lcu.energy_circuits(H, tool=TOOL, state="11", precision=0.2, format="qasm2", seed=1)
        result = trotter_lcu.tally(made, on_device(made), tool=TOOL)

        self.assertIsInstance(result, trotter_lcu.Energy)
        self.assertLessEqual(result.error_bound, 0.2)
        self.assertAlmostEqual(np.linalg.eigvalsh(DENSE)[0], result.estimate, delta=result.error_bound)

    def test_an_energy_whose_overlap_is_false_has_no_bound(self):
        result = trotter_lcu.energy(H, tool=TOOL, state="11", overlap=0.99, precision=0.2, exact=True, seed=1)

        self.assertAlmostEqual(np.linalg.eigvalsh(DENSE)[0], result.exact, places=3)
        self.assertTrue(np.isnan(result.error_bound))

    def test_the_counts_of_a_spectrums_circuits_give_its_lines(self):
        made = trotter_lcu.spectrum_circuits(H, tool=TOOL, resolution=0.4, shots=4000, format="qasm2", seed=1)
        self.assert_has_the_lines_of_the_zero_state(trotter_lcu.tally(made, on_device(made), tool=TOOL))

    def test_the_shards_of_a_spectrum_merge_into_a_spectrum(self):
        with tempfile.TemporaryDirectory() as folder:
            files = [pathlib.Path(folder, f"{shard}.json") for shard in range(2)]
            for shard, file in enumerate(files):
                trotter_lcu.spectrum(H, tool=TOOL, resolution=0.4, shots=4000, seed=1, shard=f"{shard}/2", out=file)
            self.assert_has_the_lines_of_the_zero_state(trotter_lcu.merge(*files, tool=TOOL))

    def assert_has_the_lines_of_the_zero_state(self, result):
        # The state stays among 00 and 11.
        energies, vectors = np.linalg.eigh(DENSE[np.ix_([0, 3], [0, 3])])
        weight_errors = np.array([line["weightError"] for line in result["lines"]])

        np.testing.assert_array_less(abs(result.energies - energies), 4 * result.standard_errors)
        np.testing.assert_array_less(abs(result.energies - energies), result.radii)
        np.testing.assert_array_less(abs(result.weights - vectors[0] ** 2), 4 * weight_errors)

    def test_a_files_name_and_a_pair_of_numbers_are_taken_as_the_command_line_takes_them(self):
        result = trotter_lcu.inspect(str(EXAMPLES / "h4.fcidump"), tool=TOOL, active_space=(2, 3))
        self.assertEqual("110000", result["hartreeFock"]["state"])

    def test_a_graph_is_a_list_of_edges_and_drives_may_be_a_tuple(self):
        drives = (("t", "X0"), (([0, 1], [0, 2]), "X1"))
        result = trotter_lcu.inspect(
            tool=TOOL, model="ising", graph=np.array([[0, 1], [1, 4]]), field=0, drive=drives, time=1
        )
        self.assertEqual((5, 2), (result["problem"]["qubits"], result["problem"]["oneNorm"]))
        np.testing.assert_allclose([1, 2], [drive["greatest"] for drive in result["drives"]])

    def test_an_observable_may_be_longer_than_a_command_line(self):
        terms = [("".join(letters), 1 / 3) for letters in itertools.product("IXYZ", repeat=6)]
        result = trotter_lcu.run("X5", tool=TOOL, time=0, observable=terms, backend="exact")

        # In the zero state only the strings of I and Z count.
        self.assertAlmostEqual(2**6 / 3, result.estimates[0, 0], places=9)

    def test_shards_merge(self):
        with tempfile.TemporaryDirectory() as folder:
            files = [pathlib.Path(folder, f"part {shard}.json") for shard in range(2)]
            for shard, file in enumerate(files):
                trotter_lcu.run(H, tool=TOOL, time=1, observable="Z0", shots=100, seed=1, shard=f"{shard}/2", out=file)
            merged = trotter_lcu.merge(*files, tool=TOOL)
        self.assertIsInstance(merged, trotter_lcu.Estimates)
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
