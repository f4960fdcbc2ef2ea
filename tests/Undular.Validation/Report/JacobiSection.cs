using Undular.Validation.Studies;

namespace Undular.Validation.Report;

internal static class JacobiSection
{
    public static Section Compute()
    {
        var conditions = JacobiLinearStudy.ConditionNumbers();
        var linear = ((string[])["2", "3", "4"]).ToDictionary(name => name, JacobiLinearStudy.WithPaperConventions);
        var kdv = ((string[])["5", "6", "7"]).ToDictionary(name => name, name => JacobiKdvStudy.Table(name));
        string Linear(string name) =>
            Markdown.Beside([new("their way", linear[name]), new("defaults", JacobiLinearStudy.WithDefaults(name))]);
        var degrees = JacobiKdvStudy.ConvergenceDegrees;
        var (difference, slope) = JacobiKdvStudy.AgainstGalerkin();
        return new($"""
            ## Bhrawy and Al-Shomrani: the Jacobi method

            Bhrawy and Al-Shomrani, *A Jacobi dual-Petrov Galerkin-Jacobi collocation method for solving Korteweg-de Vries equations*,
            Abstr. Appl. Anal. 2012, doi:10.1155/2012/418943.

            The scan is poor: "?" marks a figure whose exponent is a guess. Tables 2 to 4 are computed twice. *Their way* steps with
            Undular's matrices, but takes right-hand sides by the discrete Lobatto product, the true u₀ and u₀''' in the first step, and
            the maximum over x = −1, −0.9, …, 1. *Defaults* is the solver with `cn-leapfrog` and the maximum over the whole interval.
            Tables 5 to 7 use the solver. Their L2 norm is weighted and on [−1, 1], and H1 adds the derivative in x.

            | Table | Bound on ours ÷ printed |
            |---|---|
            | 1 | Within 1% |
            | 2, 3 | Their way, within 3%. Defaults, within 2% where the step limits the error (N = 32, Δt ≥ 0.01), and 0.46 to 10 elsewhere |
            | 4 | Their way, seven of nine within 10% |
            | 5, L2 | 0.61 to 1.23, to two decimals |
            | 6, L2 and H1 | 1.0 to 1.7, to one decimal |
            | 7, L2 and H1 | 0.97 to 1.03, to two decimals |

            ### Misprints

            | Where | Correction |
            |---|---|
            | (5.2), (5.3) | u = sin²(πx) sin(bx + ct), and cos(bx + c) should be cos(bx + ct) |
            | (4.7) | The source belongs at step k, not k + ½, where it makes the scheme first order |
            | (5.8) | A sum of three solitons is not an exact solution. Table 7 measures against it all the same |
            | α > −1 | The method is unstable for α > 1, which Undular refuses |
            | Table 6 | The two pairs of indices seem swapped: its figures are nearest to those of Table 5 for α = β = ½ |

            ### Unmatched entries

            - The L∞ columns of Tables 5 to 7. Most are smaller than the L2 error beside them allows, and ours are up to
              {kdv.Values.SelectMany(table => table).Max(each => each.Ratio):F0} times as large.
            - The L2 and H1 columns of Tables 5 and 6 fall at the printed rate, but single entries differ by up to a factor of 1.7.

            Of Tables 2 to 4 (their way) and the L2 and H1 columns of Table 7, these differ by more than 3%, for no known reason:

            {Markdown.Unmatched([.. linear.Values.SelectMany(table => table), .. Integral(kdv["7"])], 0.03)}

            ### Table 1: the condition number of D + (Δt/2) A

            {Markdown.Beside([new("ours", conditions)], format: value => $"{value:F3}")}

            ### Tables 2 to 4: u_t + u_xxx = f

            {Linear("2")}

            {Linear("3")}

            {Linear("4")}

            ### Tables 5 and 6: a KdV soliton

            {Markdown.Beside([new("ours", kdv["5"])])}

            {Markdown.Beside([new("ours", kdv["6"]), new("swapped", JacobiKdvStudy.Table("6", swapIndices: true))])}

            ### Table 7: three solitons

            {Markdown.Beside([new("ours", kdv["7"])])}

            ### Sharper tests

            The paper's soliton barely moves and is nearly zero at both ends. u = ½ sech²((x − t)/2) on [−3, 4] is neither.
            With `cn-leapfrog` to t = 2, the errors must be within 10% of the independent ones:

            {Markdown.Beside([new("ours", JacobiKdvStudy.SharperTest())], "independent")}

            With 30 short steps of `rodasp`, the maximum error must fall exponentially to 1e-10 and stay below that at N = 256:

            {Markdown.Table(["N", .. degrees.Select(degree => $"{degree}")], [["L∞", .. degrees.Select(degree => Markdown.Error(JacobiKdvStudy.SpatialError(degree)))]])}

            The two methods must agree to 1e-8 where no solution is known. KdV starts from ½ exp(−x²/3) on [−10, 10] with zero boundary
            data, and by t = 1 its radiation has tilted the left end to u_x = {slope:F4}. There `jacobi` with N = 128 and `dg` with 80 cells
            of degree 7 differ by at most {difference:0.0e0}.
            """,
            [
                new("Jacobi, Table 1", conditions),
                new("Jacobi, Tables 2 and 3, their conventions", [.. linear["2"], .. linear["3"]]),
                new("Jacobi, Table 4, their conventions", linear["4"]),
                .. kdv.Select(table => new Series($"Jacobi, Table {table.Key}, without L∞", Integral(table.Value))),
            ]);
    }

    static List<Comparison> Integral(IEnumerable<Comparison> table) => [.. table.Where(each => each.Figure.Quantity != "L∞")];
}
