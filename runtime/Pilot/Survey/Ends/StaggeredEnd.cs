using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>
/// The conditions that keep a staggered scheme's two first derivatives adjoint at an end, and so keep it from growing. They give
/// every derivative that takes one side, as a wall gives all that are odd under reflection.
/// </summary>
internal static class StaggeredEnd
{
    /// <summary>The set for each side, or none if the scheme is not staggered.</summary>
    public static List<List<Expr>> Sets(BoundEquation equation)
    {
        var rows = equation.Scheme.Rows;
        List<Expr> Taking(int side) =>
        [
            .. from field in Enumerable.Range(0, equation.Fields)
               from order in Enumerable.Range(0, EndNeeds.OrderIn(equation, field))
               where rows[field].Side == (order % 2 == 0 ? side : -side)
               select Jet.Of(equation.Scheme.Unknowns[field], order),
        ];

        // A fourth derivative is not closed as the square of the second, so the two would not commute.
        var hasFourth = equation.MassOrder > 2 || Array.Exists(equation.Terms, term => term.Order > 2 && term.Order % 2 == 0);
        return hasFourth || Array.Exists(rows, row => row.Side == 0) ? [] : [Taking(-1), Taking(1)];
    }
}
