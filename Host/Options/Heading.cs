using System.CommandLine;
using System.Globalization;
using System.Numerics;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>
/// A heading of a command's help, under which options are declared. A label is an option's name and what stands for its
/// value, such as "--time T". The values are read here, since the parser's own conversion would take 1,5 for 15.
/// </summary>
internal sealed class Heading(string title)
{
    public string Title => title;

    public List<Setting> Settings { get; } = [];

    public Setting<bool> Switch(string name, string description) =>
        Add(new Option<bool>(name) { Description = description }, false, words => words is [] || bool.Parse(words[0]));

    public Setting<string?> Text(string label, string description) => Single<string?>(label, description, text => text);

    public Setting<string> RequiredText(string label, string description)
    {
        Setting<string> setting = Single(label, $"{description} Required.", text => text);
        setting.Option.Required = true;
        return setting;
    }

    public Setting<string[]> Texts(string label, string description) =>
        Add(WithValues(label, $"{description} Repeatable."), [], words => words);

    /// <summary>A number with a decimal point and an optional exponent; a whole number may be written 1e6.</summary>
    public Setting<T?> Number<T>(string label, string description)
        where T : struct, INumber<T>, IMinMaxValue<T> =>
        Single<T?>(label, description, text => ParseNumber<T>(label.Split(' ')[0], text));

    public Setting<double?> Chance(string label, string description) =>
        Number<double>(label, description).MustBe("from 0 to 1", chance => chance is >= 0 and <= 1);

    /// <summary>One of a list of words, in any case. The value is spelled as in the list.</summary>
    public Setting<string?> Word(string name, IReadOnlyList<string> words, string description) =>
        Single<string?>($"{name} {string.Join('|', words)}", description, text => words[Match(name, text, words)]);

    /// <summary>One of an enumeration's members, spelled in lower case unless told otherwise.</summary>
    public Setting<T?> Choice<T>(string name, string description, Converter<T, string>? spell = null)
        where T : struct, Enum
    {
        T[] members = Enum.GetValues<T>();
        string[] words = Array.ConvertAll(members, spell ?? (member => member.ToString().ToLowerInvariant()));
        string label = $"{name} {string.Join('|', words)}";
        return Single<T?>(label, description, text => members[Match(name, text, words)]);
    }

    private static Option<string[]> WithValues(string label, string description)
    {
        string[] parts = label.Split(' ', 2);
        return new Option<string[]>(parts[0]) { HelpName = parts[1], Description = description };
    }

    private static int Match(string name, string text, IReadOnlyList<string> words)
    {
        for (int place = 0; place < words.Count; place++)
        {
            if (words[place].Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return place;
            }
        }

        throw new InputException(
            $"{name} is '{text}', but must be one of {string.Join(", ", words)}.{Spelling.Suggest(text, words)}"
        );
    }

    private static T ParseNumber<T>(string name, string text)
        where T : struct, INumber<T>, IMinMaxValue<T>
    {
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value))
        {
            return value;
        }

        string sign = T.IsNegative(T.MinValue) ? "" : " and not negative";
        string expected =
            typeof(T) == typeof(double)
                ? "a number such as 0.5 or 1e-3"
                : $"a whole number, at most {T.MaxValue}{sign}";
        throw new InputException($"{name} is '{text}', but must be {expected}.");
    }

    // The same value may be given again, as happens when the options that energy prints are added to the user's own.
    private Setting<T> Single<T>(string label, string description, Func<string, T> read)
    {
        Option option = WithValues(label, description);
        T ReadOne(string[] words) =>
            words.All(word => word == words[0])
                ? read(words[0])
                : throw new InputException(
                    $"Option '{option.Name}' expects a single argument but {words.Length} were provided."
                );
        return Add(option, default!, ReadOne);
    }

    private Setting<T> Add<T>(Option option, T absent, Func<string[], T> read)
    {
        var setting = new Setting<T>(option, absent, read);
        Settings.Add(setting);
        return setting;
    }
}
