using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// The other rules take a nonlocal field for a coefficient. This one then makes it a stage: the projection of its operand, to which
/// the runtime applies the operator. A flux takes the mean of its two traces.
/// </summary>
internal sealed class NonlocalRule(SchemeBuilder scheme, NonlocalPart part)
{
    readonly Dictionary<string, Expr> fields = [];

    public void Apply() => scheme.Rewrite(
        inCells: e => e.Replace(node => Nonlocals.IsField(node) ? FieldOf(node) : null),
        atInterfaces: e => e.Replace(node => Nonlocals.IsField(node) ? scheme.Fields.Mean(FieldOf(node)) : null));

    Expr FieldOf(Expr call)
    {
        if (fields.TryGetValue(Nonlocals.VariableOf(call), out var known))
            return known;
        var operand = part[call].Operand.Replace(node => Nonlocals.IsField(node) ? FieldOf(node) : null);
        foreach (var unknown in Jet.Fields(operand).Where(unknown => Jet.Order(operand, unknown) > 0))
        {
            var rungs = Ladder.Neutral(scheme, unknown, Jet.Order(operand, unknown) + 1).Rungs;
            operand = operand.Substitute(name => Jet.Is(name) && Jet.FieldOf(name) == unknown ? rungs[Jet.Orders(name).InX] : null);
        }

        return fields[Nonlocals.VariableOf(call)] = scheme.NonlocalField($"N{fields.Count + 1}", call, Form.Projection(operand));
    }
}
