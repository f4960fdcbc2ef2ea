using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// Turns a row that is not explicit into one that is, and one that has no mass. (Q)_t + terms = 0 becomes m_t + terms = 0 with
/// 0 = m − Q. Any other becomes u_t = w, and is itself the constraint on w.
/// </summary>
internal static class CarrierRule
{
    /// <summary>Adds the fields. They must follow the unknowns directly.</summary>
    public static void Declare(SchemeBuilder scheme)
    {
        foreach (var row in scheme.Equation.Rows.Where(row => row.Kind is RowKind.Conserved or RowKind.Implicit))
        {
            var rate = Jet.Of(row.Field, 0, 1);
            if (row.Kind == RowKind.Implicit)
                scheme.Fields.Add(rate.Name);
            scheme.Carriers[row.Field] = row.Kind == RowKind.Implicit ? rate : scheme.NewField("m", row.Field);
        }
    }

    /// <summary>The part that a rule made of one of a row's terms, in the stage that it belongs to.</summary>
    public static Part OfTerm(SchemeBuilder scheme, Row row, Part part) => row.Kind == RowKind.Explicit ? part : part with
    {
        Row = row.Kind == RowKind.Constraint ? row.Field : scheme.Carriers[row.Field],
        Role = row.Kind == RowKind.Conserved || part.Role == Role.Source ? part.Role : Role.Constraint,
    };

    public static Part OfInertia(SchemeBuilder scheme, Row row, Part part) =>
        part with { Term = null, Role = Role.Constraint, Row = row.Kind == RowKind.Conserved ? row.Field : scheme.Carriers[row.Field] };

    /// <summary>Ties the field to its unknown.</summary>
    public static void Close(SchemeBuilder scheme, Row row)
    {
        var role = row.Kind == RowKind.Conserved ? Role.Constraint : Role.NonStiff;
        scheme.Add(new(null, role, Form.Projection(scheme.Carriers[row.Field]), "") { Row = row.Field });
    }
}
