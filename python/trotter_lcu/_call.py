"""Calls the trotter-lcu tool from Python. It needs only the standard library, so it can be copied beside a script.

    import trotter_lcu

    result = trotter_lcu.call("run", hamiltonian, state="neel", time=1, observable=["Z0", "Z{i} Z{i+1}"])
    print(result["points"][0]["observables"][0]["estimate"])

An operator may come from OpenFermion, Qiskit, PennyLane, Cirq or pytket, or be a list of terms such as
[("ZII", 0.5), ("IIZ", 0.5)], or text such as "0.5 X0 X1 - 0.3 Z0".
"""

from __future__ import annotations

import json
import numbers
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any

__all__ = ["ToolError", "ToolNote", "call", "printed"]

_NAME = "trotter-lcu"
_HOW_TO_INSTALL = (
    "In a checkout of trotter-lcu, with the .NET 10 SDK and npm, run:\n"
    "    dotnet pack Host && dotnet tool install --global trotter-lcu --source artifacts"
)

# The tool obeys a signal within two seconds, and then saves its checkpoint.
_SECONDS_TO_STOP = 10

_OPERATOR_OPTIONS = ("observable", "correlate", "terms")
_SCHEDULE_OPTIONS = ("field", "coupling", "interaction")
_GRAPH_OPTIONS = ("graph", "connectivity")

# These options take several values as one word.
_SEPARATORS = {"time": ",", "rows": ",", "range": ",", "active_space": ",", "lattice": "x"}

# Linux refuses an argument of 128 kB.
_LONGEST_ARGUMENT = 100_000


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
        return repr(_plain(to_list()))
    if type(operator).__module__.split(".")[0] == "cirq":
        return repr(operator)
    return str(_plain(operator))


def call(
    command: str | Sequence[str],
    hamiltonian: object = None,
    *,
    tool: str | os.PathLike[str] | Sequence[str] = _NAME,
    progress: bool = True,
    **options: object,
) -> dict[str, Any]:
    """Runs a command such as "plan" or "run", and returns its JSON.

    `hamiltonian` is an operator, or the path of a file. Leave it out to use `model=`.
    Each keyword is an option, with _ for -. True gives a flag, and a list repeats the option.
    `tool` is the tool's path, or the words that start it. With `progress`, a long wait is shown on standard error.
    """
    words = command.split() if isinstance(command, str) else command
    program, *leading = [os.fspath(tool)] if isinstance(tool, (str, os.PathLike)) else tool
    with tempfile.TemporaryDirectory(prefix=_NAME) as folder:
        files = _Files(pathlib.Path(folder))
        arguments = [_find(program), *leading, *words, "--json"]
        standard_input = ""
        if isinstance(hamiltonian, os.PathLike) or (isinstance(hamiltonian, str) and os.path.isfile(hamiltonian)):
            arguments.append(f"--hamiltonian={os.fspath(hamiltonian)}")
        elif hamiltonian is not None:
            arguments.append("--hamiltonian=-")
            standard_input = printed(hamiltonian)
        for name, value in options.items():
            arguments += _arguments(name, _plain(value), files)

        output = files.write(".json", "")
        with open(files.write(".txt", standard_input)) as given, open(output, "w") as taken:
            exit_code, messages = _run(arguments, given, taken, progress)
        return _result(exit_code, messages, pathlib.Path(output).read_text(encoding="utf-8"))


class _Files:
    """Holds the inputs that the tool takes only as files."""

    def __init__(self, folder: pathlib.Path) -> None:
        self._folder = folder
        self._count = 0

    def write(self, extension: str, text: str) -> str:
        self._count += 1
        path = self._folder / f"input-{self._count}{extension}"
        path.write_text(text, encoding="utf-8")
        return str(path)


def _plain(value: object) -> Any:
    """The value with NumPy's arrays and numbers as Python's own, whose printed form has every digit."""
    if isinstance(value, (list, tuple)):
        items = [_plain(item) for item in value]
        return tuple(items) if isinstance(value, tuple) else items
    if isinstance(value, dict):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, (range, Iterator)):
        return _plain(list(value))
    to_list = getattr(value, "tolist", None)
    return to_list() if callable(to_list) else value


def _is_list(value: object) -> bool:
    return isinstance(value, (list, tuple))


def _is_numbers(value: Any) -> bool:
    return _is_list(value) and len(value) > 0 and all(isinstance(item, numbers.Number) for item in value)


def _is_term(value: Any) -> bool:
    """A label and its coefficient in either order, with or without a list of qubits."""
    return _is_list(value) and any(isinstance(part, numbers.Number) for part in value) and not _is_numbers(value)


def _is_table(value: Any) -> bool:
    return _is_list(value) and len(value) == 2 and all(_is_numbers(column) for column in value)


def _arguments(name: str, value: Any, files: _Files) -> list[str]:
    option = "--" + name.replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [option]

    texts = _texts(name, value, files)
    if name == "observable":
        texts = [files.write(".txt", text) if len(text) > _LONGEST_ARGUMENT else text for text in texts]

    # Joined by =, a value that starts with a minus is not taken for an option.
    return [f"{option}={text}" for text in texts]


