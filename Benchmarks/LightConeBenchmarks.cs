using BenchmarkDotNet.Attributes;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Compensations;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Benchmarks;

/// <summary>One draw of the light-cone sampler on a Heisenberg chain with disordered fields.</summary>
public class LightConeBenchmarks
{
    private RandomStream random = new(1);
    private ControlledCompensation sampler = null!;

    [Params(100, 100_000)]
    public int Sites { get; set; }

    [Params(1, 2, 4)]
    public int Order { get; set; }

    [GlobalSetup]
    public void Build()
    {
        var formula = new BondFormula(Models.Heisenberg(new Lattice(1, Sites), disorder: 0.5).Terms, Order);
        sampler = (ControlledCompensation)new LightCone(formula).Sampler(new Step(1, 1000));
    }

    [Benchmark]
    public double Draw()
    {
        Gate gate = sampler.DrawGate(ref random);
        return gate.Angle;
    }
}
