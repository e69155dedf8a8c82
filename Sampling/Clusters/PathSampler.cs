using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Formulas;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Randomness;

namespace TrotterLcu.Sampling.Clusters;

/// <summary>
/// Draws a term of G_d as one path through the formula: a term enters, and d later gates each turn it. Nothing cancels
/// within a path, but its cost grows only as a power of d. It serves the rare clusters that are too large for
/// <see cref="SubsetSum"/>. Immutable.
/// </summary>
/// <remarks>
/// A stage is one layer in one sweep. Its terms commute, so it acts as one exponential, and the k-th turn within the
/// same stage carries the factor 1/k.
/// </remarks>
internal sealed class PathSampler
{
    private const int BeforeAllStages = -1;

    private readonly ClusterTerms terms;
    private readonly double[] sweeps;
    private readonly int layers;

    // For each stage, the share of the formula's one-norm that lies in it and in the stages after it.
    private readonly double[] shareFrom;

    public PathSampler(ClusterTerms terms, Scheme scheme)
    {
        this.terms = terms;
        sweeps = scheme.Sweeps;
        layers = terms.Layout.Layers.Length;
        double[] layerNorms = [.. terms.Layout.Layers.Select(layer => layer.Sum(term => Math.Abs(term.Coefficient)))];
        double total = scheme.AbsoluteLength * terms.FormulaOneNorm;
        shareFrom = new double[(sweeps.Length * layers) + 1];
        for (int stage = shareFrom.Length - 2; stage >= 0; stage--)
        {
            int sweep = stage / layers;
            int layer = Scheme.LayerAt(sweep, stage % layers, layers);
            shareFrom[stage] = shareFrom[stage + 1] + (Math.Abs(sweeps[sweep]) * layerNorms[layer] / total);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PauliTerm Draw(ClusterKind kind, double position, List<Partner> partners, ref RandomStream random)
    {
        (PauliString root, int rootIndex, double weight) = terms.DrawRoot(kind, position, ref random);

        // A term enters with −H at the start, or else with one of its own gates.
        var entry = new Selection();
        entry.Offer(new Turn(rootIndex, BeforeAllStages, 0), value: -1, outlook: 1, ref random);
        for (int sweep = 0; !kind.FromOmitted && sweep < sweeps.Length; sweep++)
        {
            var gate = new Turn(rootIndex, StageOf(sweep, rootIndex), 0);
            entry.Offer(gate, sweeps[sweep], Outlook(gate, kind.Degree), ref random);
        }

        weight *= entry.Weight / terms.Unit;
        Turn last = entry.Chosen;
        Gate product = Gate.PhasedPauli(root, 0);
        for (int turnsLeft = kind.Degree - 1; turnsLeft >= 0; turnsLeft--)
        {
            terms.Partners.Find(product.Pauli, kind.Degree * kind.Degree / 4, partners, ref random);
            Selection next = NextTurn(last, turnsLeft, partners, ref random);
            if (next.Weight == 0)
            {
                return default;
            }

            // A turn takes Q to −2ibP·Q.
            last = next.Chosen;
            (double coefficient, PauliString pauli) = terms.Terms[last.Term];
            weight *= 2 * Math.Sign(coefficient) * next.Weight / terms.Unit;
            product = Gate.PhasedPauli(pauli, -1).Times(product);
        }

        // The product is Hermitian, so its phase is i⁰ or i².
        int sign = 1 - product.Phase;
        return new PauliTerm(sign * weight, product.Pauli);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Selection NextTurn(Turn last, int turnsLeft, List<Partner> partners, ref RandomStream random)
    {
        var selection = new Selection();
        foreach (Partner partner in partners)
        {
            for (int sweep = Math.Max(0, last.Stage) / layers; sweep < sweeps.Length; sweep++)
            {
                int stage = StageOf(sweep, partner.Term);
                if (stage >= last.Stage)
                {
                    var turn = new Turn(partner.Term, stage, stage == last.Stage ? last.TurnsInStage + 1 : 1);
                    selection.Offer(
                        turn,
                        partner.Weight * sweeps[sweep] / turn.TurnsInStage,
                        Outlook(turn, turnsLeft),
                        ref random
                    );
                }
            }
        }

        return selection;
    }

    private int StageOf(int sweep, int term) => (sweep * layers) + Scheme.LayerAt(sweep, terms.LayerOf[term], layers);

    // A guess at the weight of all the ways to finish the path from here. It only steers the draw, and is divided out.
    private double Outlook(Turn turn, int turnsLeft)
    {
        const double Least = 1e-100;
        double after = shareFrom[turn.Stage + 1];
        double within = (shareFrom[turn.Stage] - after) / (1 + (turn.TurnsInStage / 2.0));
        double outlook = 1;
        for (int turns = 0; turns < turnsLeft; turns++)
        {
            outlook *= after + within;
        }

        return Math.Max(Least, outlook);
    }

    private readonly record struct Turn(int Term, int Stage, int TurnsInStage);

    /// <summary>Keeps one of the turns offered, in proportion to the size of its value times its outlook.</summary>
    private struct Selection
    {
        private double total;
        private double valuePerOdds;

        public Turn Chosen { get; private set; }

        /// <summary>The chosen turn's value over the chance of choosing it; zero when none was offered.</summary>
        public readonly double Weight => total * valuePerOdds;

        public void Offer(Turn turn, double value, double outlook, ref RandomStream random)
        {
            double odds = Math.Abs(value) * outlook;
            total += odds;
            if (total * random.NextDouble() < odds)
            {
                Chosen = turn;
                valuePerOdds = Math.CopySign(1 / outlook, value);
            }
        }
    }
}
