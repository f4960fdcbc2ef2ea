using System.Numerics;
using System.Runtime.Intrinsics;
using Undular.Engine.Space;
using Undular.Engine.Space.Eigen;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Jacobi;
using Undular.Engine.Space.Shocks;
using Undular.Engine.Time;
using Undular.Engine.Time.Exponential;
using Undular.Numerics;

namespace Undular.Engine.Runs;

/// <summary>Pairs a run's stepper with the discretisation in space that it needs, on each mesh that the run comes to.</summary>
internal sealed class MethodFactory(PosedProblem problem, RunSettings settings)
{
    CapturedStart? capturedStart;

    public (Discretised, TimeStepper) Create(Resolution space, Workspace workspace) => settings.Stepper switch
    {
        Stepper.SspRk3Oe => Capturing((CellResolution)space, workspace),
        var stepper when !stepper.IsExponential() => OnCells(space, workspace),
        _ when settings.IsWide => Diagonalised<Vector512<double>, WideLanes>((CellResolution)space, workspace),
        _ => Diagonalised<Vector<double>, PortableLanes>((CellResolution)space, workspace),
    };

    (Discretised, TimeStepper) OnCells(Resolution space, Workspace workspace)
    {
        Semidiscrete system = space is CellResolution cells
            ? new GalerkinSystem(problem, cells.Galerkin, workspace, settings.Stepper.UsesJacobian())
            : new JacobiSystem(problem, ((SpectralResolution)space).Jacobi, workspace);
        return (system, TimeStepper.Create(settings.Stepper, system, problem.DependsOnTime, problem.Equation.NonStiffIsFreeOfU));
    }

    (Discretised, TimeStepper) Capturing(CellResolution space, Workspace workspace)
    {
        capturedStart ??= new(problem, (CellResolution)settings.Space);
        var system = new CapturingSystem(problem, space.Galerkin, workspace, capturedStart, settings.ThinShare);
        return (system, new SspRk3Oe(system));
    }

    (Discretised, TimeStepper) Diagonalised<TVector, TLanes>(CellResolution space, Workspace workspace)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var system = new EigenSystem<TVector, TLanes>(problem, space.Galerkin, workspace, settings.Duration);
        return (system, ExponentialStepper<TVector, TLanes>.Create(settings.Stepper, system));
    }
}
