using Undular.Generator.Schemes;
using Undular.Symbolic;
using static Undular.Generator.Kernels.Arithmetic;

namespace Undular.Generator.Kernels;

/// <summary>The kernels of a step that captures shocks. Each takes every field at once, so that they share their divisions.</summary>
internal sealed record ShockKernels(int Degree, Kernel Fluxes, Kernel Advance, Kernel Differentiate, Kernel Damp, Kernel Bound)
{
    /// <summary>By degree: the largest stable Courant number of SSP-RK3 (Cockburn and Shu, 2001). Each keeps a mean positive.</summary>
    static readonly double[] Courant = [0.9, 0.409, 0.209, 0.130, 0.089, 0.066, 0.051, 0.040, 0.033, 0.027];

    public IEnumerable<Kernel> All => [Fluxes, Advance, Differentiate, Damp, Bound];

    public static ShockKernels Build(ShockLaw law, int degree)
    {
        var storages = new ShockStorages(law, degree + 1);
        List<(Slot, Expr)> fluxes = [(new(ShockStorages.Speeds), law.Speed)];
        for (var field = 0; field < law.Forms.Count; field++)
        {
            var flux = law.Forms[field].Flux;
            fluxes.Add((new(storages.Flux(field, minus: true)), flux.Minus));
            if (flux.Plus != flux.Minus)
                fluxes.Add((new(storages.Flux(field, minus: false)), flux.Plus));
        }

        return new(
            degree,
            InterfaceKernels.Build(law.Scheme, "Fluxes", "The speed and every flux", fluxes),
            Stage(law, degree),
            DampingKernels.Differentiate(law, degree),
            DampingKernels.Damp(law, degree),
            PositivityKernel.Of(law, degree));
    }

    /// <summary>A polynomial flux is integrated exactly, and any other at one point for each mode.</summary>
    static int Points(Scheme scheme, int degree) =>
        scheme.Stages.Max(stage => Quadrature.IsExact(scheme, stage) ? Quadrature.Points(scheme, stage, degree) : degree + 1);

    /// <summary>An Euler step from the present stage, mixed with the start of the whole step.</summary>
    static Kernel Stage(ShockLaw law, int degree)
    {
        var (cells, storages) = (new CellKernels(law.Scheme, degree), new ShockStorages(law, degree + 1));
        var math = cells.Math;
        var points = Math.Max(Points(law.Scheme, degree), law.Bed is null ? 0 : degree + 1);
        List<Store> stores = [];
        for (var field = 0; field < law.Forms.Count; field++)
        {
            var (form, name) = (law.Forms[field], storages.Name(field));
            var (left, right) = (storages.Flux(field, minus: form.Flux.Plus == form.Flux.Minus), storages.Flux(field, minus: true));
            var rates = cells.Project(form, points, () => (math.Load(new(left)), math.Load(new(right, 1))));
            var (state, negligible) = (cells.Modes(law.Unknowns[field].Name), math.Scalar(ShockSlots.Negligible(field)));
            foreach (var m in cells.AllModes)
            {
                var start = Named($"{name}Start{m}", math.Load(new(storages.Start(field), m)));
                var change = math.MultiplyAdd(math.Scalar(ShockSlots.Step), rates[m], math.Subtract(state[m], start));
                var next = math.MultiplyAdd(math.Scalar(ShockSlots.Weight), change, start);
                var flushed = math.Subtract(math.Add(next, negligible), negligible);
                stores.Add(new(new(storages.Output(field), m), Named($"{name}Next{m}", flushed)));
            }
        }

        Value Middle() => math.MultiplyAdd(math.Constant(0.5), math.Load(new(Storages.Widths)), math.Load(new(Storages.Edges)));
        var atMeans = new Lowering(math, law.Scheme.Fields.Varies, name => name == "x" ? Middle() : cells.Modes(name)[0]);
        var ofReactions = atMeans.Lower(law.ReactionRate);
        var pace = Named("pace", math.MultiplyAdd(math.Constant(1 / Courant[degree]), DampingKernels.Crossings(cells), ofReactions));
        stores.Add(new(new(ShockStorages.Paces), pace));
        return new("Advance", "One Euler step of every field, mixed with the step's start", stores);
    }
}
