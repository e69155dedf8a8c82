using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Questions;

namespace TrotterLcu.Tests.Sampling.Questions;

public class ObservableFamilyTests
{
    [Theory]
    [InlineData("Z{i}", 0, "Z0|Z1|Z2|Z3")]
    [InlineData("Z{i} Z{i+1}", 0, "Z0 Z1|Z1 Z2|Z2 Z3")]
    [InlineData("Z0 Z{i}", 0, "Z0 Z0|Z0 Z1|Z0 Z2|Z0 Z3")]
    [InlineData("X{i - 1}X{i+1}", 1, "X0X2|X1X3")]
    [InlineData("n{2i} - n{2*i+1}", 0, "n0 - n1|n2 - n3")]
    [InlineData("0.5*Z({i})", 0, "0.5*Z(0)|0.5*Z(1)|0.5*Z(2)|0.5*Z(3)")]
    public void AFamilyHasAMemberForEachIndexThatFits(string pattern, int first, string members)
    {
        ObservableFamily family = ObservableFamily.Expand(pattern, 4)!;
        Assert.Equal((first, members), (family.FirstIndex, string.Join('|', family.Members)));
    }

    [Theory]
    [InlineData("Z0 + X1")]
    [InlineData("""{"XZ": 0.5}""")]
    [InlineData("FermionicOp({'+_0 -_0': 1.0})")]
    public void OtherBracesMakeNoFamily(string text) => Assert.Null(ObservableFamily.Expand(text, 4));

    [Theory]
    [InlineData("Z{j}", "has the index {j}")]
    [InlineData("Z{i} Z{i+4}", "no member that fits")]
    public void BadFamiliesAreRefused(string pattern, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ObservableFamily.Expand(pattern, 4)).Message);
}
