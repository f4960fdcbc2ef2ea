using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Undular.Cli.Input;

namespace Undular.Cli.Compiling;

/// <summary>
/// Gives a declaration the degrees and constants of a run. Every line keeps its number, so errors point into the user's file.
/// </summary>
internal static class DeclarationRewriter
{
    public static SyntaxTree Rewrite(BuildRequest request, CSharpParseOptions options)
    {
        var text = SourceText.From(request.Source.Declaration());
        var tree = CSharpSyntaxTree.ParseText(text, options, request.Source.FilePath ?? "");
        if (tree.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
            return tree;

        var root = tree.GetCompilationUnitRoot();
        var attribute = OnlyDeclaration(root, request.Source);
        var constants = attribute.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.ChildNodes().OfType<FieldDeclarationSyntax>()
            .SelectMany(field => field.Declaration.Variables)
            .Where(variable => variable.Initializer is not null && request.Constants.ContainsKey(variable.Identifier.ValueText))
            .ToList();
        if (constants.Count < request.Constants.Count)
            throw Refusal(
                request.Source,
                "a constant that the case sets must be declared in the part of the class that has [WaveEquation].");

        TextChange[] changes =
        [
            .. SetArguments(attribute, Arguments(request, attribute)),
            .. constants.Select(variable =>
                Replace(variable.Initializer!.Value, Literal(request.Constants[variable.Identifier.ValueText]))),
            // A single-file program can serve as a declaration: its own statements are left out.
            .. root.Members.OfType<GlobalStatementSyntax>().Select(statement => Replace(statement, "")),
        ];
        return CSharpSyntaxTree.ParseText(text.WithChanges(changes.OrderBy(change => change.Span.Start)), options, tree.FilePath);
    }

    static AttributeSyntax OnlyDeclaration(SyntaxNode root, EquationSource source)
    {
        var attributes = root.DescendantNodes().OfType<AttributeSyntax>()
            .Where(attribute => attribute.Name.GetLastToken().ValueText is "WaveEquation" or nameof(WaveEquationAttribute))
            .Where(attribute => attribute.Parent?.Parent is TypeDeclarationSyntax)
            .ToList();
        return attributes is [var only]
            ? only
            : throw Refusal(source, $"the file must declare one [WaveEquation] class, and has {attributes.Count}.");
    }

    static Dictionary<string, string> Arguments(BuildRequest request, AttributeSyntax attribute)
    {
        var arguments = new Dictionary<string, string>
        {
            [nameof(WaveEquationAttribute.Degrees)] = $"new int[] {{ {string.Join(", ", request.Degrees)} }}",
        };
        if (request.Positive.Count > 0)
            arguments[nameof(WaveEquationAttribute.Positive)] = Strings(request.Positive);
        if (request.IsBackward is { } isBackward)
            arguments[nameof(WaveEquationAttribute.Backward)] = isBackward ? "true" : "false";
        if (request.HasConservativeFlux is { } isConservative)
            arguments[nameof(WaveEquationAttribute.ConservativeFlux)] = isConservative ? "true" : "false";
        if (request.Complex.Count == 0)
            return arguments;

        if (attribute.ArgumentList?.Arguments.Any(given => given.NameEquals is null) != true)
            throw Refusal(
                request.Source,
                "the data are complex, and this equation's terms are real functions. Write the PDE out as text.");
        arguments[nameof(WaveEquationAttribute.Complex)] = Strings(request.Complex);
        return arguments;
    }

    static string Strings(IEnumerable<string> names) =>
        $"new string[] {{ {string.Join(", ", names.Select(name => SymbolDisplay.FormatLiteral(name, quote: true)))} }}";

    static IEnumerable<TextChange> SetArguments(AttributeSyntax attribute, Dictionary<string, string> arguments)
    {
        var list = attribute.ArgumentList;
        List<string> added = [];
        foreach (var (name, value) in arguments)
        {
            if (list?.Arguments.FirstOrDefault(given => given.NameEquals?.Name.Identifier.ValueText == name) is { } own)
                yield return Replace(own, $"{name} = {value}");
            else
                added.Add($"{name} = {value}");
        }

        var text = string.Join(", ", added);
        if (list is null)
            yield return new TextChange(new TextSpan(attribute.Span.End, 0), $"({text})");
        else if (added.Count > 0)
            yield return new TextChange(
                new TextSpan(list.CloseParenToken.SpanStart, 0), list.Arguments.Count > 0 ? ", " + text : text);
    }

    static TextChange Replace(SyntaxNode node, string text) => new(node.Span, text + new string('\n', node.ToString().Count('\n')));

    /// <summary>A whole number has no suffix, so that it suits an int and a double alike.</summary>
    static string Literal(double value) =>
        value.ToString("R", CultureInfo.InvariantCulture) + (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue ? "" : "d");

    static InputException Refusal(EquationSource source, string message) =>
        new(ErrorCodes.InvalidEquation, source.Origin.Where, message);
}
