using System.Text.Json;
using System.Text.Json.Nodes;
using TrotterLcu.Sampling;

namespace TrotterLcu.AzureQuantum.Targets;

/// <summary>Settings that go to the provider with every job, such as IonQ's error-mitigation. Immutable.</summary>
public sealed class ProviderParameters
{
    private const string ErrorMitigation = "error-mitigation";

    // These describe the circuit and its shots, on which the estimates and the price depend.
    private static readonly string[] Reserved = ["entryPoint", "arguments", "items", "shots", "count"];

    private readonly JsonObject values;

    internal ProviderParameters(JsonObject values) => this.values = values;

    public static ProviderParameters None { get; } = new([]);

    /// <summary>
    /// Whether IonQ runs variants of each circuit to cancel systematic errors. It does unless told not to.
    /// </summary>
    internal bool Debiases => Find(ErrorMitigation, "debias")?.GetValueKind() != JsonValueKind.False;

    /// <summary>The noise model of IonQ's simulator, with which it samples its shots. Null for the ideal one.</summary>
    internal string? NoiseModel =>
        Find("noise", "model")?.ToString() is string model && !model.Equals("ideal", StringComparison.OrdinalIgnoreCase)
            ? model
            : null;

    /// <summary>
    /// Reads assignments such as "error-mitigation.debias=false", where a dot leads into an object. A value is JSON, or
    /// else plain text.
    /// </summary>
    /// <exception cref="InputException">
    /// An assignment is malformed, repeated, or sets what the client itself sets.
    /// </exception>
    public static ProviderParameters Parse(params IEnumerable<string> assignments)
    {
        ArgumentNullException.ThrowIfNull(assignments);
        JsonObject values = [];
        foreach (string assignment in assignments)
        {
            Assign(values, assignment);
        }

        // Any other shape would leave debiasing on, with its higher price, against the user's wish.
        var parameters = new ProviderParameters(values);
        JsonValueKind? debias = parameters.Find(ErrorMitigation, "debias")?.GetValueKind();
        if (values.ContainsKey(ErrorMitigation) && debias is not (JsonValueKind.True or JsonValueKind.False))
        {
            throw new InputException(
                $"`parameters` {ErrorMitigation} must have a debias of true or false, "
                    + $"as in {ErrorMitigation}.debias=false."
            );
        }

        return parameters;
    }

    /// <summary>A copy of the settings, as they stand in a job's inputParams.</summary>
    public JsonObject ToJson() => values.DeepClone().AsObject();

    internal bool AreSame(ProviderParameters other) => JsonNode.DeepEquals(values, other.values);

    private static void Assign(JsonObject values, string assignment)
    {
        string[] sides = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        string[] names = sides[0].Split('.');
        if (sides.Length < 2 || sides[1] == "" || names.Contains(""))
        {
            throw new InputException(
                $"`parameters` '{assignment}' must be NAME=VALUE, such as {ErrorMitigation}.debias=false."
            );
        }

        if (Reserved.Contains(names[0], StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"`parameters` cannot set {names[0]}, which comes from the circuit and `ShotsPerCircuit`."
            );
        }

        JsonObject? parent = values;
        foreach (string name in names[..^1])
        {
            parent?.TryAdd(name, new JsonObject());
            parent = parent?[name] as JsonObject;
        }

        if (parent is null || !parent.TryAdd(names[^1], Value(sides[1], assignment)))
        {
            throw new InputException($"`parameters` '{assignment}' sets a value that an earlier one has set.");
        }
    }

    private static JsonNode? Value(string text, string assignment)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (JsonException failure) when (text[0] is '{' or '[' or '"')
        {
            throw new InputException(
                $"`parameters` '{assignment}' is not valid JSON. A shell may have removed its quotes; "
                    + $"the form {ErrorMitigation}.debias=false needs none.",
                failure
            );
        }
        catch (JsonException)
        {
            return text;
        }
    }

    private JsonNode? Find(string outer, string inner) => (values[outer] as JsonObject)?[inner];
}
