using Undular.CompilerServices;
using Undular.Data;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Makes the curves of an equation's samples and noise, which hang on the domain.</summary>
internal static class CurveBinder
{
    /// <param name="compiled">The equation.</param>
    /// <param name="domain">The interval in x.</param>
    /// <param name="times">The first and last time, in the scheme's own direction, if they are known.</param>
    /// <param name="isPeriodic">Whether the ends are joined.</param>
    public static CompiledEquation Bind(
        CompiledEquation compiled, (double Left, double Right) domain, (double Start, double End)? times, bool isPeriodic)
    {
        var info = compiled.Scheme;
        if (compiled.Samples.Count + info.Noises.Length == 0)
            return compiled;

        var (scheme, curves) = (ParsedScheme.Of(info), new Dictionary<int, Curve>());
        double ValueOf(string constant) => scheme.Compile(constant).Evaluate(scheme.NewVariables(compiled.Parameters));
        foreach (var (index, noise) in info.Noises.Index())
        {
            var (wavelength, seed, length) = (ValueOf(noise.Wavelength), ValueOf(noise.Seed), domain.Right - domain.Left);
            if (Noise.Objection(wavelength, seed, length) is { } objection)
                throw new InvalidProblemException("Equation", objection);
            curves[info.Parameters.Length - info.Noises.Length + index] = new Noise(wavelength, seed, length);
        }

        var formulas = scheme.Terms.SelectMany(term => (Expr[])[term.Flux, term.Rest])
            .Concat(scheme.Nonlocal?.Fields.Select(each => each.Value) ?? []);
        var calls = formulas.SelectMany(formula => formula.Nodes()).Where(Curves.Is).ToList();
        foreach (var (index, samples) in compiled.Samples)
        {
            var name = info.Parameters[index];
            Require.That(samples.X is not null, $"Parameters.{name}", $"{name} has no samples. Give it some.");
            var arguments = calls.Where(call => call.Args[0].Name == name).Select(call => call.Args[1]).ToList();
            double[] x = [.. samples.X], values = [.. samples.Values!];
            if (times is var (start, end) && arguments.Contains(info.IsBackward ? -Jet.T : Jet.T))
                Covering(name, x, info.IsBackward ? (-end, -start) : (start, end), "the run", t => SampledFunction.During(x, values, t));
            curves[index] = arguments.Contains(Jet.X)
                ? Covering(name, x, domain, "the domain", whole => SampledFunction.Over(x, values, whole, isPeriodic))
                : SampledFunction.Open(x, values);
        }

        return compiled.With(curves);
    }

    static SampledFunction Covering(
        string name, double[] x, (double From, double To) needed, string what, Func<(double, double), SampledFunction?> spline) =>
        spline(needed) ?? throw new InvalidProblemException(
            $"Parameters.{name}",
            $"The samples of {name} run from {x[0]} to {x[^1]}, and do not cover {what}, from {needed.From} to {needed.To}. "
            + $"Add samples, or shorten {what}.");
}
