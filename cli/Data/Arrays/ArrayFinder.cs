using Undular.Cli.Input;

namespace Undular.Cli.Data.Arrays;

/// <summary>Finds a function among named arrays: its values, the coordinate along them, and the last of its snapshots.</summary>
internal sealed class ArrayFinder(DataFile file, List<StoredArray> arrays, string? ownTime)
{
    readonly string[] timeNames = ownTime is null ? file.TimeNames : [ownTime];

    /// <returns>Null if names do not settle it.</returns>
    public (Column Argument, Column Value, Column? Imaginary)? Find(Wanted wanted)
    {
        if (file.Columns is { Argument.Name: null } or { Value.Name: null } || file.ImaginaryColumn is { Name: null })
            return null;

        var arguments = file.Columns?.Argument.Name is { } chosen ? [Chosen(chosen)] : Named(wanted.ArgumentNames);
        if (Values(wanted, arguments) is not var (value, imaginary) || Coordinate(value, arguments, wanted) is not var (argument, axis))
            return null;
        if (imaginary is not null && !RequireNumbers(imaginary).Shape.SequenceEqual(value.Shape))
            throw file.Error(line: 0, $"{value.Path} and {imaginary.Path} differ in shape. Save them at the same points.");

        var starts = LastSnapshot(value, axis, wanted);
        return (
            new(argument.Path, argument.ReadAll()),
            new(value.Path, value.Along(axis, starts)),
            imaginary is null ? null : new(imaginary.Path, imaginary.Along(axis, starts)));
    }

    /// <summary>The arrays that could be samples: not single numbers, and not the times of snapshots.</summary>
    public List<StoredArray> Candidates(Wanted wanted) => arrays.FindAll(array =>
        array is { HoldsNumbers: true, Count: > 1 } && (!IsAmong(array.Name, timeNames) || IsAmong(array.Name, wanted.ArgumentNames)));

    public double? LastTime()
    {
        if (Named(timeNames).Find(array => array is { HoldsNumbers: true, Count: > 0, LongAxes.Length: <= 1 }) is not { } times)
            return null;
        var values = times.ReadAll().Real;
        var last = values[Last(values)];
        return double.IsFinite(last) ? last : null;
    }

    static bool IsAmong(string? name, string[] names) => names.Contains(name, StringComparer.OrdinalIgnoreCase);

    static StoredArray RequireNumbers(StoredArray array) => array is UnreadableArray unreadable ? throw unreadable.Refusal : array;

    /// <summary>The arrays with any of the names: the exact ones first, and then the nearest to the root.</summary>
    List<StoredArray> Named(string[] names) =>
    [
        .. names.SelectMany(name => arrays.Where(array => array.Path == name.Trim('/') || IsAmong(array.Name, [name]))
            .OrderBy(array => array.Path != name.Trim('/')).ThenBy(array => array.Name != name).ThenBy(array => array.Depth)),
    ];

    StoredArray Chosen(string name) => RequireNumbers(Named([name]).FirstOrDefault() ?? throw Unknown(name));

    InputException Unknown(string name) => file.Refusal($"no array is named {Wording.Quote(name)}. {ArrayColumns.Listing(arrays)}");

    (StoredArray Real, StoredArray? Imaginary)? Values(Wanted wanted, List<StoredArray> arguments)
    {
        if (file.Columns?.Value.Name is { } chosen)
        {
            return file.ImaginaryColumn?.Name is { } imaginary
                ? (Chosen(chosen), Chosen(imaginary))
                : InParts(chosen, excluded: []) ?? throw Unknown(chosen);
        }

        // Whatever the letter case, an unknown T is not the time t.
        List<StoredArray> axes = [.. arguments, .. arrays.Where(array => timeNames.Contains(array.Name))];
        if (wanted.ValueNames.Select(name => InParts(name, axes)).FirstOrDefault(found => found is not null) is { } named)
            return named;

        var others = Candidates(wanted).Except(arguments).ToList();
        var along = others.FindAll(array => arguments.Exists(argument => AxesAlong(array, argument).Count > 0));
        if (along is [var only])
            return (only, null);

        // xarray saves an array under any name, with a coordinate for each axis.
        return arguments.Count == 0 && others.FindAll(array => !array.AxisNames.Contains(array.Name)) is [var lone]
            && lone.AxisNames.Any(name => name is not null)
            ? (lone, null)
            : null;
    }

