using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>A method that integrates the linear part exactly.</summary>
internal abstract unsafe class ExponentialStepper<TVector, TLanes>(Diagonalised system) : TimeStepper
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly int vectors = system.Rates.Length * sizeof(double) / sizeof(ComplexLanes<TVector, TLanes>);

    public sealed override bool PrefersSteadySteps => true;

    protected Diagonalised System { get; } = system;

    protected PhiFunctions<TVector, TLanes> Phi { get; } = new(system);

    protected TVector Negligible => TLanes.Broadcast(System.Workspace.Negligible);

    public static TimeStepper Create(Stepper method, Diagonalised system) => method switch
    {
        Stepper.Etd4 => new Krogstad<TVector, TLanes>(system),
        Stepper.Lawson4 => new Lawson<TVector, TLanes>(system),
        Stepper.Lawson5 => new LawsonAdams<TVector, TLanes>(system),
        Stepper.Adams5 => new Adams<TVector, TLanes>(system),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ComplexLanes<TVector, TLanes>* Of(Vec vector) => (ComplexLanes<TVector, TLanes>*)vector.Start;

    /// <summary>Runs a loop over all the amplitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void ForAll(Job loop) => System.Workspace.Team.Run(vectors, loop);

    protected Vec[] NewStates(int count) => [.. Enumerable.Range(0, count).Select(_ => System.NewState())];
}
