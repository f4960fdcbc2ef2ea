using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Reads how a case is to be solved: accuracy, [space], [time], [wave] and the snapshots.</summary>
internal static class OptionsReader
{
    public static SolverOptions Read(TableSetting root, ParameterScope scope, List<SolverWarning> warnings)
    {
        var space = root["space"]?.AsTable(CaseKeys.Space);
        var time = root["time"]?.AsTable(CaseKeys.Time);
        var output = root["output"]?.AsTable(CaseKeys.Output);
        var stepper = time?["stepper"]?.AsChoice(StepperNames.All) ?? Stepper.Auto.Name();
        if (output?["times"] is { } times && output["snapshots"] is not null)
            throw times.KeyError("output.times takes the place of output.snapshots. Keep one of the two.");
        return new SolverOptions
        {
            Space = space is null ? new DiscontinuousGalerkin() : ReadSpace(space, scope, warnings),
            Stepper = (Stepper)StepperNames.All.TakeWhile(name => name != stepper).Count(),
            Step = scope.OptionalReal(time?["step"]),
            Tolerance = scope.OptionalReal(time?["tolerance"]),
            Accuracy = root["accuracy"] is TableSetting ? null : scope.OptionalReal(root["accuracy"]),
            Accuracies = root["accuracy"] is TableSetting byUnknown ? ReadAccuracies(byUnknown, scope) : null,
            Norm = root["norm"]?.AsChoice("max", "mean") switch { null => null, "max" => AccuracyNorm.Max, _ => AccuracyNorm.Mean },
            Snapshots = scope.OptionalWhole(output?["snapshots"]) ?? 1,
            Times = output?["times"]?.AsItems().ConvertAll(scope.Real),
            MeasureIntervals = scope.OptionalWhole(output?["samples"]) ?? new SolverOptions().MeasureIntervals,
        };
    }

    public static WaveOptions ReadWave(Setting? setting, ParameterScope scope)
    {
        var table = setting?.AsTable(CaseKeys.Wave);
        bool IsSought(string key) => table?[key] is TextSetting word && word.Is("find");
        double Given(string key) => IsSought(key) ? 0 : scope.OptionalReal(table?[key]) ?? 0;
        return new()
        {
            Speed = Given("speed"),
            FindsSpeed = IsSought("speed"),
            Frequency = Given("frequency"),
            FindsFrequency = IsSought("frequency"),
        };
    }

    static Dictionary<string, double> ReadAccuracies(TableSetting table, ParameterScope scope)
    {
        var (unknowns, accuracies) = (scope.Unknowns, new Dictionary<string, double>());
        foreach (var entry in table.Entries)
        {
            if (unknowns.Find(entry.Key) is not { } name || !unknowns.Own.Contains(name))
                throw entry.KeyError($"{Wording.Quote(entry.Key)} can have no accuracy. {Wording.Choices(entry.Key, [.. unknowns.Own])}");
            if (!accuracies.TryAdd(name, scope.Real(entry)))
                throw entry.KeyError($"accuracy gives {name} twice. Keep one of the two.");
        }

        return accuracies;
    }

    static Discretisation ReadSpace(TableSetting space, ParameterScope scope, List<SolverWarning> warnings)
    {
        var method = space["method"]?.AsChoice("dg", "jacobi") ?? "dg";
        foreach (var key in method == "dg" ? CaseKeys.Jacobi : CaseKeys.Galerkin)
        {
            if (space[key] is { } idle)
                warnings.Add(
                    new SolverWarning(
                        "ignored-setting",
                        $"{idle.KeyLocation}: {idle.Path} does not apply to method \"{method}\". Remove it."));
        }

        return method == "dg" ? ReadGalerkin(space, scope) : ReadJacobi(space, scope);
    }

    static DiscontinuousGalerkin ReadGalerkin(TableSetting space, ParameterScope scope) => new()
    {
        Degree = space["degree"] is { } degree and not ListSetting ? KernelDegree(degree, scope) : null,
        CellDegrees = space["degree"] is ListSetting list ? [.. list.Items.Select(item => KernelDegree(item, scope))] : null,
        Cells = scope.OptionalWhole(space["cells"]),
        Mesh = space["mesh"] switch
        {
            null => Mesh.Uniform,
            ListSetting edges => Mesh.FromEdges(edges.Items.Select(scope.Real)),
            var named => named.AsChoice("uniform", "alternating") == "uniform" ? Mesh.Uniform : Mesh.Alternating,
        },
        Tolerance = scope.OptionalReal(space["tolerance"]),
        Theta = scope.OptionalWhole(space["theta"]),
        Penalty = scope.OptionalReal(space["penalty"]),
    };

    static JacobiSpectral ReadJacobi(TableSetting space, ParameterScope scope) => new()
    {
        Degree = scope.OptionalWhole(space["degree"]),
        Weight = space["weight"] is { } weight ? scope.Pair(weight, "[0, 0]") : default,
        Collocation = space["collocation"] is { } collocation ? scope.Pair(collocation, "[0, 0]") : default,
    };

    /// <summary>Checked here because kernels are compiled before the solver sees the options.</summary>
    static int KernelDegree(Setting setting, ParameterScope scope) =>
        scope.Whole(setting) is >= 0 and <= Limits.KernelDegree and var degree
            ? degree
            : throw setting.Expected($"from 0 to the limit of {Limits.KernelDegree}");
}
