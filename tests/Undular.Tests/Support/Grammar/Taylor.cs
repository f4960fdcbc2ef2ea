namespace Undular.Tests.Support.Grammar;

/// <summary>A function of x near a point, as its first Taylor coefficients. It uses none of the product's algebra.</summary>
internal sealed class Taylor
{
    /// <summary>Enough for seven derivatives. Each derivative spoils one coefficient at the top.</summary>
    const int Length = 8;

    readonly double[] coefficients = new double[Length];

    public double Value => coefficients[0];

    public static implicit operator Taylor(double value) => new() { coefficients = { [0] = value } };

    public static Taylor Variable(double at) => new() { coefficients = { [0] = at, [1] = 1 } };

    public static Taylor operator +(Taylor a, Taylor b) => Of(k => a.coefficients[k] + b.coefficients[k]);

    public static Taylor operator -(Taylor a, Taylor b) => Of(k => a.coefficients[k] - b.coefficients[k]);

    public static Taylor operator *(Taylor a, Taylor b)
    {
        var product = new Taylor();
        for (var i = 0; i < Length; i++)
        {
            for (var j = 0; i + j < Length; j++)
                product.coefficients[i + j] += a.coefficients[i] * b.coefficients[j];
        }

        return product;
    }

    public static Taylor operator /(Taylor a, Taylor b) => a * b.Pow(-1);

    public static Taylor Sin(Taylor z) => z.Into(k => Math.Sin(z.Value + k * Math.PI / 2));

    public static Taylor Cos(Taylor z) => Sin(z + Math.PI / 2);

    public static Taylor Exp(Taylor z) => z.Into(_ => Math.Exp(z.Value));

    /// <summary>A real power, of a function that is positive.</summary>
    public Taylor Pow(double power) => Into(k =>
        Math.Pow(Value, power - k) * Enumerable.Range(0, k).Aggregate(1.0, (falling, i) => falling * (power - i)));

    /// <summary>The derivative of an order in x.</summary>
    public Taylor D(int order = 1) =>
        order == 0 ? this : Of(k => k + 1 < Length ? (k + 1) * coefficients[k + 1] : 0).D(order - 1);

    static Taylor Of(Func<int, double> coefficient)
    {
        var series = new Taylor();
        for (var k = 0; k < Length; k++)
            series.coefficients[k] = coefficient(k);
        return series;
    }

    /// <summary>Puts this series into a function, given that function's derivatives at this value.</summary>
    Taylor Into(Func<int, double> derivative)
    {
        var offset = this - Value;
        Taylor sum = derivative(Length - 1);
        for (var k = Length - 2; k >= 0; k--)
            sum = derivative(k) + sum * offset * (1.0 / (k + 1));
        return sum;
    }
}
