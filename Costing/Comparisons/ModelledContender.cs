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
    public delegate Cost Model(
        PauliSum hamiltonian,
        double time,
        double epsilon,
        CostModel cost,
        CancellationToken cancellation
    );

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        (PauliSum hamiltonian, double unit) = problem.Hamiltonian.Normalized();
        double time = problem.Time * unit;
        double epsilon = problem.Options.TargetError;
        CostModel counted = problem.CostModel;
        Cost CostOf(Layout layout, double share)
        {
            var rest = new PauliSum(layout.FormulaTerms, hamiltonian.Qubits);
            double error = ((1 - share) * epsilon) - layout.SplittingError(time);
            Cost cost = model(rest, time, error, counted, cancellation);

            // The conserved part is phased on the ancillas that the rest takes anyway, and on no more.
            CostModel? forOnce = counted is TCost ? new TCost(cost.Qubits - hamiltonian.Qubits) : null;
            var once = FixedCircuit.Of(ProductFormula.Scale(layout.Once, time), hamiltonian.Qubits, forOnce);
            return (cost with { Gates = cost.Gates + once.Gates }).Synthesised(share * epsilon);
        }

        return Cheapest(Splittings(hamiltonian, time, problem.Options).SelectMany(_ => SharesOf(problem), CostOf));
    }
}
