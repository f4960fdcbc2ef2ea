using System.Numerics;

namespace Undular;

/// <summary>A complex function of one variable whose two parts are at hand, so that each can be surveyed for what it is.</summary>
internal sealed record ComplexFunction(Func<double, double> Real, Func<double, double> Imaginary)
{
    public static ComplexFunction Of(Func<double, Complex> function) => (function.HasSingleTarget ? function.Target : null) switch
    {
        ComplexFunction known => known,
        Snapshot snapshot => new(snapshot.Real.Evaluate, snapshot.Imaginary.Evaluate),
        _ => new(at => function(at).Real, at => function(at).Imaginary),
    };

    public Complex Evaluate(double at) => new(Real(at), Imaginary(at));
}
