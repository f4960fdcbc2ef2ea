namespace Undular.Cli.Cases;

/// <summary>The keys of a case file.</summary>
internal static class CaseKeys
{
    public static readonly string[] Top =
    [
        "format", "title", "equation", "domain", "start_time", "end_time", "exact", "initial", "boundary",
        "accuracy", "norm", "positive", "source", "parameters", "space", "time", "output",
        "variables", "backward", "stop_when", "measures", "wave",
    ];

    public static readonly string[] Galerkin = ["cells", "mesh", "tolerance", "theta", "penalty", "flux"];
    public static readonly string[] Jacobi = ["weight", "collocation"];
    public static readonly string[] Space = ["method", "degree", .. Galerkin, .. Jacobi];
    public static readonly string[] Time = ["stepper", "step", "tolerance"];
    public static readonly string[] Output = ["snapshots", "times", "points", "samples", "also", "spectrum"];
    public static readonly string[] Wave = ["speed", "frequency"];
    public static readonly string[] Variables = ["time", "space"];
    public static readonly string[] Boundary = ["left", "right"];
    public static readonly string[] DataFile = ["file", "columns", "decimal", "sheet"];

    /// <summary>The keys whose value may be a table with an entry for each unknown.</summary>
    public static readonly string[] ByUnknown = ["initial", "exact", "source"];

    /// <summary>Each at the index of its derivative.</summary>
    public static readonly string[] Conditions = ["u", "u_x", "u_xx", "u_xxx", "u_xxxx", "u_xxxxx", "u_xxxxxx"];

    public static bool IsOfDataFile(string key) => DataFile.Contains(key, StringComparer.OrdinalIgnoreCase);

    public static bool IsConditionOnU(string key) => Conditions.Contains(key, StringComparer.OrdinalIgnoreCase);

    /// <summary>The table in which a key is valid: "" for the top level, null for none.</summary>
    public static string? HomeOf(string key)
    {
        (string Name, string[] Keys)[] tables =
            [("", Top), ("time", Time), ("space", Space), ("output", Output), ("boundary", Boundary), ("wave", Wave)];
        return Array.Find(tables, table => table.Keys.Contains(key, StringComparer.OrdinalIgnoreCase)).Name;
    }

    /// <summary>The keys that may have given a setting of the solver, the likeliest first.</summary>
    public static string[] Behind(string solverSetting) => solverSetting switch
    {
        "EndTime" => ["end_time"],
        "StartTime" => ["start_time", "equation"],
        "Initial" or "Unknowns" => ["initial", "exact"],
        "Exact" => ["exact", "source", "boundary"],
        "StopWhen" => ["stop_when"],
        "MeasureIntervals" => ["output.samples", "measures"],
        "ManufactureSource" => ["source"],
        "CellDegrees" => ["space.degree"],
        "Space" => ["space.method", "space"],
        "Cells" => ["space.cells", "space.mesh", "space"],
        "Step" or "Tolerance" or "Stepper" => [$"time.{solverSetting}", "time.stepper", "time"],
        _ when HomeOf(solverSetting) is { Length: > 0 } home => [$"{home}.{solverSetting}", home],
        _ => [solverSetting, solverSetting.Split('.')[0]],
    };
}
