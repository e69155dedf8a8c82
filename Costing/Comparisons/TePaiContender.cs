using TrotterLcu.Costing.Baselines;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Drives;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Costing.Comparisons;

/// <summary>TE-PAI at our cap on the shot overhead, with the conserved part applied once as in our own plans.</summary>
internal sealed class TePaiContender(string name) : RivalContender(name)
{
    // A coefficient's size is integrated by the midpoint rule, with this many points for each polynomial of its fit.
    private const int PointsPerCell = 64;

    private protected override bool TakesDrives(ComparisonProblem problem) => true;

    private protected override ComparisonRow FindCost(ComparisonProblem problem, CancellationToken cancellation)
    {
        Cost CostOf(IEnumerable<PauliRotation> once, IEnumerable<PauliTerm> areas)
        {
            Cost cost = TePai.Cost([.. areas], problem.Hamiltonian.Qubits, problem.Options.Goal);
            IEnumerable<GateCount> gates = once.Select(gate => GateCount.Of(Gate.Rotation(gate.Pauli, gate.Angle)));

            // It has no bias of its own, so all of ε can go to synthesis. A shot's weight multiplies that error.
            double forSynthesis = problem.CostModel.ShareForSynthesis > 0 ? problem.Options.TargetError : 0;
            cost = cost with { Gates = cost.Gates + GateCount.Sum(gates) };
            return cost.Synthesised(forSynthesis / Math.Sqrt(cost.ShotOverhead));
        }

        if (problem.Hamiltonian.IsDriven)
        {
            var timeline = Timeline.Of(problem.Hamiltonian, 0, problem.Time, cancellation);
            var terms = new DrivenTerms(timeline, takesConservedPart: !problem.Options.KeepTermOrder);
            return Cheapest([CostOf(terms.Conserved(), Areas(terms, cancellation))]);
        }

        ComparisonProblem scaled = problem.Normalized();
        PauliTerm Area(PauliTerm term) => term with { Coefficient = Math.Abs(term.Coefficient * scaled.Time) };
        Cost CostWith(Layout layout) =>
            CostOf(ProductFormula.Scale(layout.Once, scaled.Time), layout.FormulaTerms.Select(Area));
        return Cheapest(Splittings(scaled).Select(CostWith));
    }

    private static IEnumerable<PauliTerm> Areas(DrivenTerms terms, CancellationToken cancellation)
    {
        Timeline timeline = terms.Timeline;
        (double From, double To)[] cells = [.. timeline.Cells()];
        double AreaOf(DrivenTerms.Share[] shares)
        {
            cancellation.ThrowIfCancellationRequested();
            double SizeAt(double time) =>
                Math.Abs(shares.Sum(share => share.Coefficient * timeline.Parts[share.Part].Waveform.Fitted(time)));
            double MeanSize(double from, double to) =>
                Enumerable
                    .Range(0, PointsPerCell)
                    .Average(k => SizeAt(from + ((to - from) * (k + 0.5) / PointsPerCell)));
            return cells.Sum(cell => (cell.To - cell.From) * MeanSize(cell.From, cell.To));
        }

        // Most terms follow one schedule, whose integral serves them all.
        double[] ofPart = [.. timeline.Parts.Select((_, part) => AreaOf([new DrivenTerms.Share(part, 1)]))];
        foreach (PauliTerm term in terms.Unarranged.FormulaTerms)
        {
            DrivenTerms.Share[] shares = terms.SharesOf(term.Pauli);
            double area = shares is [var only] ? Math.Abs(only.Coefficient) * ofPart[only.Part] : AreaOf(shares);
            yield return new PauliTerm(area, term.Pauli);
        }
    }
}
