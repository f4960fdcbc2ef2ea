using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>What reading one class gave: a declaration unless it has an error, and the diagnostics.</summary>
internal sealed record Reading(Declaration? Declaration, EquatableArray<Finding> Findings, Location Attribute);

/// <summary>Reads an attributed class. No later stage sees a Roslyn symbol.</summary>
internal static class DeclarationReader
{
    public const string AttributeName = "Undular.WaveEquationAttribute";

    const int MaxDegree = 9;

    static readonly int[] DefaultDegrees = [0, 1, 2, 3, 4, 7];

    public static AttributeData? AttributeOf(ISymbol type) =>
        type.GetAttributes().FirstOrDefault(data => data.AttributeClass?.ToDisplayString() == AttributeName);

    public static Reading Read(
        INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellationToken)
    {
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(cancellationToken);
        var scope = new MemberScope(type, compilation);
        var written = attribute.ConstructorArguments.IsEmpty
            ? null
            : string.Join("; ", attribute.ConstructorArguments.SelectMany(Strings));
        Declaration? declaration = null;
        try
        {
            var name = TypeNameReader.Read(type, compilation, cancellationToken);
            var variables = ReadVariables(attribute);
            var text = written is null ? null : ReadText(written, variables, attribute, scope, syntax);
            var noises = (text?.Noises ?? new([])).Select((_, index) => new Parameter(Curves.NoiseHandle(index).Name, "0"));
            var members = TermMembers.Read(scope, text is not null, cancellationToken);
            declaration = new()
            {
                Type = name,
                Text = text,
                Members = new(members),
                Parameters = new(scope.Parameters.Concat(noises)),
                PrivateMembers = new(
                    type.GetMembers().Where(member =>
                        member.DeclaredAccessibility == Accessibility.Private && scope.Used.Contains(member))
                    .Select(member => TypeNameReader.Escape(member.Name)).Distinct()),
                Degrees = new(ReadDegrees(attribute)),
                Sides = Option(attribute, "Sides")?.Value as string,
                GlobalSpeed = Option(attribute, "GlobalSpeed")?.Value is true,
                HasConservativeFlux = Option(attribute, "ConservativeFlux")?.Value is true,
                Positive = new(Option(attribute, "Positive") is { } positive ? Strings(positive) : []),
                Variables = variables,
                IsBackward = Option(attribute, "Backward")?.Value is true,
            };
            scope.Findings.AddRange(TermMembers.FindMisspelt(scope, text is not null));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            scope.Findings.Add(Finding.From(exception));
        }

        return new(declaration, new(scope.Findings.Distinct()), syntax.GetLocation());
    }

    static IEnumerable<string> Strings(TypedConstant argument) =>
        argument.Kind != TypedConstantKind.Array ? [argument.Value as string ?? ""]
            : argument.IsNull ? []
            : argument.Values.SelectMany(Strings);

    static TypedConstant? Option(AttributeData attribute, string name) =>
        attribute.NamedArguments.Where(option => option.Key == name && !option.Value.IsNull)
            .Select(option => (TypedConstant?)option.Value).FirstOrDefault();

    static IEnumerable<int> ReadDegrees(AttributeData attribute)
    {
        if (Option(attribute, "Degrees") is not { Kind: TypedConstantKind.Array } given)
            return DefaultDegrees;
        var degrees = given.Values.Select(value => value.Value as int? ?? -1).Distinct().OrderBy(degree => degree).ToList();
        return degrees.All(degree => degree is >= 0 and <= MaxDegree)
            ? degrees
            : throw new RefusalException(
                Diagnostics.BadDegrees,
                $"Degrees must lie between 0 and {MaxDegree}. Remove the others; more cells give more accuracy.");
    }

    static Variables ReadVariables(AttributeData attribute)
    {
        string Named(string option, string usual) => Names.Spell(Option(attribute, option)?.Value as string ?? usual);
        var variables = new Variables(Named("Time", "t"), Named("Space", "x"));
        return variables.Objection() is { } objection ? throw new RefusalException(Diagnostics.UnreadableText, objection) : variables;
    }

    static PdeText ReadText(string written, Variables variables, AttributeData attribute, MemberScope scope, AttributeSyntax syntax)
    {
        var captured = scope.Type.InstanceConstructors
            .Where(constructor =>
                constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax))
            .SelectMany(constructor => constructor.Parameters);
        var numbers = scope.Type.AllMembers().Concat(captured)
            .Where(member => MemberScope.HoldsNumber(member) || MemberScope.HoldsSamples(member)).ToList();
        var names = numbers.Select(member => member.Name).Distinct().ToList();
        try
        {
            foreach (var argument in syntax.ArgumentList!.Arguments)
                PdeReader.RequireBackslashes(argument.Expression.ToString());
            Expr Resolve(Token name) => Names.Match(name.Text, names) is { } match
                ? scope.Read(numbers.First(member => member.Name == match))
                : throw new SyntaxException(Unknown(name.Text, names), name.Column);

            // A property I must not take the i of a Schrödinger equation, nor a property H a depth h that the text defines.
            bool IsParameter(string name) => name == "i" ? names.Contains(name) : Names.Match(name, names) is not null;
            var sampled = numbers.Where(MemberScope.HoldsSamples).Select(member => member.Name).ToList();
            bool IsSampled(string name) => sampled.Count > 0 && IsParameter(name) && sampled.Contains(Names.Match(name, names)!);
            return new PdeReader(written, Resolve)
            {
                Given = new() { Variables = variables, IsParameter = IsParameter, IsSampled = IsSampled },
                HasValue = name => name.Length == 1 ? names.Contains(name) : IsParameter(name),
                Complex = Option(attribute, "Complex") is { } complex ? [.. Strings(complex)] : [],
            }.Read();
        }
        catch (SyntaxException fault)
        {
            throw new RefusalException(
                new(
                    Diagnostics.UnreadableText,
                    $"Column {fault.Column}: {fault.Spoken(variables)}",
                    Locate(syntax, written, fault.Column),
                    fault.Column));
        }
    }

    static string Unknown(string name, List<string> members)
    {
        var nearest = Names.Nearest(name, members.Concat(Functions.Named))!;
        var guess = name.Length > 2 && Names.Distance(name, nearest) <= 2 ? $"Did you mean '{nearest}'? If not, add" : "Add";
        return $"'{name}' is not a number in this class. {guess} 'public double "
            + $"{char.ToUpperInvariant(name[0])}{name.Substring(1)} {{ get; init; }}'.";
    }

    /// <summary>The character itself where the literal holds the text as it is, and otherwise the whole argument.</summary>
    static Location Locate(AttributeSyntax syntax, string written, int column)
    {
        var argument = syntax.ArgumentList!.Arguments[0];
        var start = argument.ToString().IndexOf(written, StringComparison.Ordinal);
        if (start >= 0)
            return Location.Create(syntax.SyntaxTree, new TextSpan(argument.SpanStart + start + column - 1, 1));
        var texts = syntax.ArgumentList.Arguments.Where(each => each.NameEquals is null).ToList();
        return texts[Math.Min(written.Take(column - 1).Count(letter => letter == ';'), texts.Count - 1)].GetLocation();
    }
}
