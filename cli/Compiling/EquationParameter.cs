using System.Globalization;
using System.Reflection;

namespace Undular.Cli.Compiling;

/// <param name="Name">As a case file spells it.</param>
/// <param name="Member">The property or constant in C#.</param>
/// <param name="Default">Null for a symbol of PDE text, which the case must give.</param>
/// <param name="IsConstant">Whether it shapes the scheme, so that another value needs other kernels.</param>
/// <param name="IsWhole">Whether it is an integer.</param>
internal sealed record EquationParameter(string Name, string Member, double? Default, bool IsConstant, bool IsWhole)
{
    /// <summary>Whether it is a function that is given by samples. Its default then says only whether it has some.</summary>
    public bool IsSampled { get; init; }

    /// <summary>An equation's public numeric constants and settable properties.</summary>
    public static List<EquationParameter> Of(IWaveEquation equation)
    {
        var type = equation.GetType();
        var found = new List<EquationParameter>();
        foreach (var field in type.GetFields(BindingFlags.Public | BindingFlags.Static))
        {
            if (field.IsLiteral)
                Add(field.Name, field.GetRawConstantValue(), isConstant: true);
        }

        foreach (var property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            if (property is not { CanRead: true, SetMethod.IsPublic: true } || property.GetIndexParameters().Length > 0)
                continue;
            var value = property.GetValue(equation);
            if (property.PropertyType == typeof(Samples))
                found.Add(
                    new(property.Name, property.Name, value is null ? null : 0, IsConstant: false, IsWhole: false) { IsSampled = true });
            Add(property.Name, value, isConstant: false);
        }

        return found.ConvertAll(parameter => found.Exists(other => other.Member == Uncapitalised(parameter.Member))
            ? parameter
            : parameter with { Name = Uncapitalised(parameter.Member) });

        void Add(string member, object? value, bool isConstant)
        {
            if (value is double or int)
                found.Add(
                    new EquationParameter(
                        member, member, Convert.ToDouble(value, CultureInfo.InvariantCulture), isConstant, value is int));
        }
    }

    static string Uncapitalised(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}
