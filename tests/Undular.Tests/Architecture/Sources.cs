using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Undular.Tests.Architecture;

/// <summary>A file names a type of its own project, or one of that type's members.</summary>
internal sealed record Use(string File, string Type, string DeclaredIn)
{
    public override string ToString() => $"{File} uses {Type} ({DeclaredIn})";
}

/// <summary>A project's files, by their paths within it, and what each uses of the others.</summary>
internal sealed class Sources
{
    const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>A library may be missing: the compiler still binds the project's own names around its calls.</summary>
    public Sources(string assemblyName, IEnumerable<(string Path, string Text)> files, params Type[] libraries)
    {
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)).ToList();
        var references = libraries.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location));
        var compilation = CSharpCompilation.Create(
            assemblyName,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [.. Basic.Reference.Assemblies.Net100.References.All, .. references],
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true));

        Files = trees.ConvertAll(tree => tree.FilePath);
        Uses = [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    public List<string> Files { get; }

    public List<Use> Uses { get; }

    static IEnumerable<Use> UsesIn(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
        from symbol in Meanings(model.GetSymbolInfo(node))
        let type = symbol as INamedTypeSymbol ?? symbol.ContainingType
        where type is { IsAnonymousType: false, IsTupleType: false }
        from declaration in type.DeclaringSyntaxReferences
        select new Use(model.SyntaxTree.FilePath, type.Name, declaration.SyntaxTree.FilePath);

    static ImmutableArray<ISymbol> Meanings(SymbolInfo info) =>
        info.Symbol is { } only ? [only] : info.CandidateSymbols;
}
