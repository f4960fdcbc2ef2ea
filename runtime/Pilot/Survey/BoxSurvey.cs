using Undular.Formulas;

namespace Undular.Pilot.Survey;

/// <summary>
/// Cuts the rectangle of x and t into boxes, by interval arithmetic, to find when steps must stop to see a moving
/// formula.
/// </summary>
internal sealed class BoxSurvey(Formula formula, Enclosure domain, Enclosure duration)
{
    /// <summary>Bounds the work. The largest boxes are cut first, so stopping here loses only the finest detail.</summary>
    const int MostBoxes = 60_000;

    /// <summary>
    /// A moving jump crosses some box however small, so one of this share is left once its samples show the jump.
    /// </summary>
    const double SeenShare = 1.0 / 64;
    const double LeastShare = 1e-10;

    double size;

    /// <summary>The times, in increasing order.</summary>
    public static List<double> Times(Formula formula, (double Left, double Right) domain, (double Left, double Right) duration) =>
        new BoxSurvey(formula, new(domain.Left, domain.Right), new(duration.Left, duration.Right)).Times();

    static double Middle(Enclosure range) => range.Low + Subdivision.Cut * range.Width;

    List<double> Times()
    {
        var times = new SortedSet<double>();
        var boxes = new Queue<(Enclosure X, Enclosure T)>([(domain, duration)]);
        for (var count = 0; count < MostBoxes && boxes.TryDequeue(out var box); count++)
        {
            var (x, t) = box;
            var bounds = formula.Enclose(x, t);
            size = Math.Max(size, bounds.Clearance);
            if (bounds.Hidden <= FormulaSurvey.Negligible * size || IsSeen(x, t, bounds))
                continue;
            if (IsCutInX(x, t, bounds))
            {
                boxes.Enqueue((x with { High = Middle(x) }, t));
                boxes.Enqueue((x with { Low = Middle(x) }, t));
                continue;
            }

            times.Add(Middle(t));
            boxes.Enqueue((x, t with { High = Middle(t) }));
            boxes.Enqueue((x, t with { Low = Middle(t) }));
        }

        return [.. times];
    }

    /// <summary>Whether the steps that end the box would show what it holds.</summary>
    bool IsSeen(Enclosure x, Enclosure t, Enclosure bounds)
    {
        var share = Math.Max(x.Width / domain.Width, t.Width / duration.Width);
        if (share < LeastShare || (x.Width < LeastShare * domain.Width && t.Width <= SeenShare * duration.Width))
            return true;
        if (t.Width > SeenShare * duration.Width || x.Width > SeenShare * domain.Width)
            return false;
        if (!double.IsFinite(bounds.Width))
            return true;

        // Projection finds whatever is there at the times that steps land on.
        var atStart = formula.Enclose(x, t.Low);
        var atEnd = formula.Enclose(x, t.High);
        return Math.Max(atStart.Width, atEnd.Width) >= bounds.Width / 2 || (bounds.MayBreak && atStart.Low != atEnd.Low);
    }

    bool IsCutInX(Enclosure x, Enclosure t, Enclosure bounds)
    {
        const double mostOfIt = 0.9;
        var timeIsIdle = formula.Enclose(x, Middle(t)).Hidden >= mostOfIt * bounds.Hidden;
        var spaceIsIdle = formula.Enclose(Middle(x), t).Hidden >= mostOfIt * bounds.Hidden;
        var isWider = x.Width / domain.Width >= t.Width / duration.Width;
        var isLarge = x.Width > SeenShare * domain.Width && t.Width > SeenShare * duration.Width;
        return timeIsIdle != spaceIsIdle && isLarge ? timeIsIdle : isWider;
    }
}
