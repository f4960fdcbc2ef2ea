using Microsoft.CodeAnalysis;
using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>The members of a class that its equation reads: each becomes a parameter, or a number if it is constant.</summary>
internal sealed class MemberScope(INamedTypeSymbol type, Compilation compilation)
{
    readonly Dictionary<ISymbol, Parameter> parameters = new(SymbolEqualityComparer.Default);
    readonly List<Parameter> ordered = [];

    public INamedTypeSymbol Type => type;

    public Compilation Compilation => compilation;

    public HashSet<ISymbol> Used { get; } = new(SymbolEqualityComparer.Default);

    public List<Finding> Findings { get; } = [];

    public IEnumerable<Parameter> Parameters => ordered;

    public static bool IsNumber(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Int32
            or SpecialType.System_Int64;

    public static bool HoldsNumber(ISymbol member) => IsNumber(TypeOf(member));

    public static bool HoldsSamples(ISymbol member) =>
        TypeOf(member) is { Name: "Samples", ContainingNamespace: { Name: "Undular", ContainingNamespace.IsGlobalNamespace: true } };

    public static Expr Constant(object? value, Location? location)
    {
        var number = value is bool truth ? truth ? 1 : 0 : Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture);
        return double.IsNaN(number) || double.IsInfinity(number)
            ? throw new RefusalException(
                Diagnostics.UnreadableBody,
                "This constant is not a finite number, so it cannot be part of an equation. Give it a finite value.",
                location)
            : Rational.From(number);
    }

    public Expr Read(ISymbol member)
    {
        Used.Add(member);
        if (member is IFieldSymbol { HasConstantValue: true } constant)
            return Constant(constant.ConstantValue, constant.Locations.FirstOrDefault());
        if (!parameters.TryGetValue(member, out var parameter))
        {
            var owner = member is IParameterSymbol ? ""
                : member.IsStatic ? member.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat) + "."
                : "this.";
            parameters[member] = parameter = new(SymbolFor(member.Name), owner + TypeNameReader.Escape(member.Name), HoldsSamples(member));
            ordered.Add(parameter);
        }

        return Expr.Symbol(parameter.Symbol);
    }

    static ITypeSymbol? TypeOf(ISymbol member) => member switch
    {
        IPropertySymbol { IsIndexer: false, GetMethod: not null } property => property.Type,
        IFieldSymbol field => field.Type,
        IParameterSymbol parameter => parameter.Type,
        _ => null,
    };

    /// <summary>A name that the parser reads back, so that nothing else of a member's name travels on.</summary>
    string SymbolFor(string memberName)
    {
        var plain = string.Concat(Names.Spell(memberName).Where(c => c < 128 && char.IsLetterOrDigit(c)).SkipWhile(char.IsDigit));
        var stem = plain.Length == 0 ? "c" : plain.Length == 1 ? plain : char.ToLowerInvariant(plain[0]) + plain.Substring(1);
        var name = stem;
        for (var index = 1; Names.IsReserved(name) || name == "ln" || ordered.Any(known => known.Symbol == name); index++)
            name = stem + index;
        return name;
    }
}
