namespace TrotterLcu.Host.Plots;

/// <summary>What one part of a picture shows, apart from how it is drawn.</summary>
internal interface IPanel
{
    string Title { get; }

    string XLabel { get; }

    string YLabel { get; }
}
