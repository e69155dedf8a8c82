namespace TrotterLcu.Sampling.Schedules;

/// <summary>
/// Encloses an expression f and its derivatives over a stretch of time, by the recurrences of Taylor arithmetic on
/// intervals. Coefficient k holds f⁽ᵏ⁾(t)/k! · unitᵏ for every t of the stretch.
/// </summary>
/// <remarks>
/// Where a kink may lie in the stretch, the first coefficient holds the slopes on both sides, and the later ones hold
/// everything.
/// </remarks>
internal sealed class TaylorEnclosure
{
    private readonly Instruction[] steps;
    private readonly int order;

    // The coefficients of each step.
    private readonly Interval[][] series;

    // At the two ends of the stretch, where it is more than a point.
    private readonly (TaylorEnclosure From, TaylorEnclosure To)? ends;

    public TaylorEnclosure(Instruction[] steps, double time)
        : this(steps, time, time, order: 0, unit: 1) { }

    /// <param name="unit">Of time. One near the stretch's length keeps the coefficients within range.</param>
    public TaylorEnclosure(Instruction[] steps, double from, double to, int order, double unit)
    {
        this.steps = steps;
        this.order = order;
        series = new Interval[steps.Length][];
        ends = order > 0 ? (new TaylorEnclosure(steps, from), new TaylorEnclosure(steps, to)) : null;
        Interval length = ((Interval)to - from) / unit;
        for (int index = 0; index < steps.Length && FailedStep is null; index++)
        {
            series[index] = new Interval[order + 1];
            if (steps[index].Operator == Operator.Time)
            {
                series[index][0] = new Interval(from, to);
                series[index].AsSpan(1, Math.Min(order, 1)).Fill(unit);
                continue;
            }

            Expand(index);
            Tighten(index, length);
            FailedStep = series[index][0].IsFinite ? null : index;
        }
    }

    /// <summary>The first step whose value was not shown to be finite. The later ones are then left out.</summary>
    public int? FailedStep { get; private set; }

    /// <summary>The first maximum whose larger operand is not the same throughout, as far as can be shown.</summary>
    public int? UndecidedStep { get; private set; }

    /// <summary>How far the rounding alone leaves the value open at the stretch's ends.</summary>
    public double Noise => ends is var (from, to) ? Math.Min(from[0].Width, to[0].Width) : this[0].Width;

    public Interval this[int coefficient] => FailedStep is null ? series[^1][coefficient] : Interval.Everything;

    /// <summary>A maximum's first operand less its second.</summary>
    public Interval Lead(int step) => ValueOf(steps[step].Left) - ValueOf(steps[step].Right);

    private static Interval Convolution(Interval[] a, Interval[] b, int k, int first, int last)
    {
        Interval sum = 0;
        for (int j = first; j <= last; j++)
        {
            sum += a[j] * b[k - j];
        }

        return sum;
    }

    /// <summary>Coefficient k of a function whose derivative is x′ times the factor.</summary>
    private static Interval Chain(Interval[] x, Interval[] factor, int k)
    {
        Interval sum = 0;
        for (int j = 1; j <= k; j++)
        {
            sum += j * x[j] * factor[k - j];
        }

        return sum / k;
    }

    private Interval ValueOf(int step) => series[step]?[0] ?? Interval.Everything;

    /// <summary>
    /// Plain intervals forget that each t is the same t. A step's ends and slope recover much of that.
    /// </summary>
    private void Tighten(int step, Interval length)
    {
        if (ends is var (from, to) && series[step][0].IsFinite)
        {
            (Interval atFrom, Interval slope) = (from.ValueOf(step), series[step][1]);
            Interval reach = slope.HasOneSign ? atFrom.Hull(to.ValueOf(step)) : atFrom + (slope * length.Hull(0));
            series[step][0] = series[step][0].Intersect(reach);
        }
    }

