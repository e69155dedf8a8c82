using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Expressions;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>Turns the call of a gate, with its modifiers and on each qubit of its registers, into operations.</summary>
/// <param name="runBody">Runs a gate's statements.</param>
internal sealed class GateCalls(
    Execution execution,
    Circuit circuit,
    Evaluator evaluator,
    Scope globals,
    Action<Statement.Block, Scope> runBody
)
{
    private readonly Dictionary<string, Statement.GateDefinition> defined = [];

    // How many of the calls that are running have a control or a fractional power, under which a phase shows.
    private int callsThatShowPhase;

    public void Define(Statement.GateDefinition gate) =>
        InputException.ThrowUnless(defined.TryAdd(gate.Name, gate), $"the gate '{gate.Name}' is defined twice.");

    public void Apply(Statement.Call call, Scope scope)
    {
        Statement.GateDefinition gate = Find(call);
        double[] angles = [.. call.Arguments.Select(argument => evaluator.FiniteReal(argument, scope))];
        (List<bool> controlValues, List<double> powers) = Read(call.Modifiers, scope);
        Value.Qubits[] operands = [.. call.Operands.Select(operand => evaluator.Evaluate(operand, scope).AsQubits())];
        execution.MoveTo(call.Position);
        RequireCount(call.Name, "parameter", gate.Parameters.Length, angles.Length);

        // A global phase may name the qubits that it is thought to belong to.
        int wanted = controlValues.Count + gate.Qubits.Length;
        int given = gate.Qubits is [] ? Math.Min(operands.Length, wanted) : operands.Length;
        RequireCount(call.Name, "qubit", wanted, given);

        int showsPhase = controlValues.Count > 0 || !powers.All(double.IsInteger) ? 1 : 0;
        callsThatShowPhase += showsPhase;
        NoteDisputedPhase(gate);
        foreach (int[] qubits in Broadcast(operands))
        {
            (int, bool)[] controls = [.. qubits.Zip(controlValues)];
            int[] targets = qubits[controls.Length..wanted];

            // Release 0.2.0 applied a controlled rotation as two halves, and stored runs hash the gates.
            bool isHalved =
                controls.Length > 0
                && gate is { Body: null, Name: "rx" or "ry" or "rz" }
                && powers.All(double.IsInteger);
            double[] parameters = isHalved ? [Decomposition.Reduced(angles[0] / 2)] : angles;
            List<Operation> operations = powers.Aggregate(Expand(gate, parameters, targets), Power);
            if (controls.Length > 0)
            {
                execution.Step((long)operations.Count * controls.Length);
                operations = Operation.Controlled(operations, controls);
            }

            circuit.Add(isHalved ? [.. operations, .. operations] : operations);
        }

        callsThatShowPhase -= showsPhase;
    }

    public void Apply(Statement.Unitary unitary, Scope scope)
    {
        Complex Entry(Expression entry) => evaluator.Evaluate(entry, scope, wantsReal: true).AsComplex();

        Complex[][] rows = [.. unitary.Rows.Select(row => row.Select(Entry).ToArray())];
        int[] qubits = evaluator.QubitsOf(unitary.Operands, scope);
        execution.MoveTo(unitary.Position);
        RequireDistinct(qubits);
        circuit.Add(DenseGate.FromRows(rows, [.. qubits.Reverse()]));
    }

    private static void RequireCount(string gate, string noun, int wanted, int given)
    {
        if (given != wanted)
        {
            throw new InputException(
                $"'{gate}' takes {wanted} {noun}{(wanted == 1 ? "" : "s")} here, but is given {given}."
            );
        }
    }

    private static void RequireDistinct(int[] qubits)
    {
        if (qubits.Length > 1 && qubits.Distinct().Count() < qubits.Length)
        {
            throw new InputException("the gate is given one qubit twice.");
        }
    }

    /// <summary>
    /// The program's own gate comes first, from the end of its definition on. So none can call itself.
    /// </summary>
    private Statement.GateDefinition Find(Statement.Call call)
    {
        Statement.GateDefinition? own = execution.IsInLibrary ? null : defined.GetValueOrDefault(call.Name);
        bool isOwn = own is not null && own.End <= call.Position;
        if (isOwn && own!.Body is not null)
        {
            return own;
        }

        if (GateLibrary.Find(call.Name) is { } builtIn)
        {
            return builtIn;
        }

        throw new InputException(
            (own, isOwn) switch
            {
                (null, _) => $"there is no gate '{call.Name}'.",
                (_, true) => $"the gate '{call.Name}' is opaque, so what it does is not known.",
                _ => $"the gate '{call.Name}' is used before its definition ends. A gate cannot call itself.",
            }
        );
    }

    /// <summary>
    /// The value that each control must have, and the powers from the innermost. Controls commute with these.
    /// </summary>
    private (List<bool> ControlValues, List<double> Powers) Read(Modifier[] modifiers, Scope scope)
    {
        List<bool> controlValues = [];
        List<double> powers = [];
        foreach ((string name, Expression? argument) in modifiers)
        {
            switch (name, argument)
            {
                case ("inv", null):
                    powers.Add(-1);
                    break;
                case ("pow", not null):
                    powers.Add(evaluator.FiniteReal(argument, scope));
                    break;
                case ("ctrl" or "negctrl", _):
                    int count = argument is null ? 1 : evaluator.Evaluate(argument, scope).AsSmallInteger();
                    InputException.ThrowUnless(count >= 0, $"there cannot be {count} controls.");
                    execution.Step(count);
                    controlValues.AddRange(Enumerable.Repeat(name == "ctrl", count));
                    break;
                default:
                    throw new InputException("write 'inv @' with no argument, and 'pow(2) @' with one.");
            }
        }

        powers.Reverse();
        return (controlValues, powers);
    }

    private void NoteDisputedPhase(Statement.GateDefinition gate)
    {
        if (callsThatShowPhase > 0 && !execution.IsInLibrary && gate is { IsBuiltIn: true, Name: "U" or "u2" or "u3" })
        {
            execution.NoteOnce(
                $"the global phase of {gate.Name} matters under a control or a fractional power. "
                    + "It is Qiskit's, which differs from that of OpenQASM 3's specification."
            );
        }
    }

    /// <summary>
    /// The qubits of each application. Registers go side by side, and a single qubit is used every time.
    /// </summary>
    private IEnumerable<int[]> Broadcast(Value.Qubits[] operands)
    {
        int? length = null;
        foreach (Value.Qubits register in operands.Where(operand => operand.IsRegister))
        {
            length ??= register.Indices.Length;
            InputException.ThrowUnless(
                register.Indices.Length == length,
                $"the gate's registers must have one size, but have {length} and {register.Indices.Length} qubits."
            );
        }

        for (int k = 0; k < (length ?? 1); k++)
        {
            execution.Step(operands.Length);
            int[] qubits = [.. operands.Select(operand => operand.Indices[operand.IsRegister ? k : 0])];
            RequireDistinct(qubits);
            yield return qubits;
        }
    }

    private List<Operation> Expand(Statement.GateDefinition gate, double[] angles, int[] targets)
    {
        if (gate.Body is null)
        {
            return [new Operation(gate.Name, targets, angles.SingleOrDefault())];
        }

        var scope = new Scope(gate.IsBuiltIn ? Scope.Constants : globals);
        foreach ((Lexeme name, double angle) in gate.Parameters.Zip(angles))
        {
            scope.Declare(name, new Value.Real(angle));
        }

        foreach ((Lexeme name, int qubit) in gate.Qubits.Zip(targets))
        {
            scope.Declare(name, new Value.Qubits([qubit], IsRegister: false));
        }

        (int position, bool wasInLibrary) = (execution.Position, execution.IsInLibrary);
        execution.IsInLibrary = gate.IsBuiltIn;
        List<Operation> operations = circuit.Record(() => runBody(gate.Body, scope));
        execution.IsInLibrary = wasInLibrary;
        execution.MoveTo(position);
        return operations;
    }

    private List<Operation> Power(List<Operation> operations, double power)
    {
        if (!double.IsInteger(power))
        {
            return DenseGate.Power(operations, power, execution);
        }

        Circuit.RequireRoom(operations.Count * Math.Abs(power));
        List<Operation> once = power < 0 ? Operation.Inverse(operations) : operations;
        int times = once.Count == 0 ? 0 : (int)Math.Abs(power);
        execution.Step((long)once.Count * times);
        return [.. Enumerable.Repeat(once, times).SelectMany(round => round)];
    }
}
