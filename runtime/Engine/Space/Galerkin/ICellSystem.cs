using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>A discretisation whose error can be estimated cell by cell.</summary>
internal interface ICellSystem
{
    ErrorIndicator Indicator { get; }

    /// <summary>A state's Legendre modes, as the indicator reads them. They last until the system is next used.</summary>
    Vec OnCells(Vec u);
}
