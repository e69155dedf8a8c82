using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>Reads FCIDUMP: a Fortran namelist, then records "value i j k l" whose indices count from 1.</summary>
internal sealed partial class Fcidump
{
    private const string BlockOrder =
        "An unrestricted FCIDUMP in blocks has up-up, down-down, up-down, one-body up and one-body down, "
        + "each closed by the record 0.0 0 0 0 0, and then the constant.";

    private readonly Source source;
    private readonly FcidumpHeader header;
    private readonly Layout layout;
    private readonly int orbitals;
    private readonly int highestIndex;
    private readonly MolecularIntegrals integrals;
    private Block block;
    private bool hasConstant;

    private Fcidump(Source source)
    {
        this.source = source;
        header = new FcidumpHeader(source);
        if (header.IsSet("TREL"))
        {
            throw header.Error("TREL marks relativistic integrals, which are complex and are not supported.");
        }

        if (header.IsSet("IUHF"))
        {
            layout = Layout.SpinBlocks;
        }
        else if (header.IsSet("UHF"))
        {
            layout = Layout.SpinOrbitals;
        }
        else if (ConstantRecord().Count(source.Text, header.End) >= (int)Block.Constant)
        {
            // A restricted file has one such record, so these must close blocks.
            layout = Layout.SpinBlocks;
        }

        int indicesPerOrbital = layout == Layout.SpinOrbitals ? 2 : 1;
        int count = header.Whole("NORB") ?? 0;
        if (count < 1 || count > Limits.Orbitals * indicesPerOrbital)
        {
            throw header.Error($"the header needs NORB, from 1 to the limit of {Limits.Orbitals} spatial orbitals.");
        }

        if (count % indicesPerOrbital != 0)
        {
            throw header.Error($"with UHF, NORB counts spin orbitals and must be even, but it is {count}.");
        }

        orbitals = count / indicesPerOrbital;
        highestIndex = layout == Layout.Plain ? 2 * count : count;
        integrals = new MolecularIntegrals(orbitals, source.Error);
    }

    private enum Layout
    {
        /// <summary>
        /// Restricted, or Qiskit Nature's unrestricted form, in which indices above NORB are spin down.
        /// </summary>
        Plain,

        /// <summary>
        /// UHF=.TRUE.: NORB and the indices count spin orbitals, the odd ones up and the even ones down.
        /// </summary>
        SpinOrbitals,

        /// <summary>Molpro's IUHF=1, with or without that flag: one <see cref="Block"/> after another.</summary>
        SpinBlocks,
    }

    private enum Block
    {
        UpUp,
        DownDown,
        UpDown,
        OneBodyUp,
        OneBodyDown,
        Constant,
    }

    // The program block2 sets this when it lists every integral.
    private bool IsGeneral => header.IsSet("IGENERAL");

    public static Reading Read(Source source, ReadOptions options) => new Fcidump(source).Read(options);

