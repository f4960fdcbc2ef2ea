using Undular.Validation.Studies;

namespace Undular.Validation.Report;

internal static class LaxSection
{
    public static Section Compute()
    {
        var tables = LaxStudy.Tables.ToDictionary(table => table.Key, table => LaxStudy.Table(table.Key));
        var byDegree = tables.Values.SelectMany(table => table).ToLookup(each => each.Figure.Count("degree") < 2);
        var solitons =
            from name in LaxStudy.Solitons.Keys
            from run in LaxStudy.Soliton(name)
            select (string[])[name, run.Error.Figure["degree"], Markdown.Error(run.Error.Figure.Value), $"{Markdown.Error(run.Error.Ours)} ({run.Error.Ratio:F2})", $"{run.Order:F2}"];
        return new($"""
            ## Wei and Mu: the Lax equation

            Wei and Mu, *Stability and convergence of a local discontinuous Galerkin finite element method for the general Lax
            equation*, Open Math. 2018, doi:10.1515/math-2018-0091.

            The runs use the catalogue's `lax` with its defaults, on periodic domains, to t = 1e-4. Norms are plain integrals.
            The L2 errors of degrees 0 and 1 must be within 2% (12% for degree 1 with 30 cells), and those of degree 2 at most 1.25
            times the printed ones. L1 has no bound.

            ### Misprints

            | Where | Correction |
            |---|---|
            | (39) | The wavenumber is c^¼/2, not √c/2. Table 2 was computed with the right one |
            | (9) | The signs of τ₁ and τ₂ are unstable. Undular takes τ₁ = τ₂ = 0, which is stable and matches the tables |

            ### Unmatched entries

            Degree 2 is not reproduced: in Tables 2 and 3 our errors are less than half the printed ones, for no known reason.
            In Table 1 they level off near 1e-3 in L2, and pass the printed ones, because (38) is not periodic on [−5, 5].
            Of degrees 0 and 1, these differ by more than 2%:

            {Markdown.Unmatched(byDegree[true], 0.02)}

            ### Table 1: (38) on [−5, 5]

            {Markdown.Beside([new("ours", tables["1"])])}

            ### Table 2: (39) on [−10, 10]

            {Markdown.Beside([new("ours", tables["2"])])}

            ### Table 3: (40) on [−5, 5], α = 20

            {Markdown.Beside([new("ours", tables["3"])])}

            ### Travelling solitons

            By t = 1e-4 a wave has hardly moved, so the tables mostly measure the projection. Here a soliton of each member of the
            family travels a distance of 0.5 on [−12, 12]. The error is for 320 cells, and the order, from 160 to 320, must be at
            least k + 0.9.

            {Markdown.Table(["equation", "degree k", "L2 independent", "ours", "order"], solitons)}
            """, [new("Lax, degrees 0 and 1", [.. byDegree[true]]), new("Lax, degree 2", [.. byDegree[false]])]);
    }
}
