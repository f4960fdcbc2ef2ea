using System.Numerics;
using static System.FormattableString;
using static System.Math;

namespace Undular.Tests.Draws;

/// <summary>Fronts, solitons and seeds with closed forms, at random widths, places and lengths of run.</summary>
internal static class ClosedForms
{
    public static IReadOnlyDictionary<string, Func<Random, Draw>> All { get; } = new Dictionary<string, Func<Random, Draw>>
    {
        ["soliton"] = random => Soliton(random, isBeside: false),
        ["soliton beside heat"] = random => Soliton(random, isBeside: true),
        ["viscous shock"] = ViscousShock,
        ["bistable front"] = random => BistableFront(random, isBeside: false),
        ["front beside decay"] = random => BistableFront(random, isBeside: true),
        ["invading front"] = InvadingFront,
        ["seed"] = Seed,
        ["envelope"] = Envelope,
        ["breather"] = Breather,
        ["kink"] = Kink,
    };

    static (int[] Left, int[] Right) Values => ([0], [0]);

    static double Accuracy(Random random) => random.Logarithmic(1e-7, 1e-3);

    static double Sech(double x) => 1 / Cosh(x);

    static Draw Soliton(Random random, bool isBeside)
    {
        var (k, start, way) = (random.Between(0.7, 2), random.Between(-10, 0), random.Between(0.5, 10));
        Known wave = new(
            "u",
            (x, t) => Pow(Sech(k * (x - start - 4 * k * k * t)), 2),
            (_, x, t) => Invariant($"sech({k}*({x} - ({start}) - {4 * k * k}*{t}))^2"));
        Known heat = new("v", (x, t) => Exp(-t) * Cos(PI * x / 25), (_, x, _) => $"cos(pi*{x}/25)");
        IWaveEquation Equation(Units units) => isBeside
            ? new KdvBesideHeat { A = units.Of(12 * k * k, 1) / units.U, B = units.Of(1, 3), D = units.Of(Pow(25 / PI, 2), 2) }
            : new ScaledKdv { A = units.Of(12 * k * k, 1) / units.U, B = units.Of(1, 3) };
        return new(Equation, (-25, 25), way / (4 * k * k), isBeside ? [wave, heat] : [wave])
        {
            Accuracy = Accuracy(random),
            Description = Invariant($"k = {k:G3}, from {start:G3} for {way:G3}"),
        };
    }

    static Draw ViscousShock(Random random)
    {
        var (width, start, way) = (random.Logarithmic(3e-3, 0.1), random.Between(0.1, 0.5), random.Between(0.05, 0.45));
        IWaveEquation Equation(Units units) => new ScaledBurgers { A = units.Of(1, 1) / units.U, D = units.Of(width / 2, 2) };
        return new(Equation, (0, 1), 2 * way, [Front(start, width, 0.5, power: 1)])
        {
            Accuracy = Accuracy(random),
            Description = Invariant($"width {width:G3}, from {start:G3} for {way:G3}"),
        };
    }

    static Draw BistableFront(Random random, bool isBeside)
    {
        var (a, length) = (random.Between(0.1, 0.4), random.Logarithmic(20, 300));
        var (speed, start, way) = (Sqrt(2) * (0.5 - a), random.Between(0.1, 0.5) * length, random.Between(0.05, 0.45) * length);
        Known decay = new("v", (x, t) => Exp(-t * speed / way) * Cos(x / length), (_, x, _) => Invariant($"cos({x}/{length})"));
        IWaveEquation Equation(Units units) => Cubic(units, -a, 1 + a, -1) is var own && isBeside
            ? new CubicBesideDecay { A = own.A, B = own.B, C = own.C, D = own.D, G = units.Of(speed / way, 0) }
            : own;
        var front = Front(start, Sqrt(2), speed, power: 1);
        return new(Equation, (0, length), way / speed, isBeside ? [front, decay] : [front])
        {
            Accuracy = Accuracy(random),
            Description = Invariant($"a = {a:G3} on {length:G3}, from {start:G3} for {way:G3}"),
        };
    }

    /// <summary>Ablowitz and Zeppetella's solution of Fisher's equation.</summary>
    static Draw InvadingFront(Random random)
    {
        var length = random.Logarithmic(20, 150);
        var (speed, start, way) = (5 / Sqrt(6), random.Between(0.1, 0.5) * length, random.Between(0.05, 0.45) * length);
        return new(units => Cubic(units, 1, -1, 0), (0, length), way / speed, [Front(start, Sqrt(6), speed, power: 2)])
        {
            Accuracy = Accuracy(random),
            Description = Invariant($"on {length:G3}, from {start:G3} for {way:G3}"),
        };
    }