    [GeneratedRegex(@"[ \t]0(?:[ \t]+0){3}[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex ConstantRecord();

    private Reading Read(ReadOptions options)
    {
        foreach (int line in source.FilledLines(header.End))
        {
            ReadRecord(line);
        }

        if (layout == Layout.SpinBlocks && block < Block.Constant)
        {
            throw header.Error($"the file ends after {(int)block} of its five blocks. {BlockOrder}");
        }

        ReadHeader();
        Reading reading = integrals.ToReading("FCIDUMP", options);
        if (layout == Layout.SpinBlocks && !header.IsSet("IUHF"))
        {
            reading = reading.WithNote($"The header has no IUHF=1, but the records come in blocks. {BlockOrder}");
        }

        if (hasConstant)
        {
            return reading;
        }

        return reading.WithNote(
            "The constant record, which usually comes last, is missing and taken as zero. Was the file cut short?"
        );
    }

    private void ReadHeader()
    {
        Occupations occupations = integrals.Occupations;
        occupations.Electrons = header.Whole("NELEC");
        occupations.SpinExcess = header.Whole("MS2") ?? 0;
        occupations.Stated = StatedOccupations();

        // Over spin orbitals, block2 counts every electron as spin up.
        integrals.HeaderSuggestsSpinOrbitals = IsGeneral && occupations.SpinExcess == occupations.Electrons;
        if (IsGeneral)
        {
            integrals.StatedSymmetry = new SymmetryFinding(IntegralSymmetry.None);
        }
        else if (header.List("SYMLZ").Any(lz => lz != 0))
        {
            integrals.StatedSymmetry = SymmetryFinding.Fourfold("SYMLZ marks Lz orbitals");
        }
    }

    /// <summary>Molpro's OCC and CLOSED count the occupied and the doubly occupied orbitals of each symmetry.</summary>
    private bool[]? StatedOccupations()
    {
        int[] symmetries = header.List("ORBSYM");
        int[] occupied = header.List("OCC");
        int[] closed = header.List("CLOSED") is [_, ..] listed ? listed : occupied;
        if (symmetries.Length != orbitals || occupied.Length == 0 || symmetries.Min() < 1)
        {
            return null;
        }

        bool[] qubits = new bool[2 * orbitals];
        for (int orbital = 0; orbital < orbitals; orbital++)
        {
            int symmetry = symmetries[orbital];
            int earlier = symmetries.AsSpan(0, orbital).Count(symmetry);
            qubits[2 * orbital] = earlier < occupied.ElementAtOrDefault(symmetry - 1);
            qubits[(2 * orbital) + 1] = earlier < closed.ElementAtOrDefault(symmetry - 1);
        }

        return qubits;
    }

    private void ReadRecord(int line)
    {
        (double value, int[] indices) = ParseRecord(line);
        switch (indices)
        {
            case [0, 0, 0, 0]:
                ReadConstant(value, line);
                break;
            case [> 0, 0, 0, 0]:
                ReadOrbitalEnergy(value, indices[0]);
                break;
            case [> 0, > 0, 0, 0]:
                ReadOneBody(value, indices, line);
                break;
            case [> 0, > 0, > 0, > 0]:
                ReadTwoBody(value, indices, line);
                break;
            default:
                throw source.Error(line, "the indices must be i j k l, i j 0 0, i 0 0 0 or 0 0 0 0.");
        }
    }

    private (double Value, int[] Indices) ParseRecord(int line)
    {
        string record = source.Text[line..source.EndOfLine(line)].Split('!', '#')[0];
        int length = NumberText.Scan(record, decimalComma: false, out Complex value);
        string[] cells = record[length..].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        int[] indices =
        [
            .. cells.Select(cell => int.TryParse(cell, CultureInfo.InvariantCulture, out int index) ? index : -1),
        ];
        bool wellFormed = length > 0 && indices.Length == 4 && char.IsWhiteSpace(record[length]);
        if (!wellFormed || indices.Min() < 0 || indices.Max() > highestIndex)
        {
            throw source.Unexpected(line, $"a value and four indices from 0 to NORB = {header.Whole("NORB")}");
        }

        if (value.Imaginary != 0)
        {
            throw source.Error(line, "complex integrals are not supported.");
        }

        return (value.Real, indices);
    }

    private void ReadConstant(double value, int line)
    {
        if (block == Block.OneBodyDown && value != 0)
        {
            // Some writers let the constant close the last block.
            block++;
        }

        if (layout == Layout.SpinBlocks && block < Block.Constant)
        {
            if (value != 0)
            {
                throw source.Error(line, $"the constant comes before the last block has ended. {BlockOrder}");
            }

            block++;
            return;
        }

        if (hasConstant)
        {
            throw source.Error(line, $"this is a second constant record. {BlockOrder}");
        }

        integrals.Constant = value;
        hasConstant = true;
    }

    private void ReadOrbitalEnergy(double value, int index)
    {
        // With spin blocks, an orbital's second energy is that of spin down.
        Dictionary<int, double> energies = integrals.Occupations.Energies;
        bool down = layout == Layout.SpinBlocks && energies.ContainsKey(index - 1);
        energies[Orbital(index, down)] = value;
    }

    private void ReadOneBody(double value, int[] indices, int line)
    {
        if (layout == Layout.SpinBlocks && block is not (Block.OneBodyUp or Block.OneBodyDown))
        {
            throw source.Error(line, $"a one-body integral stands in the wrong block. {BlockOrder}");
        }

        bool down = block == Block.OneBodyDown;
        integrals.Add(new IntegralIndex(Orbital(indices[0], down), Orbital(indices[1], down)), value, line);
    }

    private void ReadTwoBody(double value, int[] indices, int line)
    {
        if (block > Block.UpDown)
        {
            throw source.Error(line, $"a two-body integral stands in the wrong block. {BlockOrder}");
        }

        bool firstDown = block == Block.DownDown;
        bool secondDown = block != Block.UpUp;
        var index = new IntegralIndex(
            Orbital(indices[0], firstDown),
            Orbital(indices[1], firstDown),
            Orbital(indices[2], secondDown),
            Orbital(indices[3], secondDown)
        );
        integrals.Add(index, value, line);
        if (block == Block.UpDown && IsGeneral)
        {
            // Even a file that lists every integral has no down-up block.
            integrals.Add(index.ElectronsSwapped, value, line);
        }
    }

    /// <summary>
    /// A record's index as <see cref="MolecularIntegrals"/> counts: from 0, with all spin-down orbitals last.
    /// </summary>
    private int Orbital(int index, bool inDownBlock)
    {
        if (layout == Layout.SpinOrbitals)
        {
            (int orbital, int spin) = Math.DivRem(index - 1, 2);
            return orbital + (spin * orbitals);
        }

        return index - 1 + (inDownBlock ? orbitals : 0);
    }
}
