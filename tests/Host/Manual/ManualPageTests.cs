namespace TrotterLcu.Tests.Host.Manual;

/// <summary>Shows that the check of the manual's figures accepts a true quote and fails on a wrong one.</summary>
public class ManualPageTests
{
    private const string Output = """
        Exact: -2.166387449, with the overlap 0.93
          time  observable  estimate  bias bound  shots
          0.5   Z7          0.5804    3.61e-4     10,000
        """;

    [Theory]
    [InlineData("0.5 Z7 0.5804 3.61e-4 10,000", true)]
    [InlineData("0.5 Z7 0.58 3.6e-4 10,000", true)]
    [InlineData("Exact: -2.16639, with ...\n...\n0.5 Z7 ...", true)]
    [InlineData("0.5 Z7 0.5805 3.61e-4 10,000", false)]
    [InlineData("0.5 Z7 -0.5804 3.61e-4 10,000", false)]
    [InlineData("0.5 Z7 0.5804 3.61e-5 10,000", false)]
    [InlineData("0.5 Z7 0.5804 3.61e-4 10,001", false)]
    [InlineData("0.5 Z1 ...", false)]
    [InlineData("0.5 Z7 0.5804", false)]
    [InlineData("0.5 Z7 ...\nExact: ...", false)]
    public void AnOutputBlockHoldsLinesOfTheOutputInOrder(string block, bool isTrue) =>
        AssertVerdict(isTrue, $"    trotter-lcu run\n\n```output\n{block}\n```\n");

    [Theory]
    [InlineData("**−2.1664** after **10,000** shots, and 99 is **not quoted**", true)]
    [InlineData("**2.1664**", false)]
    [InlineData("**−2.1663**", false)]
    [InlineData("**7**", false)]
    public void ANumberInBoldIsInTheOutput(string sentence, bool isTrue) =>
        AssertVerdict(isTrue, $"    trotter-lcu run\n\n{sentence}\n");

    [Theory]
    [InlineData("~240,000", "~244,126", true)]
    [InlineData("~240,000", "~245,126", false)]
    [InlineData("240,000", "244,126", false)]
    [InlineData("~1.20", "~1.21", false)]
    public void OnlyAnEstimateMayBePaddedWithZeros(string quoted, string printed, bool isTrue) =>
        Assert.Equal(isTrue, QuotedNumber.Agree(quoted, printed));

    [Theory]
    [InlineData("| 8 qubits | 0.58 | 10,000 <!-- trotter-lcu run --> |", true)]
    [InlineData("| 8 qubits | 0.59 | 10,000 <!-- trotter-lcu run --> |", false)]
    [InlineData("| 8 qubits | 0.58 | 20,000 <!-- trotter-lcu run --> |", false)]
    public void ARowsNumbersAreInTheOutputOfItsHiddenCommand(string row, bool isTrue) => AssertVerdict(isTrue, row);

    [Fact]
    public void CommandsAreFoundIndentedFencedAndContinued()
    {
        const string Page = """
            trotter-lcu is a tool.

                dotnet test
                dotnet run --project Host -- plan --time 1 \
                    --qubits 2

            ```sh
            trotter-lcu inspect
            ```
            """;
        Assert.Equal(
            ["plan --time 1 --qubits 2", "inspect"],
            ManualPage.Commands(Page).Select(command => command.Arguments)
        );
    }

    [Fact]
    public void AQuoteNeedsACommand() =>
        Assert.Throws<FormatException>(() => ManualPage.Commands("It gives **0.58**."));

    private static void AssertVerdict(bool isTrue, string page)
    {
        ShownCommand command = Assert.Single(ManualPage.Commands(page));
        Assert.True(command.IsQuoted);
        Assert.Equal(isTrue, command.Misquotes(Output).Count == 0);
    }
}
