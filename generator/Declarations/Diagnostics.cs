using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Undular.Generator.Declarations;

/// <summary>Every diagnostic that the generator gives. docs/diagnostics.md describes each.</summary>
internal static class Diagnostics
{
    public static readonly DiagnosticDescriptor ClassShape = Describe("UND001", "The class cannot hold generated code");
    public static readonly DiagnosticDescriptor TermShape = Describe("UND002", "A term is declared wrongly");
    public static readonly DiagnosticDescriptor UnreadableBody = Describe("UND003", "A term uses C# that has no formula");
    public static readonly DiagnosticDescriptor IntegerDivision = Describe(
        "UND004", "Integer division drops a fraction", DiagnosticSeverity.Warning);
    public static readonly DiagnosticDescriptor MisspeltTerm = Describe(
        "UND005", "A member looks like a misspelt term", DiagnosticSeverity.Warning);
    public static readonly DiagnosticDescriptor UnreadableText = Describe("UND006", "The equation's text cannot be read");
    public static readonly DiagnosticDescriptor Refused = Describe("UND007", "The equation is ill-posed or not supported");
    public static readonly DiagnosticDescriptor BadDegrees = Describe("UND008", "A degree is out of range");
    public static readonly DiagnosticDescriptor BadSides = Describe("UND009", "The flux sides are unknown or unstable");
    public static readonly DiagnosticDescriptor NoCertificate = Describe(
        "UND010", "The scheme has no stability certificate", DiagnosticSeverity.Info);
    public static readonly DiagnosticDescriptor GeneratorFault = Describe("UND011", "The generator failed");

    static DiagnosticDescriptor Describe(string id, string title, DiagnosticSeverity severity = DiagnosticSeverity.Error) =>
        new(id, title, "{0}", "Undular", severity, isEnabledByDefault: true);
}

/// <summary>A diagnostic that compares by value. One with no location belongs at the class's attribute.</summary>
internal sealed record Finding(DiagnosticDescriptor Descriptor, string Message, Location? Location = null, int? Column = null)
{
    public Diagnostic ToDiagnostic(Location fallback)
    {
        var properties = ImmutableDictionary<string, string?>.Empty;
        return Diagnostic.Create(
            Descriptor, Location ?? fallback,
            Column is { } column ? properties.Add("Column", column.ToString(CultureInfo.InvariantCulture)) : properties,
            Message);
    }

    /// <summary>
    /// Turns whatever a stage throws into a diagnostic, since a generator that throws is switched off for every class.
    /// </summary>
    public static Finding From(Exception exception) => exception switch
    {
        RefusalException refusal => refusal.Finding,
        UnsupportedException => new(Diagnostics.Refused, exception.Message),
        Symbolic.TooLargeException => new(Diagnostics.Refused, $"The equation is too large: {exception.Message}. Simplify it."),
        _ => new(
            Diagnostics.GeneratorFault,
            $"Undular failed on this equation ({exception.Message}). Please report it; "
            + "another way of writing the equation may work."),
    };
}

/// <summary>Stops the work on one declaration.</summary>
internal sealed class RefusalException(Finding finding) : Exception(finding.Message)
{
    public RefusalException(DiagnosticDescriptor descriptor, string message, Location? location = null)
        : this(new Finding(descriptor, message, location))
    {
    }

    public Finding Finding { get; } = finding;
}
