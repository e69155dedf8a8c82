"""Runs the examples of docs/python.md."""

import contextlib
import functools
import io
import re
import unittest
import unittest.mock

import trotter_lcu
from tool import EXAMPLES, TOOL


class ManualTests(unittest.TestCase):
    def test_the_pages_examples_run(self):
        page = (EXAMPLES.parent / "docs" / "python.md").read_text(encoding="utf-8")
        code = "\n".join(re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL))
        names = {"run_on_device": lambda text, shots: {"1": shots}}
        with_this_build = unittest.mock.patch(
            "trotter_lcu._commands.call", functools.partial(trotter_lcu.call, tool=TOOL, progress=False)
        )

        with with_this_build, contextlib.redirect_stdout(io.StringIO()) as output:
            exec(code, names)

        self.assertIn("OPENQASM 3", output.getvalue())
        signed_weight = sum(circuit.weight for circuit in names["made"])
        self.assertAlmostEqual(-signed_weight, names["result"].estimates[0, 0], places=9)
