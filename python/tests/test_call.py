"""Uses the single file in examples/python, as a script that has copied it would."""

import importlib.util
import math
import unittest

from tool import EXAMPLES, TOOL

specification = importlib.util.spec_from_file_location("copied", EXAMPLES / "python" / "trotter_lcu.py")
trotter_lcu = importlib.util.module_from_spec(specification)
specification.loader.exec_module(trotter_lcu)


class QiskitLike:
    """Prints its coefficients rounded, as SparsePauliOp does, and has qubit 0 rightmost."""

    def __init__(self, label: str, coefficient: float) -> None:
        self.terms = [(label, complex(coefficient))]

    def __str__(self) -> str:
        return "SparsePauliOp([...], coeffs=[...])"

    def to_list(self) -> list[tuple[str, complex]]:
        return self.terms


class OpenFermionLike:
    def __str__(self) -> str:
        return "-0.5 [] +\n(-2+0j) [Y0]"


class CallTests(unittest.TestCase):
    def test_operators_and_options_reach_the_tool(self) -> None:
        result = trotter_lcu.call(
            "run",
            QiskitLike("IX", 1 / 3),
            tool=TOOL,
            time=-1.5,
            observable=[QiskitLike("IZ", 1), OpenFermionLike()],
            readout="expectation",
            exact=True,
            periodic=False,
        )
        z, other = result["points"][0]["observables"]
        self.assertAlmostEqual(math.cos(1), z["estimate"], places=12)
        self.assertAlmostEqual(-0.5 - 2 * math.sin(1), other["exact"], places=12)

    def test_a_path_is_a_file_and_notes_are_warnings(self) -> None:
        with self.assertWarnsRegex(trotter_lcu.ToolNote, "heading"):
            result = trotter_lcu.call("inspect", EXAMPLES / "three-spins.csv", tool=TOOL, qubit_zero="right")
        self.assertEqual(3, result["problem"]["qubits"])

    def test_an_error_carries_the_tools_own_message(self) -> None:
        with self.assertRaisesRegex(trotter_lcu.ToolError, r"^Line 1, column 9: the term is not Hermitian") as caught:
            trotter_lcu.call("inspect", "1 Z0  + 1j X0", tool=TOOL)
        self.assertEqual((2, None), (caught.exception.exit_code, caught.exception.result))

    def test_a_list_of_terms_is_one_observable(self) -> None:
        terms = [("ZII", 0.5), ("IIZ", 0.25)]
        result = trotter_lcu.call(
            "run", "X0 + 0 Z2", tool=TOOL, time=0.3, backend="exact", qubit_zero="left", observable=terms
        )
        (found,) = result["points"][0]["observables"]
        self.assertAlmostEqual(0.5 * math.cos(0.6) + 0.25, found["estimate"], places=9)
