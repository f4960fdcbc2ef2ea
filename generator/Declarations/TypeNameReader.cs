using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Undular.Generator.Declarations;

internal static class TypeNameReader
{
    public static TypeName Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellationToken)
    {
        if (type.IsStatic)
            throw new RefusalException(
                Diagnostics.ClassShape,
                $"'{type.Name}' is static, but the solver takes an instance of it. Remove 'static'.",
                type.Locations[0]);
        var headers = new List<string>();
        for (var level = type; level is not null; level = level.ContainingType)
            headers.Insert(0, Header(level, cancellationToken));
        return new(
            type.Name,
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            new(headers),
            HintName(type, compilation, cancellationToken),
            type.Name == "Pde" || type.AllMembers().Any(member => member.Name == "Pde")
                || type.BaseType?.SpecialType != SpecialType.System_Object);
    }

    /// <summary>The type's own members and those that it inherits, nearest first.</summary>
    public static IEnumerable<ISymbol> AllMembers(this INamedTypeSymbol type)
    {
        for (var level = type; level is { SpecialType: SpecialType.None }; level = level.BaseType)
        {
            foreach (var member in level.GetMembers().Where(member => !member.IsImplicitlyDeclared))
            {
                if (member.DeclaredAccessibility != Accessibility.Private || SymbolEqualityComparer.Default.Equals(level, type))
                    yield return member;
            }
        }
    }

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    static string Header(INamedTypeSymbol type, CancellationToken cancellationToken)
    {
        var syntax = (TypeDeclarationSyntax)type.DeclaringSyntaxReferences[0].GetSyntax(cancellationToken);
        var fault = type.IsGenericType
            && type.Arity > 0 ? "is generic, and kernels are generated for doubles only. Remove its type parameters"
            : type.IsFileLocal ? "is file-local, so no other file can add to it. Remove 'file'"
            : !syntax.Modifiers.Any(SyntaxKind.PartialKeyword) ? "is not partial, so the solver cannot be added to it. Add 'partial'"
            : null;
        if (fault is not null)
            throw new RefusalException(Diagnostics.ClassShape, $"'{type.Name}' {fault}.", syntax.Identifier.GetLocation());
        return $"partial {syntax.Keyword.Text}{(type is { IsRecord: true, IsValueType: true } ? " struct" : "")} {Escape(type.Name)}";
    }

    static string HintName(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellationToken)
    {
        // Roslyn compares hint names without regard to case, so classes that differ only by case are numbered.
        var name = type.ToDisplayString();
        var earlier = compilation.GetSymbolsWithName(
            other => other.Equals(type.Name, StringComparison.OrdinalIgnoreCase), SymbolFilter.Type, cancellationToken)
            .Select(other => other.ToDisplayString())
            .Count(other => other.Equals(name, StringComparison.OrdinalIgnoreCase) && string.CompareOrdinal(other, name) < 0);
        return $"{name.Replace("@", "")}{(earlier > 0 ? $"-{earlier}" : "")}.g.cs";
    }
}
