using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace TrotterLcu.Host.Options;

/// <summary>Options whose values are read one way only. The parser's own conversion would take 1,5 for 15.</summary>
internal static class StrictOption
{
    /// <summary>A number with a decimal point and an optional exponent; a whole number may be written 1e6.</summary>
    public static Option<T?> Number<T>(string name, string placeholder, string description)
        where T : struct, INumber<T>, IMinMaxValue<T>
    {
        string expected =
            typeof(T) == typeof(double)
                ? "a number such as 0.5 or 1e-3"
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"a whole number, at most {T.MaxValue}{(T.IsNegative(T.MinValue) ? "" : " and not negative")}"
                );
        return Create<T>(name, placeholder, description, expected, text =>
            T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) ? value : null
        );
    }

    /// <summary>One of an enumeration's members, spelled in lower case unless told otherwise.</summary>
    public static Option<T?> Choice<T>(string name, string description, Func<T, string>? spell = null)
        where T : struct, Enum
    {
        Dictionary<string, T> choices = Enum.GetValues<T>()
            .ToDictionary(spell ?? (value => value.ToString().ToLowerInvariant()), StringComparer.OrdinalIgnoreCase);
        return Create<T>(
            name,
            string.Join('|', choices.Keys),
            description,
            $"one of {string.Join(", ", choices.Keys)}",
            text => choices.TryGetValue(text, out T value) ? value : null
        );
    }

    private static Option<T?> Create<T>(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            CustomParser = argument =>
            {
                T? value = parse(argument.Tokens[0].Value);
                if (value is null)
                {
                    argument.AddError($"{name} is '{argument.Tokens[0].Value}', but must be {expected}.");
                }

                return value;
            },
        };
}
