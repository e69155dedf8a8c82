using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using TrotterLcu.Sampling.Hamiltonians.Text;

namespace TrotterLcu.Sampling.Hamiltonians.Integrals;

/// <summary>Reads FCIDUMP: a Fortran namelist, then records "value i j k l".</summary>
internal static partial class Fcidump
{
    public static Reading Read(Source source)
    {
        int start = source.SkipBlanks(0, acrossLines: true);
        Match end = HeaderEnd().Match(source.Text, start);
        Dictionary<string, string> header = end.Success
            ? []
            : throw source.Error(start, "the FCIDUMP header has no end. It must close with &END, $END or /.");
        foreach (Match entry in Entry().Matches(source.Text[start..end.Index]))
        {
            header[entry.Groups[1].Value.ToUpperInvariant()] = entry.Groups[2].Value.Trim('.').ToUpperInvariant();
        }

        int? Whole(string key) =>
            !header.TryGetValue(key, out string? text) ? null
            : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
            : throw source.Error(start, $"{key} is '{text}', but must be a whole number.");
        if (
            header
                .FirstOrDefault(entry =>
                    entry.Key is "UHF" or "IUHF" or "TREL" && entry.Value is not ("0" or "F" or "FALSE")
                )
                .Key
            is string flag
        )
        {
            throw source.Error(
                start,
                $"{flag} marks an unrestricted or relativistic FCIDUMP, whose layout is not supported. Write restricted orbitals, or Qiskit Nature's unrestricted form."
            );
        }

        int orbitals = Whole("NORB") is int count and >= 1 and <= Limits.Orbitals
            ? count
            : throw source.Error(start, $"the header needs NORB, from 1 to the limit of {Limits.Orbitals}.");
        var integrals = new MolecularIntegrals(orbitals);
        bool hasConstant = false;
        for (
            int line = end.Index + end.Length;
            (line = source.SkipBlanks(line, acrossLines: true)) < source.Text.Length;
            line = source.EndOfLine(line)
        )
        {
            string[] cells = source
                .Text[line..source.EndOfLine(line)]
                .Split('!', '#')[0]
                .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            int[] index =
            [
                .. cells
                    .Skip(1)
                    .Select(cell =>
                        int.TryParse(cell, CultureInfo.InvariantCulture, out int i) && i >= 0 && i <= 2 * orbitals
                            ? i - 1
                            : -2
                    ),
            ];
            if (index.Length != 4 || index.Contains(-2) || !NumberText.TryParse(cells[0], out Complex value))
            {
                throw source.Unexpected(line, $"a value and four indices from 0 to NORB = {orbitals}");
            }

            string? fault =
                value.Imaginary != 0
                    ? "complex integrals are not supported."
                    : index switch
                    {
                        [-1, -1, -1, -1] => hasConstant
                            ? "a second constant record splits the blocks of an unrestricted FCIDUMP, whose layout is not supported."
                            : null,
                        [>= 0, -1, -1, -1] => null,
                        [>= 0, >= 0, -1, -1] or [>= 0, >= 0, >= 0, >= 0] => integrals.Set(
                            value.Real,
                            index[0],
                            index[1],
                            index[2],
                            index[3]
                        ),
                        _ => "these indices are no integral's.",
                    };
            if (fault is not null)
            {
                throw source.Error(line, fault);
            }

            if (index[0] < 0)
            {
                (integrals.Constant, hasConstant) = (value.Real, true);
            }
        }

        Reading reading = integrals.ToReading("FCIDUMP", Whole("NELEC"), Whole("MS2") ?? 0);
        return hasConstant
            ? reading
            : reading with
            {
                Notes =
                [
                    .. reading.Notes,
                    "The constant record, which usually comes last, is missing and taken as zero. Was the file cut short?",
                ],
            };
    }

    [GeneratedRegex(@"[&$]END|/", RegexOptions.IgnoreCase)]
    private static partial Regex HeaderEnd();

    [GeneratedRegex(@"\b(\w+)\s*=\s*([^\s,]*)")]
    private static partial Regex Entry();
}
