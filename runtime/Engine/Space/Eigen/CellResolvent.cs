using System.Numerics;
using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Galerkin.Implicit;
using Undular.Numerics;

namespace Undular.Engine.Space.Eigen;

/// <summary>
/// (M − τJ)⁻¹ for a wave that turns by one angle from each cell to the next, in orthonormal modes. It comes from one cell's
/// scattering matrix, so the high derivative is never assembled.
/// </summary>
internal sealed unsafe class CellResolvent
{
    readonly int modes, messages, rightward;

    /// <summary>
    /// The modes and then the messages that enter the neighbours, from the right side and the messages that enter the cell.
    /// </summary>
    readonly double[,] answers;

    CellResolvent(int modes, Linearisation system)
    {
        this.modes = modes;
        messages = system.Messages;
        rightward = system.RightwardCount;
        answers = new double[modes + messages, modes + messages];
    }

    /// <param name="sample">A uniform periodic mesh of one row.</param>
    /// <param name="tau">τ.</param>
    /// <param name="state">The state about which J is taken, if that matters.</param>
    /// <param name="roles">The stages that make up M and J.</param>
    public static CellResolvent Of<TVector, TLanes>(
        GalerkinSystem sample, double tau, Vec state, params ReadOnlySpan<StageRole> roles)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var system = sample.Linearise(roles);
        system.Update(tau, 0, state);
        var cell = new CellSystems<TVector, TLanes>(system, sample.Grid, sample.Workspace.Arena);
        cell.Solve(0);

        var modes = system.Width;
        var resolvent = new CellResolvent(modes, system);
        double Norm(int index) => index < modes ? sample.Grid.NormOf(index) : 1;
        for (var row = 0; row < modes + system.Messages; row++)
        {
            var answer = row < modes ? cell.Mode(row) : cell.Message((row - modes + system.LeftwardCount) % system.Messages);
            for (var column = 0; column < modes + system.Messages; column++)
                resolvent.answers[row, column] = *(double*)(answer + column) * Norm(column) / Norm(row);
        }

        return resolvent;
    }

    /// <summary>What J has beside its stages.</summary>
    public MultiplierBlocks? Multipliers { get; set; }

    /// <param name="turn">e^(iθ), by which the next cell's values exceed a cell's own.</param>
    /// <param name="resolvent">Receives the matrix.</param>
    public void At(Complex turn, Complex* resolvent)
    {
        OfLocalPart(turn, resolvent);
        Multipliers?.TakeInto(turn, resolvent);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void OfLocalPart(Complex turn, Complex* resolvent)
    {
        var closure = stackalloc Complex[messages * messages];
        var entering = stackalloc Complex[messages * modes];
        for (var row = 0; row < messages; row++)
        {
            // What a cell sends to the right is what enters it from the left, one turn on.
            for (var column = 0; column < messages; column++)
                closure[row * messages + column] = -answers[modes + row, modes + column];
            closure[row * messages + row] += row < rightward ? turn : Complex.Conjugate(turn);
            for (var column = 0; column < modes; column++)
                entering[row * modes + column] = answers[modes + row, column];
        }

        SmallMatrices.Solve(closure, entering, messages, modes);
        for (var row = 0; row < modes; row++)
        {
            for (var column = 0; column < modes; column++)
            {
                Complex sum = answers[row, column];
                for (var message = 0; message < messages; message++)
                    sum += SmallMatrices.Times(entering[message * modes + column], answers[row, modes + message]);
                resolvent[row * modes + column] = sum;
            }
        }
    }
}
