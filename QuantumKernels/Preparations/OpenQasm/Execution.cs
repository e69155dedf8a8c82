using System.Runtime.CompilerServices;
using TrotterLcu.Sampling;
using TrotterLcu.Sampling.Expressions;
using TrotterLcu.Sampling.Hamiltonians;

namespace TrotterLcu.QuantumKernels.Preparations.OpenQasm;

/// <summary>One evaluation of a program: the place that it has reached, its limits and its notes.</summary>
/// <remarks>
/// Errors are thrown without a place, and <see cref="Position"/> is added where the evaluation began.
/// </remarks>
internal sealed class Execution(Source source, bool isVersion2, CancellationToken cancellation)
{
    public const int MostGates = 5_000_000;

    // A step is a statement, a node of an expression or an item of an array. The allowance for each character lets a
    // plain list of gates be of any length.
    private const long MostSteps = 20_000_000;
    private const long StepsPerCharacter = 20;

    private readonly long allowedSteps = MostSteps + (StepsPerCharacter * source.Text.Length);
    private readonly HashSet<string> noted = [];
    private long steps;

    public bool IsVersion2 => isVersion2;

    public int Position { get; private set; }

    /// <summary>Whether the body of a built-in gate is running. The place then stays at the program's call.</summary>
    public bool IsInLibrary { get; set; }

    public List<string> Notes { get; } = [];

    public void MoveTo(int position)
    {
        if (!IsInLibrary)
        {
            Position = position;
        }
    }

    /// <summary>Begins a statement or an expression.</summary>
    public void Enter(int position)
    {
        MoveTo(position);
        Step();
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InputException(Parsers.TooDeep);
        }
    }

    public void Step(long count = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        steps += count;
        if (steps > allowedSteps)
        {
            throw new InputException(
                $"the program needs more than {MostSteps:N0} steps. Does a loop never end, or is a count too large?"
            );
        }
    }

    /// <summary>Such as "line 3, column 1".</summary>
    public string Place(int position) => source.Place(position).ToLowerInvariant();

    /// <summary>Adds a note with the present place, unless the same was said of an earlier one.</summary>
    public void NoteOnce(string note)
    {
        if (noted.Add(note))
        {
            Notes.Add($"{source.Place(Position)}: {note}");
        }
    }
}