    private void Expand(int index)
    {
        Instruction step = steps[index];
        Interval[] y = series[index];
        (Interval[] a, Interval[] b) = (series[step.Left], series[step.Right]);
        y[0] = step.Operator switch
        {
            Operator.Constant => step.Number,
            Operator.Add => a[0] + b[0],
            Operator.Subtract => a[0] - b[0],
            Operator.Multiply => a[0] * b[0],
            Operator.Divide => a[0] / b[0],
            Operator.Square => a[0].Square(),
            Operator.Power => a[0].Power(step.Number),
            Operator.Sin => a[0].Sin(),
            Operator.Cos => a[0].Cos(),
            Operator.Exp => a[0].Exp(),
            Operator.Log => a[0].Log(),
            Operator.Tanh => a[0].Tanh(),
            Operator.Max => LargerOf(step),
            _ => -a[0],
        };

        bool isConstant = order == 0 || step.Operator == Operator.Constant || (a[1].IsZero && b[1].IsZero);
        if (isConstant)
        {
            return;
        }

        switch (step.Operator)
        {
            case Operator.Sin:
                ExpandWave(a, sine: y, cosine: Starting(a[0].Cos()));
                break;
            case Operator.Cos:
                ExpandWave(a, sine: Starting(a[0].Sin()), cosine: y);
                break;
            case Operator.Tanh:
                ExpandTanh(a, y);
                break;
            case Operator.Max:
                ExpandMaximum(index, a, b, y);
                break;
            default:
                for (int k = 1; k <= order; k++)
                {
                    y[k] = Coefficient(step, a, b, y, k);
                }

                break;
        }
    }

    private Interval LargerOf(Instruction step)
    {
        (Interval a, Interval b) = (ValueOf(step.Left), ValueOf(step.Right));
        bool isAbsoluteValue = steps[step.Right] is { Operator: Operator.Negate } negated && negated.Left == step.Left;
        return isAbsoluteValue ? a.Abs() : new Interval(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High));
    }

    private static Interval Coefficient(Instruction step, Interval[] a, Interval[] b, Interval[] y, int k)
    {
        switch (step.Operator)
        {
            case Operator.Add:
                return a[k] + b[k];
            case Operator.Subtract:
                return a[k] - b[k];
            case Operator.Multiply or Operator.Square:
                return Convolution(a, b, k, 0, k);
            case Operator.Divide:
                return (a[k] - Convolution(y, b, k, 0, k - 1)) / b[0];
            case Operator.Exp:
                return Chain(a, y, k);
            case Operator.Log:
                // From a y′ = a′. The chain's last term is still zero, for y[k] is not yet set.
                return (a[k] - Chain(y, a, k)) / a[0];
            case Operator.Power when k == 1 && step.Number > 1:
                // This form stays finite where the base is 0.
                return step.Number * a[0].Power(step.Number - 1) * a[1];
            case Operator.Power:
                // From a y′ = p a′ y, likewise.
                return ((step.Number * Chain(a, y, k)) - Chain(y, a, k)) / a[0];
            default:
                return -a[k];
        }
    }

    private Interval[] Starting(Interval value)
    {
        var coefficients = new Interval[order + 1];
        coefficients[0] = value;
        return coefficients;
    }

    private void ExpandWave(Interval[] x, Interval[] sine, Interval[] cosine)
    {
        for (int k = 1; k <= order; k++)
        {
            sine[k] = Chain(x, cosine, k);
            cosine[k] = -Chain(x, sine, k);
        }
    }

    // The derivative of tanh is 1 − tanh².
    private void ExpandTanh(Interval[] x, Interval[] y)
    {
        Interval[] factor = Starting(1 - y[0].Square());
        for (int k = 1; k <= order; k++)
        {
            y[k] = Chain(x, factor, k);
            factor[k] = -Convolution(y, y, k, 0, k);
        }
    }

    private void ExpandMaximum(int index, Interval[] a, Interval[] b, Interval[] y)
    {
        Interval lead = Lead(index);
        if (ends is var (from, to) && (a[1] - b[1]).HasOneSign)
        {
            lead = lead.Intersect(from.Lead(index).Hull(to.Lead(index)));
        }

        if (lead.HasOneSign)
        {
            (lead.Low >= 0 ? a : b).AsSpan(1).CopyTo(y.AsSpan(1));
            return;
        }

        UndecidedStep ??= index;
        y[1] = a[1].Hull(b[1]);
        y.AsSpan(2).Fill(Interval.Everything);
    }
}
