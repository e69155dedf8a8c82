using System.Numerics;
using TrotterLcu.QuantumKernels.Hosting;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Sampling.Randomness;
using TrotterLcu.Simulation.Backends;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Circuits;

/// <summary>
/// The public gates of a circuit, run on dense matrices, against the mean operator and the Q# operations.
/// </summary>
public class SampledCircuitTests
{
    private const double Time = 0.95;

    private static readonly PauliSum TwoTerms = new([
        new(1, PauliString.FromLabel("XX")),
        new(1, PauliString.FromLabel("ZI")),
    ]);

    [Theory]
    [InlineData(CircuitKind.Hadamard)]
    [InlineData(CircuitKind.Reset)]
    [InlineData(CircuitKind.AncillaFree)]
    public void TheMeanValueIsTheTrueOneWherePlainTrotterFails(CircuitKind kind)
    {
        const int Shots = 4000;
        var options = new PlanOptions
        {
            Method = "dyson",
            Order = 1,
            Circuit = kind,
            Segments = 2,
            KeepTermOrder = true,
            MaxLcuOneNorm = 1.2,
        };
        Plan plan = new Planner(TwoTerms, options).Plan(Time);
        var observable = new PauliSum([new(1, PauliString.FromLabel("XY"))]);
        double total = 0;
        for (int shot = 0; shot < Shots; shot++)
        {
            SampledCircuit circuit = plan.Draw(ProductState.Parse("00", 2), PauliString.FromLabel("XY"), seed: 3, shot);
            total += circuit.ValueOf(
                observable,
                new DenseBackend().Run(circuit, RandomStream.Derive(1, shot), default)
            );
        }

        double Value(Operator evolution) => Dense.Expectation(Dense.Sum(observable, 2), evolution * Dense.State("00"));
        double truth = Value(Dense.Evolution(TwoTerms, Time));
        double tolerance = (3.5 * Math.Sqrt(plan.Summary.ShotOverhead / Shots)) + plan.Summary.BiasBound(1);
        Assert.Equal(truth, total / Shots, tolerance);
        Assert.InRange(
            Math.Abs(truth - Value(Dense.Segment(plan.Circuits.Stretches.Single().Schedule, 2).Power(2))),
            2 * tolerance,
            2
        );
    }

    [Theory]
    [InlineData("ncc", 1, 6)]
    [InlineData("ptsc", 2, 4)]
    [InlineData("ncc", 2, 1)]
    public void CoherentRoundsThatSucceedApplyTheMeanOperator(string method, int order, int terms)
    {
        var options = new PlanOptions
        {
            Method = method,
            Order = order,
            Circuit = CircuitKind.Coherent,
            Segments = 2,
            TargetError = 0.5,
        };
        Plan plan = new Planner(RandomHamiltonian.Create(3, 2, terms), options).Plan(0.65);
        SampledCircuit circuit = plan.Draw(ProductState.Parse("l-", 2), PauliString.Identity, 0, 0);
        Ket left = DenseBackend.Run(circuit, _ => 1).State;
        AssertEqualUpToPhase(Dense.Whole(plan.Circuits) * Dense.State("l-"), left.SubVector(0, 4));
    }

    [Theory]
    [InlineData(CircuitKind.Hadamard)]
    [InlineData(CircuitKind.AncillaFree)]
    public void APreparationsGatesAgreeInQSharpAndInTheSimulator(CircuitKind kind)
    {
        var start = new Entangled();
        var options = new PlanOptions
        {
            Method = "dyson",
            Order = 2,
            Circuit = kind,
            Segments = 2,
            MaxLcuOneNorm = 5,
        };
        CircuitFamily circuits = new Planner(Models.Heisenberg(3), options).Plan(0.6).Circuits;
        Complex[] qsharp = QSharpShot.RunAll(new QSharpProgram(circuits, start, 5, 0, 1), null, 1).Single().Amplitudes;
        AssertEqualUpToPhase(
            Ket.Build.Dense(qsharp),
            Ket.Build.Dense(new FullStateBackend().Amplitudes(circuits, start, 5, 0))
        );

        CircuitFamily nothing = new Planner(Models.Heisenberg(3), new PlanOptions()).Plan(0).Circuits;
        Ket expected = start.Gates.Aggregate(Dense.State("+r1"), (state, gate) => DenseBackend.Apply(gate, state));
        AssertEqualUpToPhase(expected, Ket.Build.Dense(new FullStateBackend().Amplitudes(nothing, start, 5, 0)));
    }

    [Fact]
    public void WhatACircuitCannotTellIsRefused()
    {
        Plan plan = new Planner(TwoTerms, new PlanOptions { Method = "trotter" }).Plan(Time);
        SampledCircuit circuit = plan.Draw(ProductState.Parse("00", 2), PauliString.On(0, 'Z'), 0, 0);
        PauliSum Sum(string label) => new([new(1, PauliString.FromLabel(label))]);
        Assert.Contains("X0", Assert.Throws<InputException>(() => circuit.ValueOf(Sum("X"), [1])).Message);
        Assert.Contains("Z0 Z1", Assert.Throws<InputException>(() => circuit.ValueOf(Sum("ZZ"), [1])).Message);
        Assert.Contains("is 0", Assert.Throws<InputException>(() => circuit.ValueOf(Sum("Z"), [0])).Message);
        Assert.Contains("2 outcomes", Assert.Throws<InputException>(() => circuit.ValueOf(Sum("Z"), [1, 1])).Message);
        Assert.Throws<InputException>(() => plan.Draw(ProductState.Parse("0", 1), PauliString.Identity, 0, 0));
    }

    [Theory]
    [InlineData(Math.PI / 4, 1, 0)]
    [InlineData(-3 * Math.PI / 2, 1, 0)]
    [InlineData(3 * Math.PI / 8, 0, 1)]
    [InlineData(0.785398, 0, 0)]
    [InlineData(1e-17, 0, 0)]
    public void OnlyExactMultiplesOfAnEighthTurnNeedNoSynthesis(double angle, int cliffords, int tGates)
    {
        GateCount count = GateCount.OfAngle(angle);
        Assert.Equal((1, cliffords, tGates), (count.Rotations, count.CliffordRotations, count.TRotations));
    }

    private static void AssertEqualUpToPhase(Ket expected, Ket actual)
    {
        Complex overlap = actual.ConjugateDotProduct(expected);
        Assert.InRange((expected - (actual * (overlap / overlap.Magnitude))).L2Norm(), 0, 1e-10);
    }

    private sealed class Entangled : StartState
    {
        internal override ProductState Product { get; } = ProductState.Parse("+r1", 3);

        internal override IReadOnlyList<Gate> Gates { get; } =
        [
            Gate.Cnot(0, 2),
            Gate.Rotation(PauliString.FromLabel("YIX"), 0.4).ControlledBy(1),
            Gate.PhasedPauli(PauliString.FromLabel("ZY"), 3).ControlledBy(2),
            Gate.Rotation(PauliString.Identity, 0.3).ControlledBy(0),
            Gate.PhasedPauli(PauliString.FromLabel("IY"), 1),
            Gate.Rotation(PauliString.FromLabel("XZ"), -0.7),
        ];
    }
}
