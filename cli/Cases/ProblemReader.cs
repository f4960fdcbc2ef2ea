using Undular.Cli.Compiling;
using Undular.Data;
using Undular.Formulas;

namespace Undular.Cli.Cases;

/// <summary>Reads what a case is to solve: the domain, the times, and the initial, boundary and source data.</summary>
internal sealed class ProblemReader(CaseDocument document, ParameterScope scope, bool isBackward)
{
    /// <summary>The start_time that takes the time of the result from which the initial data come.</summary>
    const string Continue = "continue";

    /// <summary>Results that were saved at the same time may differ in it by rounding.</summary>
    const double SameTime = 1e-12;

    readonly DataReader data = new(document, scope, isBackward);
    readonly Dictionary<string, Samples> samples = [];

    /// <summary>The unknowns that the data read so far make complex.</summary>
    public IReadOnlyCollection<string> ComplexData => data.Complex;

    public IEnumerable<SolverWarning> Warnings => data.Warnings;

    public Func<IWaveEquation, Problem> Read(bool needsEndTime)
    {
        var root = document.Root;
        var domain = ReadDomain(document.Require("domain", "[-10, 10]"));
        var isPeriodic = root["boundary"] is null || (root["boundary"] is TextSetting kind && kind.Is("periodic"));
        foreach (var file in scope.Files)
            samples[file.Key] = data.File(file.Allowing(CaseKeys.DataFile)).Coefficient(file.Key);
        var curves = samples.ToDictionary(named => named.Key, Curve (named) => CurveOf(named.Value, domain, isPeriodic));
        scope.Place(domain.Right - domain.Left, curves);
        var unknowns = new UnknownsReader(data, scope);
        var startTime = ReadStartTime(root["start_time"], () => unknowns.TimesOf(root["initial"]));
        var endTime = needsEndTime || root["end_time"] is not null
            ? ReadEndTime(document.Require("end_time", "1"), startTime)
            : startTime + (isBackward ? -1 : 1);
        unknowns.ReadExact(root["exact"]);
        var times = isBackward ? (endTime, startTime) : (startTime, endTime);
        var boundary = new BoundaryReader(data, scope, times).Read(root["boundary"], domain);
        unknowns.ReadInitial(root["initial"], startTime, domain, isPeriodic);
        var manufactured = root["source"] is TextSetting word && word.Is("manufactured");
        unknowns.ReadSource(manufactured ? null : root["source"], domain, isPeriodic);
        var stopWhen = MeasuresReader.StopWhen(root["stop_when"], scope);
        foreach (var file in scope.Files.Where(file => scope.FunctionsOfX.Contains(file.Key)))
            data.File(file).RequireProfile(file.Key, domain, isPeriodic);
        return equation => new Problem
        {
            Equation = equation,
            Domain = domain,
            StartTime = startTime,
            EndTime = endTime,
            Unknowns = unknowns.All,
            Boundary = boundary,
            ManufactureSource = manufactured,
            StopWhen = stopWhen,
            Scope = scope.Scope,
        };
    }

    /// <summary>The samples that the case gives to the equation's own parameters.</summary>
    public Dictionary<EquationParameter, Samples> SamplesFor(IEnumerable<EquationParameter> parameters) => parameters
        .Where(parameter => parameter.IsSampled && scope.KeyOf(parameter) is not null)
        .ToDictionary(parameter => parameter, parameter => samples[scope.KeyOf(parameter)!]);

    /// <summary>Samples that are no function of x need not cover the domain. Those that are, and do not, are refused later.</summary>
    static SampledFunction CurveOf(Samples given, (double, double) domain, bool isPeriodic) =>
        SampledFunction.Over([.. given.X], [.. given.Values], domain, isPeriodic) ?? SampledFunction.Open([.. given.X], [.. given.Values]);

    // The domain and the times are checked here because data files are measured against them.
    (double Left, double Right) ReadDomain(Setting setting)
    {
        var (left, right) = scope.Pair(setting, "[0, \"2*pi\"]");
        return left < right
            ? (left, right)
            : throw setting.Error($"domain must run from left to right, but {left} is not less than {right}.");
    }

    double ReadStartTime(Setting? setting, Func<List<double>> timesOfResults)
    {
        if (setting is not TextSetting word || !word.Is(Continue))
            return scope.OptionalReal(setting) ?? 0;

        var times = timesOfResults();
        if (times.Count == 0)
        {
            throw setting.Error($"start_time = \"{Continue}\" takes the time of an earlier result. "
                + "Name one, as in initial = { file = \"earlier.h5\" }, or give the time as a number.");
        }

        var (earliest, latest) = (times.Min(), times.Max());
        return latest - earliest <= SameTime * Math.Abs(latest)
            ? latest
            : throw setting.Error(
                $"the earlier results end at different times, {earliest} and {latest}. Give start_time as a number.");
    }

    double ReadEndTime(Setting setting, double startTime)
    {
        var time = scope.Real(setting);
        if (isBackward)
            return time < startTime ? time : throw setting.Expected($"before the start time, {startTime}, since the run goes backward");
        var expected = startTime == 0 ? "positive" : $"after the start time, {startTime}";
        var advice = time < startTime ? " To run down to it, add backward = true." : "";
        return time > startTime ? time : throw setting.Error($"{setting.Path} must be {expected}, not {setting.Shown}.{advice}");
    }
}
