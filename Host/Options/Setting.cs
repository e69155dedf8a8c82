using System.CommandLine;
using System.CommandLine.Parsing;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>An option of one command. Once the command line is parsed, it holds what the user gave.</summary>
internal abstract class Setting(Option option)
{
    public Option Option => option;

    public string Name => option.Name;

    public bool IsGiven { get; protected set; }

    /// <summary>Its values as they were typed.</summary>
    public string[] Words { get; protected set; } = [];

    /// <summary>The libraries' parameters that it stands for, each with what to type in its place.</summary>
    public Dictionary<string, string> Parameters { get; } = [];

    /// <summary>Stops at the first option that was given, since ignoring it would answer another question.</summary>
    public static void Refuse(IEnumerable<Setting?> settings, string reason)
    {
        foreach (Setting? setting in settings)
        {
            setting?.Refuse(reason);
        }
    }

    public void Refuse(string reason)
    {
        if (IsGiven)
        {
            throw new InputException($"{Name} {reason}.");
        }
    }
}

internal sealed class Setting<T> : Setting
{
    /// <param name="absent">The value when the option is not given.</param>
    /// <param name="read">Turns the words into the value, or throws <see cref="InputException"/>.</param>
    public Setting(Option option, T absent, Func<string[], T> read)
        : base(option)
    {
        Value = absent;
        option.Validators.Add(result => Take(result, read));
    }

    public T Value { get; private set; }

    /// <summary>Declares that the option stands for a library's parameter that is spelled otherwise.</summary>
    /// <param name="with">What must follow the option to have that parameter's effect.</param>
    public Setting<T> Sets(string parameter, string? with = null)
    {
        Parameters[parameter] = with is null ? Name : $"{Name} {with}";
        return this;
    }

    /// <summary>Limits a value that no library checks.</summary>
    public Setting<T> MustBe(string requirement, Func<T, bool> isMet)
    {
        Option.Validators.Add(result =>
        {
            if (Value is not null && !isMet(Value))
            {
                result.AddError($"{Name} is {Words[0]}, but must be {requirement}.");
            }
        });
        return this;
    }

    private void Take(OptionResult result, Func<string[], T> read)
    {
        if (result.Implicit)
        {
            return;
        }

        IsGiven = true;
        Words = [.. result.Tokens.Select(token => token.Value)];
        try
        {
            Value = read(Words);
        }
        catch (InputException mistake)
        {
            result.AddError(mistake.Message);
        }
    }
}
