namespace TrotterLcu.Sampling.Generators;

/// <summary>One method's tables pass a budget. The planner goes on with the others, and reports the message.</summary>
internal sealed class BudgetException(string message) : Exception(message);
