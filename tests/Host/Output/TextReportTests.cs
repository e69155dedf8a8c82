using TrotterLcu.Host.Output;

namespace TrotterLcu.Tests.Host.Output;

public class TextReportTests
{
    [Theory]
    [InlineData(0.124946, 0.0403, "0.125 ± 0.040")]
    [InlineData(-108.94937, 0.00161, "-108.9494 ± 0.0016")]
    [InlineData(-0.0001, 0.25, "0.00 ± 0.25")]
    [InlineData(1234.56, 31, "1235 ± 31")]
    [InlineData(3.14159e-20, 2.1e-22, "3.142E-20 ± 2.1E-22")]
    [InlineData(-1, 0, "-1")]
    public void AValueHasTheDigitsThatItsErrorWarrants(double value, double error, string text) =>
        Assert.Equal(text, TextReport.Measured(value, error));

    [Fact]
    public void ASplitTableRepeatsEnoughColumnsToTellItsRowsApart()
    {
        string[] wide = ["100,000,000,000,000", "200,000,000,000,000"];
        using var text = new StringWriter();
        var page = new Page(text, 40);
        page.Table(
            "Plans",
            ["method", "order", "a", "b"],
            [
                ["ncc", "1", .. wide],
                ["ncc", "2", .. wide],
            ]
        );
        Assert.Matches("ncc +2 +200,000", text.ToString());
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(40, 3)]
    [InlineData(80, 1)]
    [InlineData(80, 3)]
    public void AWideTableFitsAndKeepsEveryNumberWhole(int width, int rowCount)
    {
        string[] headings = ["key", .. Enumerable.Range(0, 9).Select(column => $"a long heading {column}"), "reason"];
        string[] Row(int row) =>
            [
                $"row{row}",
                .. Enumerable.Range(0, 9).Select(column => $"{row},{column}00,000,000"),
                "a sentence that is far too long to stand on one line beside anything else at all",
            ];
        string[][] rows = [.. Enumerable.Range(1, rowCount).Select(Row)];
        using var text = new StringWriter();
        var page = new Page(text, width);
        page.Table(rows[0][^1], headings, rows);

        Assert.All(text.ToString().Split(Environment.NewLine), line => Assert.InRange(line.Length, 0, width));
        Assert.All(rows.SelectMany(row => row[..^1]), cell => Assert.Contains(cell, text.ToString()));
    }
}
