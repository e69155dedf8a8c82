using System.Text;

namespace TrotterLcu.Host.Output;

/// <summary>Standard output with a known width. A line that is too long is broken between words.</summary>
internal sealed class Page(TextWriter output, int width) : TextWriter
{
    private readonly StringBuilder line = new();

    public int Width => width;

    public override Encoding Encoding => output.Encoding;

    public override void Write(char value)
    {
        if (value != '\n')
        {
            line.Append(value);
            return;
        }

        string text = line.ToString().TrimEnd('\r');
        string indent = text[..^text.TrimStart().Length];
        line.Clear();
        foreach (string piece in WordWrap.Lines(text, width, indent))
        {
            output.WriteLine(piece);
        }
    }

    public void WriteVerbatim(string text)
    {
        Flush();
        output.Write(text);
    }

    public override void Flush()
    {
        output.Write(line.ToString());
        line.Clear();
        output.Flush();
    }
}
