using System.Reflection;
using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Pilot.Control;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict;

/// <summary>All that a verdict goes by.</summary>
/// <param name="Problem">The problem and its survey.</param>
/// <param name="Findings">The run, and what is known of its error.</param>
/// <param name="ExactErrors">Its errors against the exact solution, if there is one.</param>
internal sealed record Evidence(SurveyedProblem Problem, Findings Findings, Lazy<ErrorNorms>? ExactErrors)
{
    public AccuracyNorm? Norm { get; init; }

    public RunRecord Run => Findings.Run;

    public Notes Notes => Run.Notes;

    /// <summary>Whether the run captured shocks. A jump is then no fault, in the data or in the solution.</summary>
    public bool IsCaptured => Run.Settings.Stepper == Stepper.SspRk3Oe;

    /// <summary>The unknowns, as the user names them.</summary>
    public string Names => Problem.Equation.Layout.Spoken;

    public string Refinement => Run.Settings.Space is SpectralResolution ? "a higher degree" : "more cells or a higher degree";

    /// <summary>The widest range of an unknown, unless that is only round-off.</summary>
    public double RangeOf(NamedUnknown unknown) => Math.Max(Roughness.Range(Notes, unknown), 1e-9 * Problem.SizeOf(unknown.Field));
}

/// <summary>
/// One reason to doubt a result. It owns its code, its threshold and its message, and lists itself with
/// <see cref="CheckAttribute"/>.
/// </summary>
internal abstract class Check : IProbe
{
    public static IReadOnlyList<Check> All { get; } =
    [
        .. typeof(Check).Assembly.GetCustomAttributes<CheckAttribute>()
            .OrderBy(listed => listed.Rank)
            .Select(listed => (Check)Activator.CreateInstance(listed.Type)!),
    ];

    public abstract string Code { get; }

    /// <summary>Whether it goes by an indirect sign, which an accuracy that was met overrules.</summary>
    public virtual bool IsIndirect => false;

    public virtual bool Look(Sight sight) => true;

    /// <summary>What it has to say of a run, if anything.</summary>
    public virtual IEnumerable<string> Messages(Evidence evidence) => [];

    /// <summary>What is wrong with a state at which it halts a run, or null if it would not.</summary>
    public virtual Fault? FaultIn(SurveyedProblem problem, Snapshot state, Notes notes) => null;
}

/// <summary>Lists a check. Warnings are given in order of rank.</summary>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
internal sealed class CheckAttribute(Type type, int rank) : Attribute
{
    public Type Type => type;

    public int Rank => rank;
}
