using System.CommandLine;
using System.CommandLine.Parsing;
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
        T? Parse(ArgumentResult argument)
        {
            string text = argument.Tokens[0].Value;
            if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value))
            {
                return value;
            }

            argument.AddError($"{name} is '{text}', but must be {Expected<T>()}.");
            return null;
        }

        return new Option<T?>(name)
        {
            HelpName = placeholder,
            Description = description,
            CustomParser = Parse,
        };
    }

    /// <summary>One of an enumeration's members, spelled in lower case unless told otherwise.</summary>
    public static Option<T?> Choice<T>(string name, string description, Func<T, string>? spell = null)
        where T : struct, Enum
    {
        spell ??= value => value.ToString().ToLowerInvariant();
        Dictionary<string, T> choices = Enum.GetValues<T>().ToDictionary(spell);
        return new Option<T?>(name)
        {
            HelpName = string.Join('|', choices.Keys),
            Description = description,
            CustomParser = argument => Match(name, argument, choices.Keys) is string word ? choices[word] : null,
        };
    }

    /// <summary>One of a list of words, in any case. The value is spelled as in the list.</summary>
    public static Option<string> Word(string name, string description, IEnumerable<string> choices)
    {
        string[] words = [.. choices];
        return new Option<string>(name)
        {
            HelpName = string.Join('|', words),
            Description = description,
            CustomParser = argument => Match(name, argument, words),
        };
    }

    private static string? Match(string name, ArgumentResult argument, IReadOnlyCollection<string> words)
    {
        string text = argument.Tokens[0].Value;
        string? match = words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (match is null)
        {
            argument.AddError(
                $"{name} is '{text}', but must be one of {string.Join(", ", words)}.{Spelling.Suggest(text, words)}"
            );
        }

        return match;
    }

    private static string Expected<T>()
        where T : struct, INumber<T>, IMinMaxValue<T>
    {
        if (typeof(T) == typeof(double))
        {
            return "a number such as 0.5 or 1e-3";
        }

        string sign = T.IsNegative(T.MinValue) ? "" : " and not negative";
        return string.Create(CultureInfo.InvariantCulture, $"a whole number, at most {T.MaxValue}{sign}");
    }
}
