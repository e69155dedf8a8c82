using System.Globalization;
using System.Text;
using TrotterLcu.Host;
using TrotterLcu.Host.Waiting;

const int NarrowestWidth = 40;

Console.OutputEncoding = new UTF8Encoding(false);
bool interactive = !Console.IsErrorRedirected;
using var status = new StatusLine(Console.Error, interactive ? () => Console.WindowWidth : null);
TextWriter error = status.Share(Console.Error);
TextWriter output = Console.IsOutputRedirected && !interactive ? Console.Out : status.Share(Console.Out);
using var signals = new Signals(error);
var terminal = new Terminal(output, error, interactive, signals.Interrupted)
{
    Width = OutputWidth(),
    Status = status,
    Signals = signals,
};
return Application.Run(args, terminal);

// A pipe has no width, unless the variable COLUMNS gives it one.
static int? OutputWidth()
{
    if (!Console.IsOutputRedirected && Console.WindowWidth > 0)
    {
        return Math.Max(NarrowestWidth, Console.WindowWidth);
    }

    string? columns = Environment.GetEnvironmentVariable("COLUMNS");
    bool isSet = int.TryParse(columns, CultureInfo.InvariantCulture, out int width) && width > 0;
    return isSet ? Math.Max(NarrowestWidth, width) : null;
}
