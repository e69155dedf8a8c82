using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.QuantumKernels.Qir;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Circuits.Compilation;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Tests.Reference;
using TrotterLcu.Tests.Simulation.FullState;

namespace TrotterLcu.Tests.Sampling.Circuits.Compilation;

/// <summary>
/// Compiled circuits against the rotations that they stand for: as dense matrices, as Q#, and as exported files.
/// </summary>
public class CnotCompilerTests
{
    [Theory]
    [InlineData("XX YY ZZ", 3)]
    [InlineData("ZZ XX YY", 3)]
    [InlineData("YY XX ZZ", 3)]
    [InlineData("XIY ZIZ YIX", 3)]
    [InlineData("XZ ZY YX", 3)]
    [InlineData("XX YY", 2)]
    [InlineData("ZY XZ", 2)]
    [InlineData("XX XY", 4)]
    [InlineData("XZZX YZZY", 8)]
    [InlineData("ZZZ ZZZ", 4)]
    public void BondsAndNeighbouringLaddersTakeFewCnots(string labels, int cnots)
    {
        PauliRotation[] rotations =
        [
            .. labels
                .Split(' ')
                .Select((label, k) => new PauliRotation(PauliString.FromLabel(label), 0.3 - (0.55 * k))),
        ];
        CompiledGate[] gates = CnotCompiler.Compile(rotations);
        Assert.Equal(cnots, gates.Sum(gate => gate.Count.Cnots));
        AssertEqualUpToPhase(Dense.Product(rotations, 4), Unitary(gates, 4));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void RandomRotationsKeepTheirProduct(int seed)
    {
        PauliRotation[] rotations =
        [
            .. RandomCircuits.Rotations(new Random(seed), 4, runs: 25).Where(rotation => !rotation.Pauli.IsIdentity),
        ];
        AssertEqualUpToPhase(Dense.Product(rotations, 4), Unitary(CnotCompiler.Compile(rotations), 4));
    }

    [Theory]
    [InlineData("suzuki", 1, false)]
    [InlineData("suzuki", 2, false)]
    [InlineData("omelyan", 2, true)]
    [InlineData("ostmeyer", 4, true)]
    public void ANetworkAppliesItsFormulaWithFewerCnotsThanLadders(string name, int order, bool finishesBlocks)
    {
        PauliSum h = RandomHamiltonian.Create(order, 5, 60);
        Layout layout = Layering.AsGiven(h).AsNetwork(finishesBlocks);
        var formula = new ProductFormula(layout, SchemeList.OfOrder(order).Single(scheme => scheme.Name == name));
        TrotterSchedule schedule = formula.Schedule(new Step(0.7, 1));
        Assert.Equal(h.Terms.ToHashSet(), layout.FormulaTerms.ToHashSet());
        AssertEqualUpToPhase(Dense.Segment(schedule, 5), Unitary(schedule.Network!, 5));
        Assert.Equal(formula.Cnots(1), schedule.Network!.Sum(gate => gate.Count.Cnots));
        Assert.InRange(
            formula.Cnots(1),
            1,
            0.6 * GateCount.OfRotations(schedule.Core.Select(gate => gate.Pauli)).Cnots
        );
    }

    [Theory]
    [InlineData(true, "trotter", CircuitKind.AncillaFree)]
    [InlineData(true, "dyson", CircuitKind.AncillaFree)]
    [InlineData(true, "dyson", CircuitKind.Hadamard)]
    [InlineData(false, "trotter", CircuitKind.AncillaFree)]
    [InlineData(false, "cluster", CircuitKind.Hadamard)]
    [InlineData(false, "split", CircuitKind.Hadamard)]
    public void TheExportedCircuitIsThatOfTheRotationsAndHasTheCountedCnots(bool chain, string method, CircuitKind kind)
    {
        PauliSum h = chain ? Models.Heisenberg(4) : RandomHamiltonian.Create(5, 4, 14);
        var options = new PlanOptions
        {
            Method = method,
            Circuit = kind,
            Order = 2,
            Segments = 3,
            MaxLcuOneNorm = 3,
            Cost = GateCost.Cnots,
        };
        Plan plan = new Planner(
            h,
            method == "split" ? options with { Method = "ptsc", TrotterTerms = 9 } : options
        ).Plan(chain ? 1 : 0.3);
        var start = ProductState.Parse("+r1l", 4);
        Ket expected = Ket.Build.Dense(
            new FullStateBackend().Amplitudes(plan.Circuits with { Cost = CostModel.Rotations }, start, 5, 0)
        );

        var program = new QSharpProgram(plan.Circuits, start, 5, 0, 1);
        AssertEqualUpToPhase(
            expected.ToColumnMatrix(),
            Ket.Build.Dense(QSharpShot.RunAll(program, null, 1).Single().Amplitudes).ToColumnMatrix()
        );

        string qir = Export.Qdk.Compile(program.EntryPoint(PauliString.FromLabel("ZZZZ")), QirProfile.Base);
        double Calls(string gates) => Regex.Count(qir, $"call void @__quantum__qis__({gates})__body");
        GateCount counted = GateCounter.Count(plan.Circuits, 5, 0);
        Assert.Equal(
            (counted.Rotations, counted.Cnots),
            (Calls("rx|ry|rz|rxx|ryy|rzz"), Calls("cx|cy|cz") + (2 * Calls("rxx|ryy|rzz")))
        );
        Assert.InRange(
            counted.Cnots,
            1,
            GateCounter.Count(plan.Circuits with { Cost = CostModel.Rotations }, 5, 0).Cnots - 1
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ThePublicGatesKeepTheBoundOfTheOrderInWhichTheyRun(bool chain)
    {
        PauliSum h = chain ? Models.Heisenberg(4) : RandomHamiltonian.Create(6, 4, 20);
        Plan plan = new Planner(
            h,
            new PlanOptions
            {
                Method = "trotter",
                TargetError = 0.02,
                Cost = GateCost.Cnots,
            }
        ).Plan(0.8);
        SampledCircuit circuit = plan.Draw(ProductState.Parse("+r1l", 4), PauliString.Identity, 0, 0);
        Ket state = DenseBackend.Run(circuit, _ => 1).State;
        Ket exact = Dense.Evolution(h, 0.8) * Dense.State("+r1l");
        Assert.InRange(Math.Sqrt(2 - (2 * state.ConjugateDotProduct(exact).Magnitude)), 1e-6, plan.Summary.ErrorBound);
        Assert.Equal(plan.Summary.Cnots, circuit.Gates.Sum(gate => GateCount.Of(gate).Cnots));
        Assert.InRange(
            plan.Summary.Cnots,
            1,
            0.55 * new Planner(h, plan.Options with { Cost = GateCost.Rotations }).Plan(0.8).Summary.Cnots
        );
    }

    // An entangler of A ⊗ B is (1 + A + B − AB)/2.
    private static Operator Unitary(IEnumerable<CompiledGate> gates, int qubits)
    {
        Operator Matrix(CompiledGate gate)
        {
            if (gate.Kind != CompiledGate.Role.Entangler)
            {
                return Dense.Rotation(gate.Pauli, gate.Angle, qubits);
            }

            Operator[] ends =
            [
                .. gate.Pauli.Factors().Select(end => Dense.Pauli(PauliString.On(end.Qubit, end.Letter), qubits)),
            ];
            return (Dense.Identity(qubits) + ends[0] + ends[1] - (ends[0] * ends[1])) / 2;
        }

        return gates.Aggregate(Dense.Identity(qubits), (earlier, gate) => Matrix(gate) * earlier);
    }

    private static void AssertEqualUpToPhase(Operator expected, Operator actual)
    {
        Complex overlap = (actual.ConjugateTranspose() * expected).Trace();
        Assert.InRange((expected - (actual * (overlap / overlap.Magnitude))).FrobeniusNorm(), 0, 1e-10);
    }

    [Fact]
    public void StepsWithNoCnotAreNotTakenToBeFree()
    {
        PauliSum h = PauliSum.Parse("Z0 + 0.8 Z1 + 0.01 X0 X1 + 0.002 Y0 Y1 + 0.001 X0");
        Assert.InRange(
            new Planner(h, new PlanOptions { Cost = GateCost.Cnots, TrotterTerms = 2 }).Plan(5).Summary.Segments,
            1,
            100
        );
    }
}
