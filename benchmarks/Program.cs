using Undular.Benchmarks;

if (args is ["peak", var method])
{
    Console.WriteLine($"{Scaling.Peak(method):F0}");
    return 0;
}

(string Name, Action<Bench> Run)[] measures =
[
    ("memory", Scaling.Memory),
    ("suite", Suite.Compare),
    ("nls", Schrodinger.Compare),
    ("nonlocal", Nonlocal.Compare),
    ("fronts", Fronts.Compare),
    ("shocks", Shocks.Compare),
    ("general", General.Compare),
    ("survey", SurveyCost.Measure),
    ("kernels", KernelRace.Run),
    ("explicit", ExplicitBaseline.Compare),
    ("scaling", Scaling.Size),
    ("threads", Scaling.Threads),
    ("startup", Startup.Measure),
    ("plot", WorkPrecision.Draw),
];
if (args.FirstOrDefault(name => measures.All(measure => measure.Name != name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no measure '{unknown}'. Choose among {string.Join(", ", measures.Select(measure => measure.Name))}.");
    return 2;
}

using var bench = new Bench();
foreach (var (_, run) in measures.Where(measure => args.Length == 0 ? measure.Name != "plot" : args.Contains(measure.Name)))
    run(bench);
return 0;
