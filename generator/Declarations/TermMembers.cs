using Microsoft.CodeAnalysis;
using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Finds the members of a class that are terms, and those that look meant to be.</summary>
internal static class TermMembers
{
    static readonly string[] OfU = ["F", "A", "R", "G", "S", "H"];
    static readonly string[] OfXAndT = ["Source", "Exact"];

    public static List<(string Name, Expr Value)> Read(MemberScope scope, bool hasText, CancellationToken cancellationToken)
    {
        var members = new List<(string Name, Expr Value)>();
        foreach (var name in OfU)
        {
            if (Find(scope, name, 1) is not { } method)
                continue;
            if (hasText)
                throw Refuse(
                    method,
                    $"The equation is given as text, so term {name} would be ignored. Write it in the text, "
                    + "or rename the method.");
            var formula = new BodyReader(scope, name, cancellationToken).Read(method, Jet.U);
            if (name != "A" && (Jumps.AreCertain(formula) || (formula.Has(Jet.U) && formula.Derivative(Jet.U).IsZero)))
                throw new RefusalException(
                    Diagnostics.UnreadableBody,
                    $"Term {name} jumps, so it has no derivative there. Make it continuous, with Math.Tanh for example.",
                    method.Locations[0]);
            members.Add((name, formula));
        }

        foreach (var (outer, inner) in ((string, string)[])[("R", "G"), ("S", "H")])
        {
            if (members.Any(member => member.Name == outer) && members.All(member => member.Name != inner))
                throw Refuse(
                    Find(scope, outer, 1)!,
                    $"{outer} has no effect without {inner}. Add 'static double {inner}(double q) => q;' or remove "
                    + $"{outer}.");
        }

        if (!hasText && scope.Type.AllMembers().FirstOrDefault(member => member.Name == "Mu") is { } mu)
            members.Add(("Mu", ReadMu(scope, mu)));
        if (!hasText && members.Count == 0)
            throw Refuse(
                scope.Type,
                $"'{scope.Type.Name}' has no terms. Add methods named F, A, R, G, S or H, "
                + "or give the PDE as text in the attribute.");
        foreach (var name in OfXAndT)
        {
            if (Find(scope, name, 2) is { } method)
                members.Add((name, new BodyReader(scope, name, cancellationToken).Read(method, Jet.X, Jet.T)));
        }

        return members;
    }

    /// <summary>A term under the wrong name would be dropped without a word.</summary>
    public static IEnumerable<Finding> FindMisspelt(MemberScope scope, bool hasText)
    {
        foreach (var member in scope.Type.GetMembers().Where(member => !member.IsImplicitlyDeclared && !scope.Used.Contains(member)))
        {
            if (Resembles(member, hasText) is { } advice)
                yield return new(
                    Diagnostics.MisspeltTerm,
                    $"'{member.Name}' is not a term and no term uses it, so the solver ignores it. {advice}",
                    member.Locations[0]);
        }
    }

    static string? Resembles(ISymbol member, bool hasText)
    {
        var name = member.Name;
        if (member is IMethodSymbol { MethodKind: MethodKind.Ordinary } method && MemberScope.IsNumber(method.ReturnType))
        {
            if (OfXAndT.FirstOrDefault(term =>
                    Names.Distance(term, name) <= 2
                        || name.StartsWith(term, StringComparison.OrdinalIgnoreCase)) is { } meant)
                return $"Name it {meant} if that is what it is.";
            var isNear = name.Equals("Flux", StringComparison.OrdinalIgnoreCase)
                || (name.Length <= 2 && OfU.Contains(name.Substring(0, 1).ToUpperInvariant()));
            return !hasText && method.Parameters.Length == 1 && (isNear || method.DeclaredAccessibility == Accessibility.Private)
                ? "The terms are named F, A, R, G, S and H: rename it if it is one of them."
                : null;
        }

        if (member is not (IPropertySymbol or IFieldSymbol))
            return null;
        if (hasText)
        {
            return Names.Match(name, ["e", "pi"]) is { } constant
                ? $"In the text, {constant} is always the mathematical constant: give a parameter another name."
                : null;
        }

        return OfU.Contains(name) ? $"A term is a method: write 'double {name}(double u) => …'."
            : Names.Match(name, ["Mu"]) is not null ? "Name it Mu if it is the μ of −μ u_xxt."
            : null;
    }

    static Expr ReadMu(MemberScope scope, ISymbol mu) =>
        !MemberScope.HoldsNumber(mu) ? throw Refuse(
            mu, "Mu is the μ of −μ u_xxt, so it must be a numeric property or constant. Change it, or rename it.")
        : scope.Used.Contains(mu) ? throw Refuse(
            mu,
            "Mu adds the term −μ u_xxt, yet another term uses it too. Rename it if it is an ordinary parameter; "
            + "if both are meant, add a second property for the other term.")
        : scope.Read(mu);

    static IMethodSymbol? Find(MemberScope scope, string name, int arity)
    {
        var methods = scope.Type.AllMembers().OfType<IMethodSymbol>().Where(method => method.Name == name).ToList();
        var fitting = methods.Find(method => !method.IsGenericMethod && method.Parameters.Length == arity
            && method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType)
                .All(type => type.SpecialType == SpecialType.System_Double));
        return fitting is not null || methods.Count == 0
            ? fitting
            : throw Refuse(
                methods[0],
                $"Term {name} must be declared as 'double {name}({(arity == 1 ? "double u" : "double x, double t")})'. "
                + "Change its signature, or rename it.");
    }

    static RefusalException Refuse(ISymbol symbol, string message) =>
        new(Diagnostics.TermShape, message, symbol.Locations.FirstOrDefault(location => location.IsInSource));
}
