"""Calls the trotter-lcu tool from Python. Copy this file beside your script; it needs only the standard library.

    import trotter_lcu

    result = trotter_lcu.call("run", hamiltonian, state="neel", time=1, observable=["Z0", "Z{i} Z{i+1}"])
    print(result["points"][0]["observables"][0]["estimate"])

An operator may come from OpenFermion, Qiskit, PennyLane, Cirq or pytket, or be text such as "0.5 X0 X1 - 0.3 Z0".
"""

from __future__ import annotations

import json
import os
import subprocess
import warnings
from collections.abc import Sequence
from typing import Any

__all__ = ["ToolError", "ToolNote", "call", "printed"]


class ToolError(RuntimeError):
    """The tool failed. The message is its own, and `result` holds any points that it had finished."""

    def __init__(self, message: str, exit_code: int, result: dict[str, Any] | None) -> None:
        super().__init__(message)
        self.exit_code = exit_code
        self.result = result


class ToolNote(UserWarning):
    """An assumption that the tool made, such as the qubit order of a label."""


def printed(operator: object) -> str:
    """The operator's printed form, with every digit where its library offers that."""
    # Qiskit's str() keeps 8 decimals and at most 1000 coefficients, and Cirq's keeps 3 decimals.
    to_list = getattr(operator, "to_list", None)
    if callable(to_list):
        return repr(to_list())
    if type(operator).__module__.split(".")[0] == "cirq":
        return repr(operator)
    return str(operator)


def call(
    command: str,
    hamiltonian: object = None,
    *,
    tool: Sequence[str] = ("trotter-lcu",),
    **options: object,
) -> dict[str, Any]:
    """Runs a command such as "plan" or "run", and returns its JSON.

    `hamiltonian` is an operator, or a `pathlib.Path` to a file. Leave it out to use `model=`.
    Each keyword is an option, with _ for -. True gives a flag, and a list repeats the option.
    `tool` is the command line that starts the tool.
    """
    arguments = [*tool, *command.split(), "--json"]
    standard_input = ""
    if isinstance(hamiltonian, os.PathLike):
        arguments += _arguments("hamiltonian", hamiltonian)
    elif hamiltonian is not None:
        arguments += _arguments("hamiltonian", "-")
        standard_input = printed(hamiltonian)
    for name, value in options.items():
        arguments += _arguments(name, value)

    process = subprocess.run(arguments, input=standard_input, capture_output=True, encoding="utf-8", check=False)
    failure = []
    for line in process.stderr.splitlines():
        kind, _, message = line.partition(": ")
        if kind in ("note", "warning"):
            warnings.warn(message, ToolNote, stacklevel=2)
        elif kind != "status":
            failure.append(message if kind == "error" else line)

    if process.returncode != 0:
        explanation = "\n".join(failure).strip() or f"The tool ended with the code {process.returncode}."
        raise ToolError(explanation, process.returncode, _partial_result(process.stdout))
    result: dict[str, Any] = json.loads(process.stdout)
    return result


def _arguments(name: str, value: object) -> list[str]:
    option = "--" + name.replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [option]
    if isinstance(value, (list, tuple)):
        return [argument for item in value for argument in _arguments(name, item)]

    # Joined by =, a value that starts with a minus is not taken for an option.
    text = os.fspath(value) if isinstance(value, os.PathLike) else printed(value)
    return [f"{option}={text}"]


def _partial_result(output: str) -> dict[str, Any] | None:
    try:
        result: dict[str, Any] = json.loads(output)
    except json.JSONDecodeError:
        return None
    return result
