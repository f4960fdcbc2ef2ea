[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.FlatInitial), rank: 5)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A pulse that is written in t, as optics has it, is a constant at the start.</summary>
internal sealed class FlatInitial : Check
{
    public override string Code => "flat-initial-data";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var (given, layout) = (evidence.Problem.Data.Initial, evidence.Problem.Equation.Layout);
        foreach (var unknown in layout.All)
        {
            var parts = given.Skip(unknown.Field).Take(unknown.Width).Select(part => part is null ? null : Section.Behind(part)).ToList();
            if (parts.TrueForAll(part => part is { IsAlongX: true, Formula.UsesX: false }) && parts.Exists(part => part!.Formula.UsesT))
            {
                yield return $"The initial value of {unknown.Name} uses t and does not depend on x, so it is flat. Write it in x. "
                    + "If the equation evolves in another variable, name the variables, "
                    + "as in 'variables = { time = \"z\", space = \"t\" }'.";
            }
        }
    }
}
