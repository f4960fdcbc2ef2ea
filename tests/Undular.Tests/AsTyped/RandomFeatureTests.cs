using MathNet.Numerics;
using Undular.Data;
using static System.Math;
using static Undular.Tests.AsTyped.Posing;

namespace Undular.Tests.AsTyped;

/// <summary>Narrow features and jumps are found wherever they lie, in x and in t, given only an accuracy.</summary>
public sealed class RandomFeatureTests
{
    const int Draws = 2;
    const double Accuracy = 1e-5, End = 10, EndTime = 1;

    /// <summary>A bump is below round-off beyond this many times its reach.</summary>
    const double Tails = 7;

    public enum Given
    {
        Formula,
        Opaque,
        Samples,
    }

    public enum Shape
    {
        Box,
        Tent,
        Bump,
    }

    [Theory]
    [InlineData(Given.Formula, Shape.Box)]
    [InlineData(Given.Formula, Shape.Tent)]
    [InlineData(Given.Formula, Shape.Bump)]
    [InlineData(Given.Opaque, Shape.Box)]
    [InlineData(Given.Opaque, Shape.Tent)]
    [InlineData(Given.Opaque, Shape.Bump)]
    [InlineData(Given.Samples, Shape.Bump)]
    public void In_initial_data(Given given, Shape shape) => ForEachDraw(1, given, shape, random =>
    {
        var spot = InSpace(random, given, shape);
        Func<double, double, double, double> spread = shape switch
        {
            Shape.Box => HeatKernel.FromBox,
            Shape.Tent => HeatKernel.FromTent,
            _ => HeatKernel.FromBump,
        };
        Problems.From(new Heat(), -End, End, EndTime, spot.As(given, (-End, End)))
            .Gives(x => spot.Height * spread(x - spot.Place, EndTime, spot.Reach), Accuracy);
    });

    [Theory]
    [InlineData(Given.Formula, Shape.Box)]
    [InlineData(Given.Formula, Shape.Bump)]
    [InlineData(Given.Opaque, Shape.Box)]
    [InlineData(Given.Opaque, Shape.Bump)]
    public void In_a_steady_source(Given given, Shape shape) => ForEachDraw(2, given, shape, random =>
    {
        var spot = InSpace(random, given, shape);
        Func<double, double, double, double> heating = shape == Shape.Box ? HeatKernel.UnderBox : HeatKernel.UnderBump;
        var source = SourceOf(given, spot.Text("x"), (x, _) => spot.At(x));
        (Pose(new Heat(), -End, End, EndTime, "0") with { Source = source })
            .Gives(x => spot.Height * heating(x - spot.Place, EndTime, spot.Reach), Accuracy);
    });

    [Theory]
    [InlineData(Given.Formula, Shape.Box)]
    [InlineData(Given.Formula, Shape.Tent)]
    [InlineData(Given.Formula, Shape.Bump)]
    [InlineData(Given.Opaque, Shape.Box)]
    [InlineData(Given.Opaque, Shape.Bump)]
    public void In_the_history_of_a_source(Given given, Shape shape) => ForEachDraw(3, given, shape, random =>
    {
        var pulse = InTime(random, given, shape);
        var source = SourceOf(given, $"sin(x)*{pulse.Text("t")}", (x, t) => Sin(x) * pulse.At(t));
        var gain = pulse.Against(t => Exp(t - EndTime));
        (Pose(new Heat(), 0, Tau, EndTime, "cos(x)") with { Source = source })
            .Gives(x => Exp(-EndTime) * Cos(x) + gain * Sin(x), Accuracy);
    });

    [Theory]
    [InlineData(Given.Formula)]
    [InlineData(Given.Opaque)]
    public void In_a_source_that_is_narrow_in_both_x_and_t(Given given) => ForEachDraw(4, given, Shape.Box, random =>
    {
        // A C# function's patch must be large enough for one of the scattered points to fall in it.
        var narrowest = given == Given.Formula ? 1e-4 : 1e-2;
        var spot = new Feature(Shape.Box, Between(random, -1, 1), 2 * End * narrowest * Between(random, 1, 2));
        var pulse = new Feature(Shape.Box, Between(random, 0.1, 0.8), EndTime * narrowest * Between(random, 1, 2));
        var source = SourceOf(given, $"{spot.Text("x")}*{pulse.Text("t")}", (x, t) => spot.At(x) * pulse.At(t));
        double Since(double x, double t) => spot.Height * HeatKernel.UnderBox(x - spot.Place, t, spot.Reach);
        (Pose(new Heat(), -End, End, EndTime, "0") with { Source = source })
            .Gives(x => pulse.Switched(t => Since(x, t)), Accuracy);
    });

