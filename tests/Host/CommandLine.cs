using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using TrotterLcu.Host;

namespace TrotterLcu.Tests.Host;

/// <summary>Runs the program in process, from a command line as a user would type it.</summary>
internal static class CommandLine
{
    public static (int Code, string Output, string Error) Run(string line, CancellationToken cancellation = default)
    {
        using StringWriter output = new(), error = new();
        int code = Application.Run([.. CommandLineParser.SplitCommandLine(line)], new Terminal(output, error, false, cancellation));
        return (code, output.ToString(), error.ToString());
    }

    public static JsonNode Json(string line)
    {
        (int code, string output, string error) = Run(line + " --json");
        Assert.True(code == 0, error);
        return JsonNode.Parse(output)!;
    }
}
