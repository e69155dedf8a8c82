using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.States;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>Writes an operation as our own gates, up to a global phase and with no qubit beyond its own.</summary>
/// <remarks>
/// Stored runs hash these gates, so the constructions must stay as they are. They are the QDK's, so that a new shard
/// merges with those of release 0.2.0. Several controls are collected in further qubits, which
/// <see cref="BorrowedQubits"/> then takes out again.
/// </remarks>
internal sealed class Decomposition
{
    private const int AngleBits = 53;

    private readonly List<Gate> gates;
    private readonly int firstBorrowed;
    private readonly List<QirInstruction> pending = [];
    private int borrowed;

    private Decomposition(List<Gate> gates, int firstBorrowed)
    {
        this.gates = gates;
        this.firstBorrowed = firstBorrowed;
    }

    public static void Append(Operation operation, List<Gate> gates)
    {
        var decomposition = new Decomposition(gates, operation.Qubits.DefaultIfEmpty().Max() + 1);
        decomposition.Write(operation);
        decomposition.Flush();
    }

    /// <summary>The angle in [0, 2π), to 53 bits. A rotation by it differs at most by its sign.</summary>
    public static double Reduced(double angle)
    {
        double unit = Math.ScaleB(Math.Tau, -AngleBits);
        double remainder = angle % Math.Tau;
        double positive = remainder < 0 ? remainder + Math.Tau : remainder;
        return positive >= Math.Tau ? 0 : Math.Round(positive / unit, MidpointRounding.AwayFromZero) * unit;
    }

    private static string InverseOf(string gate) =>
        gate switch
        {
            "s" or "t" => gate + "dg",
            "sdg" or "tdg" => gate[..1],
            _ => gate,
        };

    private static bool AreMany(int[] controls) => controls.Length > BorrowedQubits.MostControls;

    private void Write(Operation operation)
    {
        int[] controls = operation.Controls;
        int[] targets = operation.Targets;
        int sign = operation.IsInverse ? -1 : 1;
        double angle = sign * operation.Angle;
        switch (operation.Name)
        {
            case "gphase" when controls.Length == 0:
                break;
            case "gphase":
                Phase(controls[..^1], controls[^1], angle);
                break;
            case "rx" or "ry" or "rz" or "p" when controls.Length == 0:
                Emit(operation.Name == "p" ? "rz" : operation.Name, targets, sign * Reduced(operation.Angle));
                break;
            case "sx" when controls.Length == 0 && operation.IsInverse:
                Emit("x", targets);
                Emit("sx", targets);
                break;
            case string name when controls.Length == 0:
                Emit(operation.IsInverse ? InverseOf(name) : name, targets);
                break;
            case "swap":
                Emit("cx", targets);
                Flip([.. controls, targets[1]], targets[0]);
                Emit("cx", targets);
                break;
            default:
                WriteControlled(operation.Name, controls, targets[0], sign, angle);
                break;
        }
    }

    private void WriteControlled(string name, int[] controls, int target, int sign, double angle)
    {
        if (name is "y" or "z" && controls is [int control])
        {
            Emit("c" + name, [control, target]);
            return;
        }

        // Each gate is an X, an S or a rotation about Z in another basis.
        string[] basis = name switch
        {
            "y" => ["sdg"],
            "z" or "sx" or "rx" => ["h"],
            "h" => ["s", "h", "t"],
            "ry" => ["sdg", "h"],
            _ => [],
        };
        Action core = name switch
        {
            "x" or "y" or "z" or "h" => () => Flip(controls, target),
            "s" or "sx" => () => QuarterTurn(controls, target, sign),
            "t" => () => EighthTurn(controls, target, sign),
            "p" => () => Phase(controls, target, angle),
            _ => () => RotateZ(controls, target, angle),
        };
        InBasis(basis, target, core);
    }

    private void Flip(int[] controls, int target)
    {
        if (AreMany(controls))
        {
            InBasis(["h"], target, () => Phase(controls, target, Math.PI));
            return;
        }

        Collect(controls, into: 2, few => Emit(few.Length == 1 ? "cx" : "ccx", [.. few, target]));
    }