    /// <summary>Logistic growth from just above a state that is not zero, which ends in its midst or long after.</summary>
    static Draw Seed(Random random)
    {
        var (seed, level) = (random.Logarithmic(1e-7, 1e-3), random.Next(2));
        var endTime = -Log(seed) * (random.Next(2) == 0 ? random.Between(0.8, 1.2) : random.Logarithmic(2, 100));
        string Start(int order, string x, string t) => Invariant($"{(order > 0 ? 0 : level + seed)}");
        Known u = new("u", (_, t) => level + 1 / (1 + (1 / seed - 1) * Exp(-t)), Start)
        {
            Ends = random.Next(2) == 0 ? ([1], [1]) : ([], []),
        };

        // (u − 1)(2 − u) has no term in u³, so its constant is a source.
        u = level == 0 ? u : u with { Source = (_, _) => "-2" };
        return new(units => Cubic(units, 1 + 2 * level, -1, 0), (0, random.Logarithmic(0.1, 100)), endTime, [u])
        {
            Accuracy = random.Logarithmic(1e-5, 1e-3),
            Description = Invariant($"{seed:G3} above {level} until {endTime:G3}"),
        };
    }

    static Draw Envelope(Random random)
    {
        var (k, carrier, start, endTime) = (random.Between(1.2, 3), random.Between(-2, 2), random.Between(-3, 3), random.Between(0.1, 2));
        Known u = new(
            "u",
            (x, t) => Complex.FromPolarCoordinates(Sech(k * (x - start - 2 * carrier * t)), carrier * x + (k * k - carrier * carrier) * t),
            (_, x, _) => Invariant($"sech({k}*({x} - ({start})))*exp(i*({carrier})*{x})"));
        return new(units => Nls(units, 1, 2 * k * k), (-30, 30), endTime, [u])
        {
            Accuracy = Accuracy(random),
            Description = Invariant($"k = {k:G3}, carrier {carrier:G3}, until {endTime:G3}"),
        };
    }

    /// <summary>Akhmediev's breather, from so early that it is a faint ripple, over many of its periods in x.</summary>
    static Draw Breather(Random random)
    {
        var (a, periods) = (random.Between(0.2, 0.4), (int)random.Logarithmic(1, 40));
        var (growth, k) = (Sqrt(8 * a * (1 - 2 * a)), 2 * Sqrt(1 - 2 * a));
        var (start, end) = (Log(random.Logarithmic(1e-6, 1e-2)) / growth, random.Between(-1, 1));
        (Complex Above, double Below) Parts(double t) =>
            (new(2 * (1 - 2 * a) * Cosh(growth * t), growth * Sinh(growth * t)), Cosh(growth * t));
        var (above, below) = Parts(start);
        Known u = new(
            "u",
            (x, t) => Complex.FromPolarCoordinates(1, t)
                * (1 + Parts(start + t).Above / (Sqrt(2 * a) * Cos(k * x) - Parts(start + t).Below)),
            (_, x, _) => Invariant($"1 + ({above.Real} + i*({above.Imaginary}))/({Sqrt(2 * a)}*cos({k}*{x}) - {below})"));
        return new(units => Nls(units, 0.5, 1), (0, periods * Tau / k), end - start, [u])
        {
            Accuracy = random.Logarithmic(1e-4, 1e-2),
            Description = Invariant($"a = {a:G3}, {periods} periods, from {start:G3} to {end:G3}"),
        };
    }

    static Draw Kink(Random random)
    {
        var (speed, length) = (random.Between(0.1, 0.9), random.Logarithmic(15, 100));
        var (width, start, way) = (Sqrt(1 - speed * speed), random.Between(0.2, 0.5) * length, random.Between(0.02, 0.2) * length);
        string Phase(string x, string t) => Invariant($"(({x} - {start} - {speed}*{t})/{width})");
        Known u = new("u", (x, t) => 4 * Atan(Exp((x - start - speed * t) / width)), (_, x, t) => $"4*atan(exp({Phase(x, t)}))")
        {
            Ends = Values,
        };
        Known rate = new("u_t", (_, _) => 0, (_, x, t) => Invariant($"-{2 * speed / width}*sech({Phase(x, t)})"));
        IWaveEquation Equation(Units units) =>
            new ScaledSineGordon { A = units.Of(1, 0, 2) * units.U, B = 1 / units.U, C = units.Of(1, 2, 2) };
        return new(Equation, (0, length), way / speed, [u, rate])
        {
            Accuracy = Accuracy(random),
            Description = Invariant($"speed {speed:G3} on {length:G3}, from {start:G3} for {way:G3}"),
        };
    }

    static Known Front(double start, double width, double speed, int power) => new(
        "u",
        (x, t) => Pow(1 + Exp((x - start - speed * t) / width), -power),
        (_, x, t) => Invariant($"(1 + exp(({x} - {start} - {speed}*{t})/{width}))^(-{power})"))
    {
        Ends = Values,
    };

    static Cubic Cubic(Units units, double a, double b, double c) =>
        new() { A = units.Of(a, 0), B = units.Of(b, 0) / units.U, C = units.Of(c, 0) / (units.U * units.U), D = units.Of(1, 2) };

    static ScaledNls Nls(Units units, double b, double a) => new() { A = units.Of(a, 0) / (units.U * units.U), B = units.Of(b, 2) };
}
