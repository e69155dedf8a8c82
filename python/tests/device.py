"""Stands in for a device: runs OpenQASM 2 on dense NumPy matrices, and samples counts with bit 0 leftmost."""

import re

import numpy as np

PAULIS = {"x": np.array([[0, 1], [1, 0]]), "y": np.array([[0, -1j], [1j, 0]]), "z": np.diag([1, -1])}
GATES = {
    **PAULIS,
    "h": np.array([[1, 1], [1, -1]]) / np.sqrt(2),
    "s": np.diag([1, 1j]),
    "sdg": np.diag([1, -1j]),
    "cx": np.eye(4)[[0, 1, 3, 2]],
}


def matrix(gate):
    rotation = re.fullmatch(r"r([xyz])\((.*)\)", gate)
    if rotation is None:
        return GATES[gate]
    half_angle = float(rotation[2]) / 2
    return np.cos(half_angle) * np.eye(2) - 1j * np.sin(half_angle) * PAULIS[rotation[1]]


def to_front(state, qubits):
    """A matrix with a row for each basis state of these qubits."""
    return np.moveaxis(state, qubits, range(len(qubits))).reshape(2 ** len(qubits), -1)


def counts(circuit, random):
    width = int(re.search(r"qreg q\[(\d+)\]", circuit.text)[1])
    state = np.zeros([2] * width, dtype=complex)
    state.flat[0] = 1
    measured = []
    for gate, operands in re.findall(r"^(\S+) (q\[.*);", circuit.text, flags=re.MULTILINE):
        qubits = [int(index) for index in re.findall(r"q\[(\d+)\]", operands)]
        if gate == "measure":
            measured += qubits
        elif gate != "qreg":
            turned = (matrix(gate) @ to_front(state, qubits)).reshape(state.shape)
            state = np.moveaxis(turned, range(len(qubits)), qubits)

    chances = (abs(to_front(state, measured)) ** 2).sum(axis=1)
    seen = random.multinomial(circuit.shots, chances / chances.sum())
    return {f"{outcome:0{len(measured)}b}": count for outcome, count in enumerate(seen)}