    /// <summary>
    /// S or its inverse. The last control and the target each take half of it, and their parity gives one back.
    /// </summary>
    private void QuarterTurn(int[] controls, int target, int sign)
    {
        if (AreMany(controls))
        {
            Phase(controls, target, sign * Math.PI / 2);
            return;
        }

        Collect(controls, into: 2, few =>
            InOrder(
                sign,
                () => EighthTurn(few[..^1], few[^1], sign),
                () => EighthTurn(few[..^1], target, sign),
                () => Flip(few, target),
                () => EighthTurn(few[..^1], target, -sign),
                () => Flip(few, target)
            )
        );
    }

    /// <summary>T or its inverse, in the same way.</summary>
    private void EighthTurn(int[] controls, int target, int sign)
    {
        if (controls.Length == 0)
        {
            Emit(sign > 0 ? "t" : "tdg", [target]);
            return;
        }

        if (AreMany(controls))
        {
            Phase(controls, target, sign * Math.PI / 4);
            return;
        }

        double half = sign * Math.PI / 8;
        Collect(controls, into: 1, control =>
            InOrder(
                sign,
                () => Emit("rz", control, half),
                () => Emit("rz", [target], half),
                () => Flip(control, target),
                () => Emit("rz", [target], -half),
                () => Flip(control, target)
            )
        );
    }

    /// <summary>A controlled phase is a controlled rotation about Z, and half that phase on the controls.</summary>
    private void Phase(int[] controls, int target, double angle)
    {
        for (; controls.Length > 0; (controls, target) = (controls[..^1], controls[^1]))
        {
            angle /= 2;
            RotateZ(controls, target, Reduced(angle));
            RotateZ(controls, target, Reduced(angle));
        }

        Emit("rz", [target], Reduced(angle));
    }

    private void RotateZ(int[] controls, int target, double angle)
    {
        if (AreMany(controls))
        {
            InBasis(["h", "s"], target, () =>
            {
                Flush();
                gates.AddRange(ControlledGates.RotationY(angle / 2, controls, target));
                Circuit.RequireRoom(gates.Count);
            });
            return;
        }

        Collect(controls, into: 1, control =>
        {
            Emit("rz", [target], angle / 2);
            Flip(control, target);
            Emit("rz", [target], -angle / 2);
            Flip(control, target);
        });
    }

    /// <summary>Acts with at most so many controls, which are all 1 exactly where the given ones are.</summary>
    private void Collect(int[] controls, int into, Action<int[]> act)
    {
        if (controls.Length <= into)
        {
            act(controls);
            return;
        }

        List<int[]> toffolis = [];
        int And(int first, int second)
        {
            toffolis.Add([first, second, firstBorrowed + borrowed++]);
            Emit("ccx", toffolis[^1]);
            return toffolis[^1][2];
        }

        // Pairs are joined in a tree. An odd control waits until the end.
        int[] odd = int.IsOddInteger(controls.Length) ? [controls[^1]] : [];
        var queue = new Queue<int>(controls[..^odd.Length]);
        while (queue.Count > Math.Max(1, into - odd.Length))
        {
            queue.Enqueue(And(queue.Dequeue(), queue.Dequeue()));
        }

        int[] left = [.. odd, .. queue.Reverse()];
        act(left.Length > into ? [And(left[0], left[1])] : left);
        for (int k = toffolis.Count - 1; k >= 0; k--)
        {
            Emit("ccx", toffolis[k]);
        }
    }

    private static void InOrder(int sign, params Action[] steps)
    {
        foreach (Action step in sign > 0 ? steps : steps.Reverse())
        {
            step();
        }
    }

    private void InBasis(string[] basis, int qubit, Action act)
    {
        foreach (string gate in basis)
        {
            Emit(gate, [qubit]);
        }

        act();
        foreach (string gate in basis.Reverse())
        {
            Emit(InverseOf(gate), [qubit]);
        }
    }

    private void Emit(string name, int[] qubits, double? angle = null) =>
        pending.Add(new QirInstruction(name, qubits, angle));

    private void Flush()
    {
        gates.AddRange(
            BorrowedQubits.Eliminate(pending, firstBorrowed)
                ?? throw new InvalidOperationException("A decomposition did not return the qubits that it borrowed.")
        );
        pending.Clear();
    }
}
