namespace TrotterLcu.AzureQuantum.Service;

/// <summary>Where a client looks workspaces up, and how patiently it calls.</summary>
public sealed record ServiceOptions
{
    /// <summary>
    /// Azure Resource Manager, which knows a workspace's endpoint. It gets a token, so it must use https.
    /// </summary>
    public Uri Management
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            if (!Secrets.IsPrivate(value))
            {
                throw new ArgumentException("The address must start with https://.", nameof(value));
            }

            field = value;
        }
    } = new("https://management.azure.com");

    /// <summary>The first wait between two polls. The waits between retries start at four times this.</summary>
    public TimeSpan Pause
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, TimeSpan.Zero);
            field = value;
        }
    } = TimeSpan.FromSeconds(0.2);
}
