using System.Collections.Concurrent;
using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Engine.Space.Galerkin;
using Undular.Schemes;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>Von Neumann's test: refuses a scheme whose waves grow where those of its PDE do not, about the initial data.</summary>
internal sealed class SchemeGrowth
{
    /// <summary>Over the run, errors may grow by e to this power beyond what the PDE explains.</summary>
    const double MostFoldings = 3;

    /// <summary>A mesh that hardly holds a growing wave may overstate its rate by this factor.</summary>
    const double Overstatement = 2;

    /// <summary>Growth counts above this share of the largest rate, if it stands the same wobble as the PDE's own must.</summary>
    const double Noise = 1e-10;

    /// <summary>Error control refines away what grows only on coarse cells, so such a run is judged on cells this much finer.</summary>
    const int Refinement = 16;

    /// <summary>The data are frozen at so many places, and each is tried with so many waves.</summary>
    const int Places = 3, Angles = 4;

    /// <summary>The degrees and the widths, to a factor of two, that have passed.</summary>
    readonly ConcurrentDictionary<(int Degree, int Octave), bool> passed = [];

    public void Check(SurveyedProblem problem, RunSettings settings)
    {
        var space = settings.Space;
        if (space is not CellResolution { Galerkin: var method } || !MayGrow(problem))
            return;
        var edges = space.Edges(problem.Posed.Domain);
        var width = edges.Zip(edges.Skip(1), (left, right) => right - left).Min();
        width /= settings.SpaceTolerance is null ? 1 : Refinement;
        var mesh = (space.Degree, Math.ILogB(width));
        if (passed.ContainsKey(mesh))
            return;

        var excess = Excess(problem, method, width);
        Require.That(
            !(excess * problem.Duration > MostFoldings),
            "Equation",
            Invariant($"The scheme is unstable for these equations: at degree {space.Degree}, on cells of width {width:G3}, ")
            + Invariant($"it makes small waves grow at a rate of {excess:G2} that the equations do not have. ")
            + "Try more cells or a higher degree. If that is refused too, write the equations for unknowns that their highest terms "
            + "do not couple, or add diffusion.");
        passed[mesh] = true;
    }

    /// <summary>
    /// A field's own terms each have an energy identity, and Lax-Friedrichs is stable for any first-order system. That leaves
    /// derivatives of one field in the equation of another, and terms of no known family.
    /// </summary>
    static bool MayGrow(SurveyedProblem problem)
    {
        var equation = problem.Equation;
        var isCoupled = Array.Exists(equation.Terms, term => term is { IsCoupling: true, Order: > 0 });
        return equation.IsLocal && !problem.IsCertified && !equation.IsFirstOrder
            && (isCoupled || equation.Info.HasUnprovenTerm || !equation.IsExplicit);
    }

    /// <summary>A wave travels, so it is given its mean growth over the places.</summary>
    static double Excess(SurveyedProblem problem, DiscontinuousGalerkin method, double width)
    {
        var (equation, degree) = (problem.Equation, method.Degree!.Value);
        var places = equation.IsConstantLinear ? 1 : Places;
        var means = new double[Angles];
        for (var place = 0; place < places; place++)
        {
            var x = problem.Posed.Domain.Left + (place + Features.GoldenShare) * problem.Posed.Length / places;
            var state = UniformAt(problem, x);
            state[ParsedScheme.Theta] = method.Theta ?? -1;
            state[ParsedScheme.Penalty] = (method.Penalty ?? Grid.DefaultPenalty) * degree * degree / width;
            if (new DiscreteSymbol(equation.Scheme, state, degree, width) is not { IsFinite: true } symbol)
                continue;

            // No discrete wave number is above this.
            var shortest = (degree + 1) * (degree + 2) / width;
            double? explained = null;
            for (var wave = 0; wave < Angles; wave++)
            {
                var growth = BelievedGrowth(symbol, Math.PI * (wave + Features.GoldenShare) / Angles);
                if (growth * problem.Duration > MostFoldings / places)
                    means[wave] += Math.Max(0, growth - (explained ??= Explained(equation, state, shortest))) / places;
            }
        }

        return means.Max();
    }

    static double[] UniformAt(SurveyedProblem problem, double x)
    {
        var variables = States.AtRest(problem.Equation, x, problem.StartTime);
        for (var field = 0; field < problem.Equation.Fields; field++)
            variables[ParsedScheme.JetVariable(field)] = problem.Posed.Initial[field].Function(x);
        return variables;
    }

    static double BelievedGrowth(DiscreteSymbol symbol, double angle)
    {
        var (growth, radius) = symbol.At(angle);
        bool IsSteady() => Math.Abs(symbol.At(angle, ShortWaves.Wobble).Growth - growth) < ShortWaves.Steadiness * growth;
        return growth > Noise * radius && IsSteady() ? growth : 0;
    }

    /// <summary>The growth that the PDE accounts for, with or without the slopes of its coefficients.</summary>
    static double Explained(BoundEquation equation, double[] state, double shortest)
    {
        LinearSymbol[] symbols = [LinearSymbol.Of(equation, state), LinearSymbol.OfLeading(equation, state)];
        return Overstatement * Math.Max(0, symbols.Max(symbol => symbol.GreatestGrowth(shortest)));
    }
}
