using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling.Circuits.Costs;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>
/// Another algorithm, by its published bound. Of the conserved parts that the planner may apply once, it takes the one
/// that serves it best.
/// </summary>
internal sealed class ModelledContender(string name, ModelledContender.Model model) : RivalContender(name)
{
    // In a comparison of T gates it leaves to synthesis whichever of these shares of ε serves it best.
    private static readonly double[] SharesForSynthesis = [0.01, 0.1, 0.5];

    /// <summary>For a model that is a closed form in H, the time and ε.</summary>
    public ModelledContender(string name, Func<PauliSum, double, double, Cost> model)
        : this(name, (hamiltonian, time, epsilon, _, _) => model(hamiltonian, time, epsilon)) { }

    public delegate Cost Model(
        PauliSum hamiltonian,
        double time,
        double epsilon,
        CancellationToken cancellation,
        CostModel cost
    );

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        ComparisonProblem scaled = problem.Normalized();
        (PauliSum hamiltonian, double time, _) = scaled;
        double epsilon = problem.Options.TargetError;
        CostModel counted = problem.CostModel;
        Cost CostOf(Layout layout, double share)
        {
            var rest = new PauliSum(layout.FormulaTerms, hamiltonian.Qubits);
            double error = ((1 - share) * epsilon) - layout.SplittingError(time);
            Cost cost = model(rest, time, error, cancellation, counted);

            // The conserved part is phased on the ancillas that the rest takes anyway, and on no more.
            CostModel? forOnce = counted is TCost ? new TCost(cost.Qubits - hamiltonian.Qubits) : null;
            var once = FixedCircuit.Of(ProductFormula.Scale(layout.Once, time), hamiltonian.Qubits, forOnce);
            return (cost with { Gates = cost.Gates + once.Gates }).Synthesised(share * epsilon);
        }

        double[] shares = counted.ShareForSynthesis > 0 ? SharesForSynthesis : [0];
        return Cheapest(Splittings(scaled).SelectMany(_ => shares, CostOf));
    }
}
