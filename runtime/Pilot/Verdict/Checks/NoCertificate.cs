[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.NoCertificate), rank: 20)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A term that has no stability theory at all.</summary>
internal sealed class NoCertificate : Check
{
    public override string Code => "no-certificate";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var advice = evidence.Findings.IsMet ? "The result agrees with a finer run." : "Check the result against a finer mesh.";
        if (evidence.Problem.Equation.Info is { HasUnprovenTerm: true } info)
            yield return $"The scheme for {evidence.Names} has no stability certificate, because {info.NoCertificate}. {advice}";
    }
}