    (StoredArray Real, StoredArray? Imaginary)? InParts(string name, List<StoredArray> excluded)
    {
        var matches = Named([name]).Except(excluded).ToList();
        if (matches is [var first, var second, ..] && (first.Name, first.Depth) == (second.Name, second.Depth))
        {
            throw file.Refusal($"both {first.Path} and {second.Path} are named {first.Name}. "
                + $"Choose one, as in columns = [\"{file.Variables.Space}\", \"{first.Path}\"].");
        }

        var whole = matches.FirstOrDefault();
        var siblings = whole is null ? arrays : arrays.FindAll(array => array.Group == whole.Group);
        var names = siblings.ConvertAll(array => array.Name);
        var parts = whole is null ? PartNames.Resolve(names, name, null) : PartNames.Resolve(names, whole.Name, siblings.IndexOf(whole));
        if (whole is null && PartNames.Objection(parts, name, "array") is { } objection)
            throw file.Refusal(objection);
        return parts.Real is { } real ? (RequireNumbers(siblings[real]), parts.Imaginary is { } index ? siblings[index] : null) : null;
    }

    /// <summary>The array that gives the argument, and the axis of the values that runs along it.</summary>
    (StoredArray Argument, int Axis)? Coordinate(StoredArray value, List<StoredArray> arguments, Wanted wanted)
    {
        var argument = Nearest(value, arguments);
        if (argument is null && file.Columns is null)
        {
            var others = Candidates(wanted).FindAll(array => array != value && AxesAlong(value, array).Count > 0);
            var scales = others.FindAll(array => value.AxisNames.Contains(array.Name));
            argument = (scales, others, arguments) switch
            {
                ([var scale], _, _) => scale,
                (_, [var only], []) => only,
                _ => null,
            };
        }

        if (argument is null)
        {
            return arguments is [var misfit, ..]
                ? throw file.Error(line: 0, $"{ArrayColumns.Described(value)} does not run along "
                    + $"{ArrayColumns.Described(RequireNumbers(misfit))}. Save one {wanted.Argument} for each sample, as a vector.")
                : null;
        }

        var axes = AxesAlong(value, argument);
        if (axes.Count > 1 && ownTime is null)
        {
            throw file.Error(line: 0,
                $"{ArrayColumns.Described(value)} has two axes as long as {argument.Path}, and the file does not say which is which. "
                + "Save only the profile that you want.");
        }

        return (argument, axes[^1]);
    }

    /// <summary>Of the vectors that fit an array, one from its own group or from the closest above that.</summary>
    static StoredArray? Nearest(StoredArray value, List<StoredArray> vectors) => vectors
        .Where(vector => vector != value && AxesAlong(value, vector).Count > 0)
        .OrderByDescending(vector => value.Group.StartsWith(vector.Group, StringComparison.Ordinal) ? vector.Depth : -1)
        .FirstOrDefault();

    /// <summary>The axes that are as long as a vector, and have its axis's name where both have one.</summary>
    static List<int> AxesAlong(StoredArray array, StoredArray vector)
    {
        if (vector is not { LongAxes: [var own], Count: > 1 })
            return [];
        var axes = array.LongAxes.Where(axis => array.Shape[axis] == vector.Shape[own]).ToList();
        return axes.Count > 0 && vector.AxisNames[own] is { } name
            ? axes.FindAll(axis => (array.AxisNames[axis] ?? name) == name)
            : axes;
    }

    long[] LastSnapshot(StoredArray value, int axis, Wanted wanted)
    {
        var starts = new long[value.Shape.Length];
        var others = Array.FindAll(value.LongAxes, other => other != axis);
        if (others.Length == 0)
            return starts;

        if (value.Count > 0 && wanted.TakesLastSnapshot && others is [var along] && LastIndex(value, along) is { } last)
        {
            starts[along] = last;
            return starts;
        }

        var unless = wanted.TakesLastSnapshot ? $", and no vector {timeNames[0]} tells them apart" : "";
        throw file.Error(line: 0, $"{ArrayColumns.Described(value)} has {value.Count / value.Shape[axis]} values for each "
            + $"{wanted.Argument}{unless}. Save only those that you want.");
    }

    long? LastIndex(StoredArray value, int axis)
    {
        if (Nearest(value, Named(timeNames).FindAll(times => AxesAlong(value, times).Contains(axis))) is { } found)
            return Last(found.ReadAll().Real);
        return IsAmong(value.AxisNames[axis], timeNames) ? value.Shape[axis] - 1 : null;
    }

    int Last(double[] times) => ownTime is not null
        ? times.Length - 1
        : Array.LastIndexOf(times, file.IsBackward ? times.Min() : times.Max());
}
