using Undular.Generator.Kernels;

namespace Undular.Generator.Emit;

/// <summary>
/// Writes the kernels for one vector type: a class of those that every degree shares, and a subclass for each degree.
/// </summary>
internal static class KernelClasses
{
    const string Range = "KernelFrame frame, int first, int last";

    public static void Write(CodeWriter code, KernelSet kernels, IReadOnlyList<string> parameters, VectorTarget target)
    {
        code.Gap();
        code.Open($"namespace {target.Space}");
        code.Line("using global::System;");
        code.Line("using global::System.Runtime.CompilerServices;");
        code.Line("using global::System.Runtime.InteropServices;");
        code.Line("using global::Undular.CompilerServices;");
        code.Line($"using static {target.Class};");
        code.Line($"using V = {target.Class}<double>;");

        code.Gap();
        code.Open("file abstract class AnyDegree : Kernels");
        Dispatch(code, "Fluxes", Range, kernels.Fluxes);
        Dispatch(
            code,
            "CellPartials",
            "KernelFrame frame, int row, SampledBasis basis, Span<double> results",
            [.. kernels.Jacobians.Select(stage => stage.Cells)]);
        Dispatch(
            code,
            "FluxPartials",
            "KernelFrame frame, int row, Span<double> results",
            [.. kernels.Jacobians.Select(stage => stage.Fluxes)]);
        if (kernels.Speeds is { } speeds)
            Forward(code, speeds, Range);
        Kernel?[] shared =
        [
            .. kernels.Fluxes,
            kernels.Speeds,
            .. kernels.Jacobians.SelectMany(stage => (Kernel?[])[stage.Cells, stage.Fluxes]),
        ];
        foreach (var kernel in shared.OfType<Kernel>())
            KernelWriter.Write(code, kernel, parameters, target);
        code.Close();

        foreach (var degree in kernels.Degrees)
        {
            code.Gap();
            code.Open($"file sealed class Degree{degree.Degree} : AnyDegree");
            code.Line($"public override ReadOnlySpan<byte> GaussPoints => [{string.Join(", ", degree.Points)}];");
            if (degree.Reactions is not null)
                code.Line($"public override int? ReactionStage => {degree.Cells.Count};");
            Kernel[] cells = degree.Reactions is null ? [.. degree.Cells] : [.. degree.Cells, degree.Reactions];
            Forward(code, degree.Traces, Range);
            Dispatch(code, "Cells", Range, cells);
            foreach (var kernel in cells.Prepend(degree.Traces))
                KernelWriter.Write(code, kernel, parameters, target);
            code.Close();
        }

        foreach (var shocks in kernels.Shocks)
            WriteShocks(code, shocks, [.. parameters, .. kernels.Law!.Scalars], target);
        code.Close();
    }

    static void WriteShocks(CodeWriter code, ShockKernels shocks, IReadOnlyList<string> parameters, VectorTarget target)
    {
        code.Gap();
        code.Open($"file sealed class Shocks{shocks.Degree} : Kernels");
        code.Line("public override ReadOnlySpan<byte> GaussPoints => [];");
        Forward(code, shocks.Bound, Range);
        Dispatch(code, "Fluxes", Range, [shocks.Fluxes]);
        Dispatch(code, "Cells", Range, [shocks.Advance, shocks.Differentiate, shocks.Damp]);
        foreach (var kernel in shocks.All)
            KernelWriter.Write(code, kernel, parameters, target);
        code.Close();
    }

    static string Arguments(string signature) =>
        string.Join(", ", signature.Split(',').Select(parameter => parameter.Split(' ').Last()));

    static void Forward(CodeWriter code, Kernel kernel, string signature)
    {
        code.Gap();
        code.Line($"public override void Run{kernel.Name}({signature}) => {kernel.Name}({Arguments(signature)});");
    }

    static void Dispatch(CodeWriter code, string name, string signature, IReadOnlyList<Kernel?> byStage)
    {
        if (byStage.All(kernel => kernel is null))
            return;
        code.Gap();
        code.Open($"public override void Run{name}(int stage, {signature})");
        code.Open("switch (stage)");
        for (var stage = 0; stage < byStage.Count; stage++)
        {
            if (byStage[stage] is { } kernel)
                code.Line($"case {stage}: {kernel.Name}({Arguments(signature)}); break;");
        }

        code.Close();
        code.Close();
    }
}
