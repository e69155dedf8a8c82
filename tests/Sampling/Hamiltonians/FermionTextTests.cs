using System.Numerics;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Tests.Reference;

namespace TrotterLcu.Tests.Sampling.Hamiltonians;

public class FermionTextTests
{
    // Each is 0.7 + (0.5 + 0.25i) a†0 a2 + h.c. + 2 a†1 a†0 a0 a1 + 0.3 a†2 a†1 + h.c.
    internal static readonly string[] Spellings =
    [
        "0.7 [] +\n(0.5+0.25j) [0^ 2] +\n(0.5-0.25j) [2^ 0] +\n2.0 [1^ 0^ 0 1] +\n0.3 [2^ 1^] +\n0.3 [1 2]",
        "FermionOperator:\n0.7 [] + (0.5+0.25j) [0^ 2] + (0.5-0.25j) [2^ "
            + "0] + 2 [1^ 1] [0^ 0] + 0.3 [2^ 1^] - 0.3 [2 1]",
        "{(): 0.7, ((0, 1), (2, 0)): (0.5+0.25j), ((2, 1), (0, 0)): "
            + "(0.5-0.25j), ((1, 1), (0, 1), (0, 0), (1, 0)): 2.0, "
            + "((2, 1), (1, 1)): 0.3, ((1, 0), (2, 0)): 0.3}",
        """{"": 0.7, "0^ 2": [0.5, 0.25], "2^ 0": [0.5, -0.25], "1^ 0^ 0 1": 2, "2^ 1^": 0.3, "[1 2]": 0.3}""",
        "Fermionic Operator\nnumber spin orbitals=3, number terms=6\n  0.7\n+ (0.5+0.25j) * ( +_0 -_2 )\n"
            + "+ (0.5-0.25j) * ( +_2 -_0 )\n+ 2.0 * ( +_1 +_0 -_0 -_1 )\n+ 0.3 * ( +_2 +_1 )\n+ -0.3 * ( -_2 -_1 )",
        "FermionicOp({'': 0.7, '+_0 -_2': np.complex128(0.5+0.25j), '+_2 -_0': (0.5-0.25j), '+_1 +_0 -_0 -_1': 2.0, "
            + "'+_2 +_1': 0.3, '-_1 -_2': 0.3}, num_spin_orbitals=3, )",
        "0.7 * I\n+ (0.5+0.25j) * a⁺(0) a(2)\n+ (0.5-0.25j) * a⁺(2) a(0)\n+ 2.0 * a⁺(1) a⁺(0) a(0) a(1)\n"
            + "+ 0.3 * a⁺(2) a⁺(1)\n+ -0.3 * a(2) a(1)",
        "FermiSentence({FermiWord({}): 0.7, FermiWord({(0, 0): '+', (1, 2): '-'}): (0.5+0.25j), "
            + "FermiWord({(1, 0): '-', (0, 2): '+'}): np.complex128(0.5-0.25j), "
            + "FermiWord({(0, 1): '+', (1, 0): '+', (2, 0): '-', (3, 1): '-'}): tensor(2., requires_grad=True), "
            + "FermiWord({(0, 2): '+', (1, 1): '+'}): 0.3, FermiWord({(0, 1): '-', (1, 2): '-'}): 0.3})",
        "() 0.7\n((0, 1), (2, 0)) (0.5+0.25j)\n((2, 1), (0, 0)) (0.5-0.25j)\n((1, 1), (0, 1), (1, 0), (0, 0)) -2.0\n"
            + "((2, 1), (1, 1)) 0.3\n((2, 0), (1, 0)) -0.3\n\n",
    ];

    public static TheoryData<string> EverySpelling { get; } = [.. Spellings];

    [Theory]
    [MemberData(nameof(EverySpelling))]
    public void EverySpellingGivesTheLadderOperatorsMatrix(string text)
    {
        Operator half =
            (DenseFermions.Product(3, (0, true), (2, false)) * new Complex(0.5, 0.25))
            + DenseFermions.Product(3, (1, true), (0, true), (0, false), (1, false))
            + (DenseFermions.Product(3, (2, true), (1, true)) * 0.3);

        Reading reading = HamiltonianFile.Parse(text);

        DenseFermions.AssertIs((Dense.Identity(3) * 0.7) + half + half.ConjugateTranspose(), reading.Sum);
        Assert.Contains("Jordan-Wigner", Assert.Single(reading.Notes));
    }

    [Theory]
    [InlineData(
        "FermionOperator({\n    (cre_a(0), des_a(1)): 0+0.5j,\n    (): 0.7,\n    (cre_a(1), des_a(0)): 0-0.5j,\n"
            + "    (cre_b(0), des_b(0), cre_a(1), des_a(1)): -2\n})"
    )]
    [InlineData(
        "FermionOperator({((True, False, 0), (False, False, 1)): 0+0.5j, (): 0.7+0j, "
            + "((True, False, 1), (False, False, 0)): -0-0.5j, "
            + "((True, True, 0), (False, True, 0), (True, False, 1), (False, False, 1)): -2+-0j})"
    )]
    public void FfsimsSpinsGoInBlocks(string text)
    {
        Operator expected = Dense.Identity(4) * 0.7;
        DenseFermions.AddProduct(expected, new Complex(0, 0.5), (0, true), (1, false));
        DenseFermions.AddProduct(expected, new Complex(0, -0.5), (1, true), (0, false));
        DenseFermions.AddProduct(expected, -2, (2, true), (2, false), (1, true), (1, false));

        Reading reading = HamiltonianFile.Parse(text);

        DenseFermions.AssertIs(expected, reading.Sum);
        Assert.Contains(reading.Notes, note => note.Contains("in blocks"));
    }

    [Theory]
    [InlineData("() 0.7\n((0, 1), (0, 0)) 1.0\n((1, 1), (1, 0))", "Line 3")]
    [InlineData("((0, 1), (1, 0)) 1.0", "not Hermitian")]
    [InlineData("1.0 * b⁺(0) b(0)", "Line 1")]
    [InlineData("BoseSentence({BoseWord({(0, 0): '+', (1, 0): '-'}): 1.0})", "Map it to qubits")]
    public void WhatIsCutShortOrBosonicIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => HamiltonianFile.Parse(text)).Message);

    [Theory]
    [InlineData("FermionicOp({'+_0 -_0': 1.0}, num_spin_orbitals=4, )")]
    [InlineData("Fermionic Operator\nnumber spin orbitals=4, number terms=1\n  1 * ( +_0 -_0 )")]
    public void StatedModesBecomeQubits(string text) => Assert.Equal(4, HamiltonianFile.Parse(text).Sum.Qubits);

    [Theory]
    [InlineData('0')]
    [InlineData('1')]
    [InlineData('+')]
    [InlineData('-')]
    [InlineData('r')]
    [InlineData('l')]
    public void ASparseObservablesProjectorIsThatOfItsState(char letter)
    {
        Ket state = Dense.State($"{letter}1");
        string text = $"<SparseObservable with 1 term on 2 qubits: (1+0j)(1_1 {letter}_0)>";
        DenseFermions.AssertIs(state.OuterProduct(state.Conjugate()), HamiltonianFile.Parse(text).Sum);
    }
}
