extern alias generator;

using generator::Undular.Generator.Kernels;
using generator::Undular.Generator.Schemes;
using generator::Undular.Symbolic;
using MathNet.Numerics.Integration;

namespace Undular.Tests.Support;

/// <summary>
/// Evaluates a scheme on a periodic mesh straight from the definition of a stage: no unrolling, no lanes and no symmetry.
/// </summary>
internal sealed class Interpreter(Scheme scheme, double[] edges, int degree, IReadOnlyDictionary<string, double>? parameters = null)
{
    readonly Dictionary<string, Snapshot> fields = [];

    int Cells => edges.Length - 1;

    public static double Evaluate(Expr e, Func<string, double> valueOf)
    {
        var values = new Dictionary<Expr, double>();
        foreach (var node in e.Nodes())
        {
            var args = Array.ConvertAll(node.Args, arg => values[arg]);
            values[node] = node.Kind switch
            {
                ExprKind.Number => node.Value.ToDouble(),
                ExprKind.Symbol => valueOf(node.Name),
                ExprKind.Sum => args.Sum(),
                ExprKind.Product => args.Aggregate((a, b) => a * b),
                ExprKind.Power => Math.Pow(args[0], args[1]),
                _ when node.Name == "if" => args[0] != 0 ? args[1] : args[2],
                _ => Formulas.ScalarFunctions.Find(node.Name)(args.FirstOrDefault(), args.LastOrDefault()),
            };
        }

        return values[e];
    }

    /// <summary>The modes of the stiff and non-stiff parts together.</summary>
    public double[] Rate(double[] u)
    {
        fields["u"] = new(0, edges, degree, u, periodic: true);
        var rate = new double[u.Length];
        foreach (var stage in scheme.Stages.Where(stage => stage.Role != Role.Mass))
        {
            var modes = Enumerable.Range(0, Cells).SelectMany(cell => Modes(stage, cell)).ToArray();
            if (stage.Role == Role.Auxiliary)
                fields[stage.Name] = new(0, edges, degree, modes, periodic: true);
            else
                rate = [.. rate.Zip(modes, (a, b) => a + b)];
        }

        return rate;
    }

    double[] Modes(Stage stage, int cell)
    {
        // Polynomial stages get far more points than they need, which checks that the generator's count is exact.
        var rule = new GaussLegendreRule(-1, 1, Quadrature.IsExact(scheme, stage) ? 64 : Quadrature.Points(scheme, stage, degree));
        var width = edges[cell + 1] - edges[cell];
        var (left, right) = (AtInterface(stage.Form.Flux.Plus, cell), AtInterface(stage.Form.Flux.Minus, cell + 1));
        double[] modes = [.. Enumerable.Range(0, degree + 1).Select(m => (2 * m + 1) / width * (right - Math.Pow(-1, m) * left))];
        foreach (var (xi, weight) in rule.Abscissas.Zip(rule.Weights))
        {
            var (values, slopes) = Legendre.At(degree, xi);
            var (source, volume) = (InCell(stage.Form.Source, cell, xi), InCell(stage.Form.Volume, cell, xi));
            for (var m = 0; m <= degree; m++)
                modes[m] += (2 * m + 1) * weight * (source * values[m] / 2 - volume * slopes[m] / width);
        }

        return modes;
    }

    double InCell(Expr e, int cell, double xi) => Evaluate(e, name =>
        name == "x" ? fields["u"].Position(cell, xi)
        : fields.TryGetValue(SchemeSymbols.FieldOf(name), out var field) ? (
            name[^1] == SchemeSymbols.Slope ? field.Derivative() : field).Value(cell, xi)
        : Constant(name));

    double AtInterface(Expr flux, int edge) => Evaluate(scheme.Resolve(flux), name =>
        name == "x" ? edges[edge % Cells]
        : !fields.TryGetValue(SchemeSymbols.FieldOf(name), out var field) ? Constant(name)
        : name[^1] == SchemeSymbols.Minus ? field.Value((edge + Cells - 1) % Cells, 1) : field.Value(edge % Cells, -1));

    double Constant(string name) => name == "t" ? 0 : parameters![name];
}
