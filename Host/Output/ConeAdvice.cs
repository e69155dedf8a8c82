using TrotterLcu.Host.Options;
using TrotterLcu.Sampling;
using TrotterLcu.Simulation.Estimation;
using TrotterLcu.Simulation.Stored;

namespace TrotterLcu.Host.Output;

/// <summary>Points to --light-cone when a run is too large as a whole.</summary>
internal static class ConeAdvice
{
    // Of a long list, so many evenly spaced observables are tried.
    private const int MostTried = 200;
    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(3);

    /// <summary>Prepares a run of the whole system. If only its size stands in the way, the refusal says so.</summary>
    public static EstimationRun Prepare(
        Estimator estimator,
        Question question,
        double[] times,
        StoredRun? earlier,
        Terminal terminal
    )
    {
        try
        {
            return estimator.Prepare(question.Start, times, question.Observables, earlier);
        }
        catch (InputException refusal) when (earlier is null && question.Kind != QuestionKind.Amplitude)
        {
            int stride = 1 + ((question.Observables.Length - 1) / MostTried);
            Observable[] tried = [.. question.Observables.Where((_, k) => k % stride == 0)];
            if (!ConesFit(estimator, question with { Observables = tried }, times, terminal))
            {
                throw;
            }

            string which = stride == 1 ? "each observable" : $"each of the {tried.Length} observables that were tried";
            throw new InputException($"{refusal.Message} With --light-cone, the cone of {which} would fit.", refusal);
        }
    }

    private static bool ConesFit(Estimator estimator, Question question, double[] times, Terminal terminal)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancellation);
        patience.CancelAfter(LongestSearch);
        try
        {
            estimator.PrepareOnCones(question.Start, times, question.Observables, earlier: null, patience.Token);
            return true;
        }
        catch (Exception failure) when (failure is InputException or OperationCanceledException)
        {
            return false;
        }
    }
}
