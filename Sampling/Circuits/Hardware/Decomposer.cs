using System.Numerics;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Routing;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Hardware;

/// <summary>
/// The one decomposition into hardware gates. Whatever counts, times, disturbs or writes gates derives from it. It
/// gives the very gates of the Q# operations, in their order, and a test holds it to what the QDK compiles.
/// </summary>
internal abstract class Decomposer
{
    // The factors of the string that is being decomposed. The buffer is reused, so that a gate allocates nothing.
    private readonly List<(int Qubit, char Letter)> factors = [];

    public BondGates Bonds { get; init; }

    /// <summary>A rotation or a Pauli. A reader that can take it whole overrides this.</summary>
    public virtual void Apply(Gate gate)
    {
        Load(gate.Pauli);
        if (!gate.IsRotation)
        {
            ApplyPauli(gate.Phase, gate.Control);
        }
        else if (factors.Count == 0)
        {
            ApplyPhase(gate.Angle, gate.Control);
        }
        else if (gate.Control is null && IsBond() && Bonds != BondGates.None)
        {
            RotateBond(gate.Angle);
        }
        else
        {
            RotateByParity(gate.Angle, gate.Control);
        }
    }

    public void Apply(ReadOnlySpan<CompiledGate> gates)
    {
        foreach (CompiledGate gate in gates)
        {
            if (gate.Kind == CompiledGate.Role.Rotation)
            {
                Apply(Gate.Rotation(gate.Pauli, gate.Angle));
                continue;
            }

            Load(gate.Pauli);
            TurnToZ();
            if (gate.Kind == CompiledGate.Role.Entangler)
            {
                Take(new HardwareGate(GateName.Cz, factors[0].Qubit, factors[1].Qubit));
            }
            else
            {
                Take(new HardwareGate(gate.Angle > 0 ? GateName.S : GateName.Sdg, factors[0].Qubit));
            }

            TurnBack();
        }
    }

    /// <summary>Flips a qubit outside the string where the string is −1.</summary>
    public void FlipWhereOdd(PauliString pauli, int target)
    {
        Load(pauli);
        TurnToZ();
        for (int k = 0; k < factors.Count; k++)
        {
            Take(new HardwareGate(GateName.Cx, factors[k].Qubit, target));
        }

        TurnBack();
    }

    /// <summary>A rotation or a Pauli, on a device's couplings if there is a router.</summary>
    public void Apply(Gate gate, Router? router)
    {
        if (router?.Route(gate) is [_, ..] route)
        {
            Apply(route);
        }
        else
        {
            Apply(gate);
        }
    }

    /// <summary>Takes |0…0⟩ to the state.</summary>
    public void Prepare(StartState start, Router? router = null)
    {
        foreach ((int qubit, (char axis, bool isNegative)) in start.Product.Eigenstates().Index())
        {
            if (isNegative)
            {
                Take(new HardwareGate(GateName.X, qubit));
            }

            Load(PauliString.On(qubit, axis));
            TurnBack();
        }

        foreach (Gate gate in start.Gates)
        {
            Apply(gate, router);
        }
    }

    /// <summary>Measures each qubit of the basis in its letter, and resets it.</summary>
    public virtual void Measure(PauliString basis)
    {
        Load(basis);
        TurnToZ();
        foreach ((int qubit, _) in factors)
        {
            Take(new HardwareGate(GateName.Measure, qubit));
        }
    }

    /// <summary>Receives each hardware gate in turn. It must not call back into this decomposer.</summary>
    public abstract void Take(HardwareGate gate);

    private void Load(PauliString pauli)
    {
        factors.Clear();
        for (int k = 0; k < pauli.WordCount; k++)
        {
            PauliWord word = pauli.Word(k);
            for (ulong bits = word.Support; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                factors.Add(((64 * word.Index) + bit, PauliString.Letter(word, bit)));
            }
        }
    }

    private bool IsBond() => factors.Count == 2 && factors[0].Letter == factors[1].Letter;

    // With no control a phase is global, and is left out.
    private void ApplyPhase(double angle, int? control)
    {
        if (control is int qubit)
        {
            Take(new HardwareGate(GateName.Rz, qubit, Angle: -angle));
        }
    }

    private void ApplyPauli(int phase, int? control)
    {
        if (control is int controlQubit && phase != 0)
        {
            ReadOnlySpan<GateName> powersOfS = [GateName.S, GateName.Z, GateName.Sdg];
            Take(new HardwareGate(powersOfS[phase - 1], controlQubit));
        }

        foreach ((int qubit, char letter) in factors)
        {
            // Y is S X S†.
            if (letter == 'Y')
            {
                Take(new HardwareGate(GateName.Sdg, qubit));
            }

            if (control is null)
            {
                Take(new HardwareGate(letter == 'Z' ? GateName.Z : GateName.X, qubit));
            }
            else
            {
                Take(new HardwareGate(letter == 'Z' ? GateName.Cz : GateName.Cx, control.Value, qubit));
            }

            if (letter == 'Y')
            {
                Take(new HardwareGate(GateName.S, qubit));
            }
        }
    }

    private void RotateBond(double angle)
    {
        var bond = new HardwareGate(GateName.Rzz, factors[0].Qubit, factors[1].Qubit, Angle: 2 * angle);
        if (Bonds == BondGates.OnlyZz || factors[0].Letter == 'Z')
        {
            TurnToZ();
            Take(bond);
            TurnBack();
        }
        else
        {
            Take(bond with { Name = factors[0].Letter == 'X' ? GateName.Rxx : GateName.Ryy });
        }
    }

    // CNOTs gather the string's parity on its first qubit. Only the Rz there takes the control.
    private void RotateByParity(double angle, int? control)
    {
        int target = factors[0].Qubit;
        TurnToZ();
        for (int k = 1; k < factors.Count; k++)
        {
            Take(new HardwareGate(GateName.Cx, factors[k].Qubit, target));
        }

        if (control is int qubit)
        {
            Take(new HardwareGate(GateName.Rz, target, Angle: angle));
            Take(new HardwareGate(GateName.Cx, qubit, target));
            Take(new HardwareGate(GateName.Rz, target, Angle: -angle));
            Take(new HardwareGate(GateName.Cx, qubit, target));
        }
        else
        {
            Take(new HardwareGate(GateName.Rz, target, Angle: 2 * angle));
        }

        for (int k = factors.Count - 1; k >= 1; k--)
        {
            Take(new HardwareGate(GateName.Cx, factors[k].Qubit, target));
        }

        TurnBack();
    }

    private void TurnToZ()
    {
        foreach ((int qubit, char letter) in factors)
        {
            if (letter == 'Y')
            {
                Take(new HardwareGate(GateName.Sdg, qubit));
            }

            if (letter != 'Z')
            {
                Take(new HardwareGate(GateName.H, qubit));
            }
        }
    }

    private void TurnBack()
    {
        for (int k = factors.Count - 1; k >= 0; k--)
        {
            (int qubit, char letter) = factors[k];
            if (letter != 'Z')
            {
                Take(new HardwareGate(GateName.H, qubit));
            }

            if (letter == 'Y')
            {
                Take(new HardwareGate(GateName.S, qubit));
            }
        }
    }
}
