using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>What singles out one wave from those that the symmetries and conservation laws allow, on any mesh.</summary>
/// <param name="Symmetries">What is to be held.</param>
/// <param name="Anchor">Gives the modes, on a mesh, of the profile whose place and phases are kept.</param>
/// <param name="Free">The scalars that are unknown, each with its scale.</param>
internal sealed record WaveEquations(Symmetries Symmetries, Func<double[], double[]> Anchor, (Scalar Which, double Scale)[] Free)
{
    /// <summary>On a branch, the condition that says how far along it to go.</summary>
    public Func<double[], SideCondition>? ArclengthCondition { get; init; }

    public SideCondition[] On(ComovingSystem system)
    {
        var problem = system.Problem;
        var anchor = Anchor(system.Edges);
        var weights = GivenWeights(problem, system.Edges);
        SideCondition Keeping(double[] direction) =>
            new([.. weights.Times(direction), .. new double[WaveState.Scalars]], weights.Inner(direction, anchor));

        List<SideCondition> conditions = [.. Symmetries.Levels.Select(field => Level(system, field))];
        conditions.AddRange(Symmetries.Phases.Select(pairs => Keeping(system.TimesI(anchor, pairs))));
        if (Symmetries.Translates)
            conditions.Add(Keeping(system.Slope(anchor)));
        if (ArclengthCondition is not null)
            conditions.Add(ArclengthCondition(system.Edges));
        return [.. conditions];
    }

    /// <summary>Weights for the fields that the user guessed. They hang on no iterate, so every mesh gets the same conditions.</summary>
    public static double[] GivenWeights(WaveProblem problem, double[] edges)
    {
        double SizeOf(int field) => problem.GivenFields.Contains(field) && problem.Surveyed.SizeOf(field) is > 0 and var size
            ? size
            : double.PositiveInfinity;
        return problem.Weights(edges, [.. Enumerable.Range(0, problem.Fields).Select(SizeOf)]);
    }

    /// <summary>That the mean of a field's values at the two ends is the guess's.</summary>
    static SideCondition Level(ComovingSystem system, int field)
    {
        var (row, modes) = (new double[system.Length + WaveState.Scalars], system.Problem.Degree + 1);
        for (var mode = 0; mode < modes; mode++)
        {
            row[field * system.FieldLength + mode] += mode % 2 == 0 ? 0.5 : -0.5;
            row[(field + 1) * system.FieldLength - modes + mode] += 0.5;
        }

        return new(row, system.Problem.Background(field));
    }
}
