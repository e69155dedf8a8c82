using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Simulation.Estimation;

namespace TrotterLcu.Host.Options;

/// <summary>What is evolved, from which state, and what is read at the end.</summary>
/// <param name="StateName">The start state as the user wrote it.</param>
internal sealed record Question(Problem Problem, string StateName, ProductState Start, Observable[] Observables);
