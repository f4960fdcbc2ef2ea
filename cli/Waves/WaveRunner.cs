using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;
using Undular.Pilot.Waves;

namespace Undular.Cli.Waves;

/// <summary>A case's wave, and the branch that starts from it if one was followed.</summary>
internal sealed record WaveResult(RunResult Run, FollowRange? Range, WaveBranch? Branch)
{
    public SteadyWave Wave => Run.Wave!;

    public IEnumerable<SolverWarning> Warnings => Branch is null ? Run.Warnings : Run.Case.Warnings.Concat(Branch.Warnings);
}

/// <summary>Finds the wave of a case, or its branch.</summary>
internal sealed class WaveRunner
{
    readonly CaseDocument document;
    readonly CompilationCache cache;
    readonly FollowRange? range;
    readonly Case first;
    readonly WaveOptions options;
    readonly Problem problem;

    public WaveRunner(CaseDocument document, CompilationCache cache, FollowRange? range, bool stability)
    {
        (this.document, this.cache, this.range) = (document, cache, range);
        first = Read(range?.From);
        var space = SpaceOf(first);
        options = first.Wave with
        {
            Accuracy = (first.Options.Accuracies?.Values.Select(each => (double?)each) ?? []).Append(first.Options.Accuracy).Min(),
            Degree = space.Degree,
            Cells = space.Cells,
            Stability = stability,
        };
        if (range is { IsSpeed: false, IsFrequency: false })
            RequireFollowable(range);
        problem = first.Pose(first.Equation.Instantiate([options.Degree ?? WaveSurvey.PreferredDegree], first.Warnings));
    }

    public Case Case => first;

    public WaveResult Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        try
        {
            var branch = range switch
            {
                null => null,
                { IsSpeed: true } => WaveFinder.FollowSpeed(problem, options, range.To, progress, cancellation),
                { IsFrequency: true } => WaveFinder.FollowFrequency(problem, options, range.To, progress, cancellation),
                _ => WaveFinder.FollowParameter(ProblemAt, options, (range.From, range.To), progress, cancellation),
            };
            var wave = branch?.Points[0].Wave ?? WaveFinder.Find(problem, options, cancellation);
            var summary = CaseRunner.Summarise(first, problem, wave.AsRun) with { SavesStart = true };
            return new(new(summary, problem, first.Options, wave.AsRun) { Wave = wave }, range, branch);
        }
        catch (InvalidProblemException refusal)
        {
            throw first.Document.Locate(refusal);
        }
    }

    /// <summary>A case may serve for runs too, so what only they can use is passed over with a warning.</summary>
    static DiscontinuousGalerkin SpaceOf(Case read)
    {
        var space = read.Options.Space as DiscontinuousGalerkin;
        string[] idle = space switch
        {
            null => ["method", "degree"],
            { CellDegrees: null } => ["mesh", "tolerance", "theta", "penalty"],
            _ => ["degree", "mesh", "tolerance", "theta", "penalty"],
        };
        foreach (var setting in idle.Select(key => read.Document.Find($"space.{key}")).OfType<Setting>())
            read.Warnings.Add(new("ignored-setting", $"{setting.KeyLocation}: {setting.Path} applies to runs, and not to finding a wave."));
        return space ?? new();
    }

    Case Read(double? value) => CaseReader.Read(value is null ? document : range!.At(document, value.Value), cache, needsEndTime: false);

    /// <summary>A parameter may stand anywhere in the case, so the case is read again at each value.</summary>
    Problem ProblemAt(double value)
    {
        if (value == range!.From)
            return problem;
        try
        {
            var read = Read(value);
            return read.Pose(read.Equation.Like(problem.Equation));
        }
        catch (InputException refusal)
        {
            throw new InvalidProblemException(nameof(Problem.Equation), refusal.Message);
        }
    }

    void RequireFollowable(FollowRange followed)
    {
        var last = Read(followed.To);
        var where = new Location($"{FollowRange.Option} {followed.Name}");
        var changed = first.Equation.Values.Keys.Where(parameter => first.Equation.Values[parameter] != last.Equation.Values[parameter]);
        if (changed.FirstOrDefault(parameter => parameter.IsConstant || parameter.IsWhole) is { } fixedOne)
        {
            throw new InputException(ErrorCodes.Usage, where,
                $"{fixedOne.Name} is fixed when the equation is compiled, so it cannot vary along a branch. Use --set for each value.");
        }

        if (first.Wave != last.Wave)
        {
            throw new InputException(ErrorCodes.Usage, where,
                $"{followed.Name} sets the wave's speed or frequency. Follow that itself, as in {FollowRange.Option} speed=1:4.");
        }
    }
}
