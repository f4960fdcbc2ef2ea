using Undular.Validation.Studies;

namespace Undular.Validation.Report;

internal static class XuShuSection
{
    public static Section Compute()
    {
        var tables = XuShuTable.All.Select(table =>
            (Table: table, Paper: XuShuStudy.WithPaperConventions(table), Defaults: XuShuStudy.WithDefaults(table)))
                .ToList();
        Series paper = new("Xu and Shu, their conventions", [.. tables.SelectMany(each => each.Paper)]);
        Series defaults = new("Xu and Shu, our defaults", [.. tables.SelectMany(each => each.Defaults)]);
        var bodies = tables.Select(each => $"""
            ### Table {each.Table.Name}: {each.Table.Title}

            On [−{each.Table.HalfLength}, {each.Table.HalfLength}] with {(each.Table.Boundary == Boundary.Exact ? "exact" : "periodic")} boundaries, at t = 1. u = `{each.Table.Exact}`

            {Markdown.Beside([new("their way", each.Paper), new("defaults", each.Defaults)])}
            """);
        return new($"""
            ## Xu and Shu: KdV-Burgers, fifth-order KdV and K(n,n,n)

            Y. Xu and C.-W. Shu, *Local discontinuous Galerkin methods for three classes of nonlinear wave equations*,
            J. Comput. Math. 22 (2004) 250–274.

            Each table is computed twice, with the default stepper and tolerance.

            | | Their way | Defaults |
            |---|---|---|
            | Start | The Taylor polynomial at each cell's centre | The L2 projection |
            | "L2" | The unweighted RMS of 21 equally spaced samples a cell | The true RMS error |
            | Fifth-order fluxes | ẑ = z⁺ and ŵ = w⁻ (`Sides = "z+ w-"`) | As printed in (2.12), and in (2.16) for K(n,n,n) |
            | Lax-Friedrichs speed | The maximum over the mesh (`GlobalSpeed = true`) | Local |
            | Bound, for each table | 90% of entries within 5%, and all within 12% | No entry above 1.35 times the printed one |

            The alternating mesh starts with a cell of 1.1Δx. In Table 3.6 the error outside the stated window counts as zero.

            ### Misprints

            | Where | Correction |
            |---|---|
            | (3.2) | The last term in the bracket is −2, not +2 |
            | (3.12) | The last term is +u_xxxx, not −u_xxxx |
            | (3.17) | δ stands for −δ under both roots, and x₀ belongs in the sech too |
            | (3.18) | Probably 2 u u_x for Figures 3.7 and 3.9: (3.19) has the height of that equation's solitons, and only it forms a multiplet |
            | (3.26) | It solves (3.25) only for δ = 0.16 |
            | After (2.12) | v̂ and ŝ must come from opposite sides; the remark as printed allows an unstable choice |
            | Table 3.1, uniform, degree 0, 320 cells, L2 | 1.29e-3, not 1.23e-3, as the printed order of 1.00 confirms |

            ### Unmatched entries

            These differ by more than 5% when computed their way. The cause is not known.

            {Markdown.Unmatched(paper.Comparisons, 0.05)}

            Table 3.2 loses order in its last rows, in print and here, because the periodic domain cuts off the soliton's tails.

            {string.Join("\n\n", bodies)}
            """, [paper, defaults]);
    }
}
