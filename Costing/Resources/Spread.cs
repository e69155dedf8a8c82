namespace TrotterLcu.Costing.Resources;

/// <summary>A figure of one shot: its mean over shots, and its standard deviation between them.</summary>
public readonly record struct Spread(double Mean, double Deviation);
