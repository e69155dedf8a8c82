using System.Runtime.CompilerServices;
using TrotterLcu.Sampling.Paulis;

namespace TrotterLcu.Sampling.Circuits.Routing;

/// <summary>
/// Estimates of the CNOTs that routing adds to one rotation. They steer a search, which then counts the gates of its
/// best circuits. Safe to share between threads.
/// </summary>
internal sealed class Detours
{
    private const int MostTermsTried = 500;

    private readonly Router router;
    private readonly ConditionalWeakTable<PauliTerm[][], StrongBox<double>> ofLayers = [];
    private readonly double plain;
    private readonly double controlled;

    /// <param name="terms">Those of H, which stand for the sampled gates too.</param>
    /// <param name="ancilla">The qubit that controls sampled gates, if the graph reaches it.</param>
    public Detours(Router router, IReadOnlyList<PauliTerm> terms, int? ancilla)
    {
        this.router = router;
        plain = Mean(terms, control: null);
        controlled = Mean(terms, ancilla);
    }

    /// <summary>For a sampled gate. One with a control has two rotations.</summary>
    public double OfSampled(bool isControlled) => isControlled ? controlled / 2 : plain;

    /// <summary>For a term of a formula's layers.</summary>
    public double OfLayers(PauliTerm[][] layers) =>
        ofLayers.GetValue(layers, _ => new(Mean([.. layers.SelectMany(layer => layer)], control: null))).Value;

    private double Mean(IReadOnlyList<PauliTerm> terms, int? control)
    {
        double Added(PauliTerm term)
        {
            Gate gate = Gate.Rotation(term.Pauli, 1);
            gate = control is int qubit ? gate.ControlledBy(qubit) : gate;
            return router.Route(gate) is [_, ..] route ? GateCount.Of(route).Cnots - GateCount.Of(gate).Cnots : 0;
        }

        // An odd stride does not fall into step with terms that alternate.
        int stride = (terms.Count / MostTermsTried) | 1;
        return terms.Where((_, k) => k % stride == 0).Select(Added).DefaultIfEmpty().Average();
    }
}