def _texts(name: str, value: Any, files: _Files) -> list[str]:
    """The option's value, once for each time that the option is to be given."""
    if isinstance(value, os.PathLike):
        return [os.fspath(value)]
    if name == "counts" and isinstance(value, (dict, list)):
        return [files.write(".json", json.dumps(value))]
    if name == "state" and type(value).__name__ == "Statevector":
        # Its own printed form drops digits. The name tells the tool the order of its qubits.
        return [files.write(".txt", f"Statevector({_plain(value.data)!r})")]
    if name in _GRAPH_OPTIONS and not isinstance(value, str):
        return [files.write(".txt", str(value))]
    if not _is_list(value):
        return [printed(value)]

    if name in _SEPARATORS:
        return [_SEPARATORS[name].join(str(item) for item in value)]
    if name == "state":
        return [files.write(".txt", repr(list(value)))]
    if name in _SCHEDULE_OPTIONS:
        return [_schedule(value, files)]
    if name == "drive" and _is_drive_pair(value):
        return [_drive(value[0], value[1], files)]
    if name in _OPERATOR_OPTIONS and _is_term(value):
        return [_terms([value])]
    if name in _OPERATOR_OPTIONS and len(value) > 0 and all(_is_term(item) for item in value):
        return [_terms(value)]
    if name in _OPERATOR_OPTIONS and _is_numbers(value):
        raise TypeError(f"{name} holds bare numbers. Give an operator, a list of terms, or a list of those.")
    return [text for item in value for text in _texts(name, item, files)]


def _is_drive_pair(value: Any) -> bool:
    """A schedule and an operator, as opposed to two drives."""
    if not isinstance(value, tuple) or len(value) != 2:
        return False
    first = value[0]
    if isinstance(first, str):
        return ":" not in first
    return not isinstance(first, tuple) or all(_is_numbers(column) for column in first)


def _drive(schedule: Any, operator: object, files: _Files) -> str:
    if isinstance(operator, os.PathLike):
        operator = os.fspath(operator)
    elif not isinstance(operator, str):
        operator = files.write(".txt", printed(operator))
    return f"{_schedule(schedule, files)} : {operator}"


def _terms(terms: Iterable[Any]) -> str:
    listed = [tuple(term) for term in terms]
    if any(sum(isinstance(part, str) for part in term) != 1 for term in listed):
        raise TypeError(f"A term must have one label and one coefficient, as in ('ZII', 0.5), but got {listed}.")
    return repr(listed)


def _schedule(schedule: Any, files: _Files) -> str:
    if not _is_list(schedule):
        return str(schedule)
    if not _is_table(schedule) or len(schedule[0]) != len(schedule[1]):
        raise TypeError("A schedule is text such as 'cos(t)', or a pair (times, values) of two equally long arrays.")
    return files.write(".csv", "".join(f"{time!r},{value!r}\n" for time, value in zip(*schedule)))


def _find(program: str) -> str:
    # A notebook's server often lacks the folder of .NET's tools on its path.
    found = shutil.which(program) or shutil.which(program, path=pathlib.Path.home() / ".dotnet" / "tools")
    if found is None:
        raise FileNotFoundError(f"The program '{program}' was not found. {_HOW_TO_INSTALL}")
    return found


def _run(arguments: list[str], given: IO[str], taken: IO[str], progress: bool) -> tuple[int, list[str]]:
    """Returns the exit code, and the lines of standard error other than status lines."""
    messages = []
    status = ""

    # In a session of its own the tool gets one signal, from us. A second would end it before it has saved.
    with subprocess.Popen(
        arguments, stdin=given, stdout=taken, stderr=subprocess.PIPE, encoding="utf-8", start_new_session=True
    ) as process:
        try:
            for line in process.stderr or []:
                if not line.startswith("status: "):
                    messages.append(line.rstrip("\n"))
                elif progress:
                    status = line.partition(": ")[2].rstrip().ljust(len(status))
                    print(f"\r{status}", end="", file=sys.stderr, flush=True)
            return process.wait(), messages
        except BaseException:
            _stop(process)
            raise
        finally:
            if status:
                print(f"\r{' ' * len(status)}\r", end="", file=sys.stderr, flush=True)


def _stop(process: subprocess.Popen[str]) -> None:
    process.terminate()
    try:
        process.communicate(timeout=_SECONDS_TO_STOP)
    finally:
        process.kill()


def _result(exit_code: int, messages: list[str], output: str) -> dict[str, Any]:
    failure = []
    for line in messages:
        kind, _, message = line.partition(": ")
        if kind in ("note", "warning"):
            # Python shows a warning only once for each place, which would hide it when a cell runs again.
            warnings.warn_explicit(message, ToolNote, filename=_NAME, lineno=0)
        else:
            failure.append(message if kind == "error" else line)

    if exit_code != 0:
        explanation = "\n".join(failure).strip() or f"The tool ended with the code {exit_code}."
        raise ToolError(explanation, exit_code, _partial_result(output))
    result: dict[str, Any] = json.loads(output)
    return result


def _partial_result(output: str) -> dict[str, Any] | None:
    try:
        result: dict[str, Any] = json.loads(output)
    except json.JSONDecodeError:
        return None
    return result
