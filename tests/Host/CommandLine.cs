using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.Json.Nodes;
using TrotterLcu.Host;

namespace TrotterLcu.Tests.Host;

/// <summary>Runs the program in process, from a command line as a user would type it.</summary>
internal static class CommandLine
{
    public static (int Code, string Output, string Error) Run(
        string line,
        Dictionary<string, string>? variables = null,
        int? width = null,
        CancellationToken cancellation = default
    )
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int code = Application.Run(
            [.. CommandLineParser.SplitCommandLine(line)],
            new Terminal(output, error, false, cancellation)
            {
                Variable = (variables ?? []).GetValueOrDefault,
                Width = width,
            }
        );
        return (code, output.ToString(), error.ToString());
    }

    public static void AssertRefused(string line, string cause, Dictionary<string, string>? variables = null)
    {
        (int code, string output, string error) = Run(line, variables);
        Assert.Contains(cause, error);
        Assert.Equal((2, ""), (code, output));
        Assert.DoesNotContain("   at ", error);
    }

    /// <summary>Starts a real process, for what signals and launchers do to it.</summary>
    public static Process Start(string line, string? launcher = null)
    {
        string[] words =
        [
            .. CommandLineParser.SplitCommandLine(
                $"{launcher} dotnet \"{typeof(Application).Assembly.Location}\" {line}"
            ),
        ];
        return Process.Start(
            new ProcessStartInfo(words[0], words[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
    }

    public static JsonNode Json(string line, Dictionary<string, string>? variables = null)
    {
        (int code, string output, string error) = Run(line + " --json", variables);
        Assert.True(code == 0, error);
        return JsonNode.Parse(output)!;
    }
}