    [Theory]
    [InlineData(Given.Formula, Shape.Box)]
    [InlineData(Given.Formula, Shape.Bump)]
    [InlineData(Given.Opaque, Shape.Box)]
    [InlineData(Given.Opaque, Shape.Tent)]
    [InlineData(Given.Samples, Shape.Bump)]
    public void In_a_boundary_value(Given given, Shape shape) => ForEachDraw(5, given, shape, random =>
    {
        var pulse = InTime(random, given, shape);
        var ends = Boundary.Conditions([new(0, pulse.As(given, (0, EndTime)))], [new(0, 0)]);
        (Pose(new Heat(), 0, End, EndTime, "0") with { Boundary = ends })
            .Gives(x => pulse.Against(t => HeatKernel.FromEndImpulse(x, EndTime - t)), Accuracy);
    });

    [Theory]
    [InlineData(Given.Formula)]
    [InlineData(Given.Opaque)]
    public void In_a_boundary_slope(Given given) => ForEachDraw(6, given, Shape.Box, random =>
    {
        var pulse = InTime(random, given, Shape.Box);
        var ends = Boundary.Conditions([new(0, 0)], [new(1, pulse.As(given, (0, EndTime)))]);
        (Pose(new Heat(), -End, 0, EndTime, "0") with { Boundary = ends })
            .Gives(x => -pulse.Switched(t => HeatKernel.FromEndSlope(-x, t)), Accuracy);
    });

    [Theory]
    [InlineData(Shape.Box)]
    [InlineData(Shape.Bump)]
    public void In_a_coefficient_along_x(Shape shape) => ForEachDraw(7, Given.Formula, shape, random =>
    {
        // Each layer adds a resistance of 1 to the bar's own, and so halves the steady flux.
        var (place, reach) = (Between(random, 0.1, 0.9), Pow(10, Between(random, -5, -3)));
        IWaveEquation equation = shape == Shape.Box
            ? new ThinLayer { Place = place, Reach = reach, Film = 2 * reach / (1 + 2 * reach) }
            : new SmoothLayer { Place = place, Reach = reach, Resistance = 1 };
        double Crossed(double z) => (1 + (shape == Shape.Box ? Clamp(z, -1, 1) : SpecialFunctions.Erf(z))) / 2;
        Pose(equation, 0, 1, 10, "1 - x").Between(1, 0).Gives(x => 1 - (x + Crossed((x - place) / reach)) / 2, Accuracy);
    });

    [Fact]
    public void In_coefficients_along_t() => ForEachDraw(8, Given.Formula, Shape.Box, random =>
    {
        var reach = Pow(10, Between(random, -6, -3));
        var equation = new Jolted { Jolt = Between(random, 0.1, 0.9), Burst = Between(random, 0.1, 0.9), Reach = reach };
        Pose(equation, 0, Tau, EndTime, "sin(x)").Gives(x => Exp(-0.5) * Sin(x - 0.5), Accuracy);
    });

    [Fact]
    public void In_a_function_of_both_u_and_t() => ForEachDraw(9, Given.Formula, Shape.Bump, random =>
    {
        var pulse = InTime(random, Given.Formula, Shape.Bump);
        Pose(new EntangledPulse { Place = pulse.Place, Reach = pulse.Reach }, 0, Tau, EndTime, "sin(x)")
            .Gives(x => Log(Exp(Sin(x)) + Sqrt(PI)), Accuracy);
    });

    [Fact]
    public void In_a_function_of_both_u_and_x() => ForEachDraw(10, Given.Formula, Shape.Bump, random =>
    {
        // The steady state is a tent, whose two slopes carry off the heat. Its rounded top lowers it by less than the reach.
        var place = Between(random, 0.1, 0.9);
        var top = FindRoots.OfFunction(u => u / place + u / (1 - place) - Exp(-u), 0, 1, accuracy: 1e-12);
        Pose(new EntangledHeater { Place = place, Reach = Accuracy / 10 }, 0, 1, 5, "0").Between(0, 0)
            .Gives(x => top * Min(x / place, (1 - x) / (1 - place)), Accuracy);
    });

