namespace TrotterLcu.AzureQuantum.Service;

/// <summary>
/// A call to Azure failed. There is no inner exception, since those quote addresses and headers with secrets.
/// </summary>
public sealed class ServiceException : Exception
{
    /// <summary>The <see cref="Status"/> of a call that got no reply.</summary>
    internal const int NoReply = 0;

    private const int NotAnHttpFailure = -1;

    public ServiceException(string message)
        : this(message, NotAnHttpFailure) { }

    internal ServiceException(string message, int status)
        : base(message) => Status = status;

    /// <summary>Whether the same call may yet succeed, or may even have succeeded.</summary>
    public bool IsTransient => Status is NoReply or 408 or 429 or 500 or 502 or 503 or 504;

    /// <summary>The HTTP status of the refusal.</summary>
    internal int Status { get; }

    /// <summary>The wait that the reply asked for.</summary>
    internal TimeSpan RetryAfter { get; init; }
}
