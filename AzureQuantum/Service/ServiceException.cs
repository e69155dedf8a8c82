namespace TrotterLcu.AzureQuantum.Service;

/// <summary>A call failed. It has no inner exception, since those quote addresses and headers.</summary>
/// <param name="status">The HTTP status; 0 when no reply came.</param>
internal sealed class ServiceException(string message, int status = -1) : Exception(message)
{
    public int Status => status;

    /// <summary>The wait that the reply asked for.</summary>
    public TimeSpan RetryAfter { get; init; }

    /// <summary>Whether the same call may yet succeed, or may even have succeeded.</summary>
    public bool IsTransient => status is 0 or 408 or 429 or 500 or 502 or 503 or 504;
}
