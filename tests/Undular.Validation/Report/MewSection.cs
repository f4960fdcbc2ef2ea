using Undular.Validation.Studies;

namespace Undular.Validation.Report;

internal static class MewSection
{
    public static Section Compute()
    {
        var (euler, cn) = (MewStudy.SolitaryWave(Stepper.SemiImplicitEuler), MewStudy.SolitaryWave(Stepper.SemiImplicitCn));
        static string Digits(double value) => value < 1e-3 ? Markdown.Error(value) : $"{value:G7}";
        var independent =
            from each in euler.Independent.Concat(cn.Independent)
            select (string[])[$"`{each.Figure.Table}`", each.Figure.Quantity, each.Figure["value"], Digits(each.Ours)];
        var orders =
            from theta in (int[])[-1, 0, 1]
            from degree in (int[])[1, 2, 3]
            let errors = MewStudy.SpatialOrder(theta, degree)
            select (string[])[$"{theta}", $"{degree}", Markdown.Error(errors.Fine), $"{errors.Order:F2}", $"{MewStudy.LeastRayleighQuotient(theta, degree):F3}"];
        return new($"""
            ## Hozman: the modified equal width equation

            J. Hozman (Technical University of Liberec), a semi-implicit discontinuous Galerkin scheme for the MEW equation.

            A solitary wave of height 0.25 starts at x = 30 on [0, 80], with 800 cells of degree 3, Θ = 0 and steps of 0.05.
            The paper omits the penalty C_W; these runs take 10.

            ### Misprints and unmatched entries

            - The penalty term at the left end in (15) has the wrong sign, which makes the operator indefinite.
            - The scheme that the paper states, `semi-implicit-euler`, does not give its table: it damps the wave, and the last two
              invariants fall from the fourth digit on. `semi-implicit-cn` gives every entry to two units in the last printed digit.

            ### Table 1

            {Markdown.Beside([new("Euler", euler.Printed), new("CN", cn.Printed)], format: Digits)}

            At t = 20 both steppers must meet the independent figures to the last digit:

            {Markdown.Table(["stepper", "quantity", "independent", "ours"], independent)}

            ### Order in space, and definiteness

            u = sech(x − t/2) on [−3, 4], to t = 2. The error is for 160 cells, and the order is from 80 to 160. Only the symmetric form,
            Θ = −1, has order 3 at degree 2, which is why it is the default. The last column is the least of A(u,u)/(u,u) on 14 cells;
            for the continuous operator it is 1 + (π/7)² = 1.201.

            {Markdown.Table(["Θ", "degree", "L2", "order", "least eigenvalue"], orders)}
            """, [new("MEW, `semi-implicit-euler`", euler.Printed), new("MEW, `semi-implicit-cn`", cn.Printed)]);
    }
}
