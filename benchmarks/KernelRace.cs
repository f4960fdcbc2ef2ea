extern alias generator;

using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using generator::Undular.Generator.Declarations;
using generator::Undular.Generator.Kernels;
using generator::Undular.Generator.Schemes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Undular.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Equations;
using Undular.Numerics;
using Undular.Pilot.Planning;
using Undular.Pilot.Survey;

namespace Undular.Benchmarks;

/// <summary>Every kernel of the Kawahara right-hand side, as generated and as C, in one process and on the same arrays.</summary>
internal static unsafe class KernelRace
{
    const int Cells = 1024;
    const int Sweeps = 200;

    static readonly Problem Wave = new() { Equation = new Kawahara(), Domain = (0, 200 * Math.PI), EndTime = 1, Initial = Math.Sin };

    public static void Run(Bench bench)
    {
        using (
            var integration = RunDefaults.Start(
                Wave, new() { Space = new DiscontinuousGalerkin { Degree = 4, Cells = Cells }, Stepper = Stepper.Ark5 }))
        {
            integration.Advance();
            var before = GC.GetAllocatedBytesForCurrentThread();
            integration.Advance();
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            bench.Row("Allocated in a step", $"{allocated} bytes", "", "");
        }

        if (RuntimeInformation.ProcessArchitecture != Architecture.X64
            || !bench.Has("gcc", "On Debian or Ubuntu: apt-get install gcc."))
            return;
        var scheme = SchemeOfKawahara(bench);
        foreach (var wide in Vector512.IsHardwareAccelerated ? [true, false] : (bool[])[false])
        {
            foreach (var degree in (int[])[2, 4, 7])
                Race(bench, scheme, degree, wide);
        }
    }

    static Scheme SchemeOfKawahara(Bench bench)
    {
        var source = "using Undular;" + File.ReadAllText(Path.Combine(bench.Root, "equations", "Kawahara.cs"));
        string[] assemblies =
        [
            typeof(object).Assembly.Location,
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "System.Runtime.dll"),
            typeof(Solver).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            "Race",
            [CSharpSyntaxTree.ParseText(source)],
            assemblies.Select(path => MetadataReference.CreateFromFile(path)));
        var type = compilation.GetTypeByMetadataName(typeof(Kawahara).FullName!)!;
        return SchemeDeriver.Derive(
            EquationBuilder.Build(
                DeclarationReader.Read(type, DeclarationReader.AttributeOf(type)!, compilation, default).Declaration!));
    }

    static void Race(Bench bench, Scheme scheme, int degree, bool wide)
    {
        using var workspace = new Workspace(wide, 1);
        var posed = Surveyor.Survey(Wave).Posed;
        var grid = new Grid(posed, new() { Degree = degree, Cells = Cells }, workspace);
        var (frame, rows, generated) = (grid.Frame, grid.Layout.Rows, posed.Equation.Compiled.KernelsFor(degree, wide));
        var (u, output, random) = (workspace.NewState(grid.StateLength), workspace.NewState(grid.StateLength), new Random(1));
        foreach (ref var mode in u.Span)
            mode = random.NextDouble();
        new StageRunner(workspace, grid, generated, [], operators: null).Run(posed.Equation.Scheme.Stages, DataMix.At(0), u, output);

        var ofDegree = DegreeKernels.Build(scheme, degree);
        List<(Kernel Kernel, int Rows)> passes =
            [
                (ofDegree.Traces, rows),
                .. scheme.Stages.SelectMany((stage, i) =>
                    ((Kernel, int)[])[(InterfaceKernels.Flux(scheme, stage)!, rows + 1), (ofDegree.Cells[i], rows)]),
            ];
        var library = Compile(
            bench, CKernels.Write([.. passes.Select(pass => pass.Kernel)], workspace.Lanes), $"kernels{degree}{wide}");
        var calls = passes.Select((pass, i) =>
            (
                Function: NativeLibrary.GetExport(library, $"k{i}"),
                Arrays: CKernels.StoragesOf(pass.Kernel).Select(storage => Address(frame, storage)).ToArray(),
                pass.Rows)).ToArray();

        void Ours()
        {
            generated.RunTraces(frame, 0, rows);
            for (var stage = 0; stage < ofDegree.Cells.Count; stage++)
            {
                generated.RunFluxes(stage, frame, 0, rows + 1);
                generated.RunCells(stage, frame, 0, rows);
            }
        }

        void Theirs()
        {
            var delta = frame.Parameters[0];
            foreach (var (function, arrays, count) in calls)
            {
                fixed (nint* pointers = arrays)
                    ((delegate* unmanaged[SuppressGCTransition]<nint*, double*, nint, void>)function)(pointers, &delta, count);
            }
        }

        Ours();
        var expected = output.Span.ToArray();
        output.Span.Clear();
        Theirs();
        var difference = expected.Zip(output.Span.ToArray(), (a, b) => Math.Abs(a - b)).Max() / expected.Max(Math.Abs);
        var peak = NativeLibrary.GetExport(library, "peak");
        var rounds = Enumerable.Range(0, 40)
            .Select(_ =>
                (
                    Ours: PerSweep(Ours),
                    Theirs: PerSweep(Theirs),
                    Fma: Bench.Seconds(1, () => ((delegate* unmanaged<nint, double, double>)peak)(200_000, 0.5))
                        / (12 * 200_000)))
            .ToList();
        var (ours, theirs, fma) =
            (rounds.Min(round => round.Ours), rounds.Min(round => round.Theirs), rounds.Min(round => round.Fma));
        var share = passes.Sum(pass => CKernels.Operations(pass.Kernel) * pass.Rows) * fma / ours;
        bench.Row(
            $"Kawahara right-hand side, degree {degree}, {workspace.Lanes} lanes",
            $"{Bench.Time(ours / Cells)} a cell, {share:0%} of peak FMA rate",
            $"C: {Bench.Time(theirs / Cells)}, differing by {difference:0e0}",
            $"{ours / theirs:F2} times");
    }

    static double PerSweep(Action sweep) => Bench.Seconds(1, () =>
    {
        for (var i = 0; i < Sweeps; i++)
            sweep();
    }) / Sweeps;

    static nint Compile(Bench bench, string source, string name)
    {
        File.WriteAllText(Path.Combine(bench.Scratch, name + ".c"), source);
        bench.Run("gcc", "-O3", "-march=native", "-shared", "-fPIC", name + ".c", "-o", name + ".so");
        return NativeLibrary.Load(Path.Combine(bench.Scratch, name + ".so"));
    }

    static nint Address(KernelFrame frame, Storage storage) => (nint)(storage.Kind switch
    {
        StorageKind.Modes => frame.FieldModes[storage.Index],
        StorageKind.MinusTraces => frame.FieldMinus[storage.Index],
        StorageKind.PlusTraces => frame.FieldPlus[storage.Index],
        StorageKind.Fluxes => frame.FluxArrays[storage.Index],
        StorageKind.InverseWidths => frame.CellInverseWidths,
        _ => frame.Target,
    }).Start;
}
