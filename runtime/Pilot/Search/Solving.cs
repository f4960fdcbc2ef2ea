using Undular.Engine.Runs;
using Undular.Pilot.Planning;

namespace Undular.Pilot.Search;

/// <summary>Makes the runs of one solve: a single one, or a ladder of them with a check on whatever the user fixed.</summary>
internal sealed class Solving(Runner runner, SolverOptions given, ProgressShares progress)
{
    /// <summary>The check on what was fixed is tighter by this factor, or by the next at a shock, where that is its cost too.</summary>
    const double SmoothCheck = 30, CapturedCheck = 4;

    /// <summary>The check has an error of its own, which the difference does not show. At first order that is half of the run's.</summary>
    const double Margin = 1.3, MarginAtFirstOrder = 2.2, MarginAtJumps = 2.8;

    double Share =>
        Goal.Of(runner.Problem, given).Min(goal => goal.Aim / Math.Max(runner.Problem.GrownScaleOf(goal.Unknown) * goal.Unit, goal.Aim));

    public static Findings Run(Runner runner, SolverOptions given, IProgress<double>? reports)
    {
        var (problem, progress) = (runner.Problem, new ProgressShares(reports));
        var watched = Capture.Watching(runner, given);
        var smooth = new Solving(watched, given, progress);
        var captured = Capture.IsAllowed(problem, given) ? new Solving(watched, given with { Stepper = Stepper.SspRk3Oe }, progress) : null;

        var isRuledOut = captured is not null && Capture.IsCalledForByData(problem, given.IsSearch ? smooth.Share : given.SpaceTolerance);
        var findings = isRuledOut ? null : smooth.Run();
        if (findings is null || (captured is not null && Capture.IsCalledForBy(problem, findings.Breakdown ?? findings.Run)))
            findings = captured!.Run();
        if (captured is not null && given.Stepper == Stepper.Auto && Capture.IsTooStiff(problem, findings.Run))
        {
            var implicitly = new Solving(Capture.Watching(runner, given, mayHalt: false), given, progress).Run();
            findings = implicitly.Run.IsFinished ? implicitly : findings;
        }

        findings.Comparison?.NoteErrorsOf(findings.Run);
        if (findings.Run.IsFinished)
            progress.Finish();
        return findings;
    }

    Findings Run() => given.IsSearch ? ToAccuracy() : new(Single());

    RunRecord Single()
    {
        var reporting = runner with { Progress = progress.Next(share: 1) };
        if (runner.Journal.Underway is { SpaceTolerance: null } underway
            && given.Stepper != Stepper.SspRk3Oe && underway.Stepper != Stepper.SspRk3Oe)
            return reporting.Run(underway);

        var share = given.SpaceTolerance ?? RunDefaults.Share;
        var (plan, level) = (new Plan(runner.Problem, given, share), new Level(share, share));
        return new Race(reporting, plan, level, double.PositiveInfinity).Run(plan.Candidates(level)).Run;
    }

    Findings ToAccuracy()
    {
        var (options, share, spent) = (given, Share, 0.0);
        while (true)
        {
            var plan = new Plan(runner.Problem, options, share);
            var findings = plan.IsSpaceOpen || plan.IsTimeOpen
                ? new Ladder(runner, plan, given, progress).Climb(share, spent)
                : AsFixed(plan, share);
            if (!findings.Run.IsFinished)
                return findings;
            findings = Whole(findings) with { Goals = Goal.Of(runner.Problem, given, findings.Run) };
            if (plan.IsSpaceOpen && (plan.IsTimeOpen || plan.Captures))
                return findings;

            spent += findings.Rungs.Sum(rung => rung.Work);
            findings = Checked(plan, findings, ref spent);
            var higher = Degrees.Higher(runner.Problem, given, findings.Run.Settings.Degree);
            if (findings.IsMet || findings.Limit != Limit.Fixed || higher is null || plan.Captures)
                return findings;
            options = given with { Space = given.Space with { Degree = higher } };
        }
    }

    Findings AsFixed(Plan plan, double share)
    {
        var level = new Level(share, share);
        var reporting = runner with { Progress = progress.Next(0.3) };
        var rung = new Race(reporting, plan, level, double.PositiveInfinity).Run(plan.Candidates(level));
        return new(rung.Run) { Rungs = [rung] };
    }

    /// <summary>Only the run in hand keeps all its outputs. If a tighter one was begun and given up, this one is made again.</summary>
    Findings Whole(Findings findings) => findings.Run.IsWhole ? findings : findings with { Run = runner.Run(findings.Run.Settings) };

    /// <summary>Compares a run with one that is finer in what the user fixed too.</summary>
    Findings Checked(Plan plan, Findings findings, ref double spent)
    {
        var own = findings.Rungs.Last(rung => rung.Run.IsFinished);
        var tightening = plan.Captures ? CapturedCheck : SmoothCheck;
        var level = new Level(own.Level.Space / tightening, own.Level.Time / tightening);
        var finer = plan.ToCheck(findings.Run.Settings, tightening, findings.Goals.Min(goal => goal.Aim / goal.Scale));
        var mostWork = Math.Max(Budget.Whole - spent, tightening * own.Work);
        var thin = runner with { IsThin = true, Progress = progress.Next() };
        var check = new Race(thin, finer, level, mostWork).Run(finer.Candidates(level));
        spent += check.Work;
        if (!check.Run.IsFinished)
            return findings with { Errors = null, Comparison = null, Limit = Limit.Work, Breakdown = check.IsOutOfWork ? null : check.Run };

        var margin = plan.Captures ? MarginAtJumps : findings.Run.Settings.Degree == 0 ? MarginAtFirstOrder : Margin;
        var gap = Gap.Between(runner.Problem, findings.Run, check.Run, Goal.NormOf(given, findings.Run));
        var isOpenPartMet = findings.Errors is null || findings.IsMet;
        double Error(int unknown) =>
            Math.Max(margin * gap.Largest(unknown, onlyOutputs: true), isOpenPartMet ? 0 : findings.Errors![unknown]);
        return findings with
        {
            Errors = [.. Enumerable.Range(0, findings.Goals.Length).Select(Error)],
            Comparison = new(check.Run, margin),
            Limit = isOpenPartMet ? Limit.Fixed : findings.Limit,
        };
    }
}