    [Fact]
    public void In_a_source_that_travels() => ForEachDraw(11, Given.Opaque, Shape.Bump, random =>
    {
        // On a mesh that cannot hold it, all of its heat must still go in.
        var spot = InSpace(random, Given.Opaque, Shape.Bump);
        var speed = Between(random, 1, 2);
        foreach (var given in (Given[])[Given.Formula, Given.Opaque])
        {
            var text = spot.Text(FormattableString.Invariant($"x - {speed}*t"));
            var source = SourceOf(given, text, (x, t) => spot.At(x - speed * t));
            var problem = Pose(new Heat(), -End, End, EndTime, "0") with { Source = source };
            var final = Solver.Solve(problem, Problems.On(2, 10) with { Step = 0.1 }).Final;
            Assert.Equal(Sqrt(PI) / 2 * EndTime, final.Invariants["mass"], Accuracy);
        }
    });

    static void ForEachDraw(int test, Given given, Shape shape, Action<Random> check)
    {
        var random = new Random(100 * test + 10 * (int)given + (int)shape);
        for (var draw = 0; draw < Draws; draw++)
            check(random);
    }

    static double Between(Random random, double least, double most) => least + (most - least) * random.NextDouble();

    /// <summary>As a share of its interval. A C# function is promised only 8,192 samples.</summary>
    static double Reach(Random random, Given given) => Pow(10, Between(random, given == Given.Opaque ? -4 : -6, -3));

    static Feature InSpace(Random random, Given given, Shape shape) =>
        new(shape, Between(random, -2, 2), 2 * End * Reach(random, given));

    static Feature InTime(Random random, Given given, Shape shape) =>
        new(shape, EndTime * Between(random, 0.1, 0.8), EndTime * Reach(random, given));

    static Func<double, double, double> SourceOf(Given given, string text, Func<double, double, double> function) =>
        given == Given.Formula ? Formula.Parse(text).Evaluate : function;

    /// <summary>However narrow it is, its integral is about 1, so that missing it shows.</summary>
    sealed record Feature(Shape Shape, double Place, double Reach)
    {
        public double Height => 1 / (2 * Reach);

        public double At(double at) => Height * Shape switch
        {
            Shape.Box => Abs(at - Place) < Reach ? 1 : 0,
            Shape.Tent => Max(0, 1 - Abs(at - Place) / Reach),
            _ => Exp(-(at - Place) * (at - Place) / (Reach * Reach)),
        };

        public string Text(string variable) => FormattableString.Invariant(Shape switch
        {
            Shape.Box => $"if(abs({variable} - ({Place})) < {Reach}, {Height}, 0)",
            Shape.Tent => $"{Height}*max(0, 1 - abs({variable} - ({Place}))/{Reach})",
            _ => (FormattableString)$"{Height}*exp(-(({variable} - ({Place}))/{Reach})^2)",
        });

        public Func<double, double> As(Given given, (double Left, double Right) interval) => given switch
        {
            Given.Formula => Formula.Parse(Text("x")).AtTime(0),
            Given.Opaque => At,
            _ => Sampled(interval),
        };

        /// <summary>The integral of its product with a smooth function.</summary>
        public double Against(Func<double, double> weight)
        {
            const int points = 24;
            var extent = Shape == Shape.Bump ? Tails * Reach : Reach;
            double Half(double from) => Integrate.GaussLegendre(at => At(at) * weight(at), from, from + extent, points);
            return Half(Place - extent) + Half(Place);
        }

        /// <summary>The answer at the end to a box in time, given the answer to a switch after a time.</summary>
        public double Switched(Func<double, double> after) =>
            Height * (after(EndTime - Place + Reach) - after(EndTime - Place - Reach));

        /// <summary>A record that is dense only where something happens.</summary>
        Func<double, double> Sampled((double Left, double Right) interval)
        {
            var dense = Generate.LinearSpaced(561, Place - Tails * Reach, Place + Tails * Reach);
            var sparse = Generate.LinearSpaced(41, interval.Left, interval.Right).Where(at => at < dense[0] || at > dense[^1]);
            double[] knots = [.. dense.Concat(sparse).Order()];
            return SampledFunction.Over(knots, Array.ConvertAll(knots, At), interval, periodic: false)!.Evaluate;
        }
    }
}
