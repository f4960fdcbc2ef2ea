using Microsoft.CodeAnalysis;
using Undular.Generator.Declarations;
using Undular.Generator.Explain;
using Undular.Generator.Schemes;

namespace Undular.Generator;

/// <summary>An equation's scheme, for people.</summary>
/// <param name="Text">The scheme as plain text.</param>
/// <param name="Latex">The same as LaTeX, which needs amsmath.</param>
/// <param name="CSharp">The generated code.</param>
public sealed record Explanation(string Text, string Latex, string CSharp)
{
    /// <summary>Explains each declaration in the compilation that has no error.</summary>
    public static IReadOnlyList<Explanation> Of(Compilation compilation)
    {
        var explanations = new List<Explanation>();
        foreach (var type in compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>())
        {
            if (DeclarationReader.AttributeOf(type) is { } attribute
                && DeclarationReader.Read(type, attribute, compilation, default).Declaration is { } declaration
                && Compiler.Compile(declaration, default).Source is { } source)
            {
                var scheme = SchemeDeriver.Derive(EquationBuilder.Build(declaration));
                explanations.Add(new(new TextReport().Write(scheme), new LatexReport().Write(scheme), source));
            }
        }

        return explanations;
    }
}
