using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>What a partial derivative is of, and with respect to what.</summary>
internal enum PartialKind
{
    Source,
    SourceBySlope,
    Volume,

    /// <summary>The flux at a cell's right edge, by the cell's own trace.</summary>
    RightFluxByOwn,

    /// <summary>The flux at a cell's right edge, by the trace of the next cell.</summary>
    RightFluxByNext,

    /// <summary>The flux at a cell's left edge, by the cell's own trace.</summary>
    LeftFluxByOwn,

    /// <summary>The flux at a cell's left edge, by the trace of the cell before.</summary>
    LeftFluxByPrevious,
}

/// <summary>
/// One derivative of a stage by a field: a formula that is the same everywhere, or else the place where a kernel writes it.
/// </summary>
internal sealed record Partial(PartialKind Kind, int Field, Tape? Constant, int Slot);

internal sealed class ParsedStage
{
    readonly ParsedScheme scheme;
    readonly Expr source, volume, flux, plusFlux, leftEnd, rightEnd;
    bool? differsByCell;

    public ParsedStage(ParsedScheme scheme, StageInfo info, int index)
    {
        (this.scheme, Info, Index, Field) = (scheme, info, index, scheme.FieldOf(info.Field));
        static Expr Read(string? formula, Expr otherwise) => formula is null ? otherwise : Parser.ParseScheme(formula);
        (source, volume, flux) = (Parser.ParseScheme(info.Source), Parser.ParseScheme(info.Volume), Read(info.Flux, Expr.Zero));
        plusFlux = Read(info.PlusFlux, flux);
        var neumann = Expr.Symbol(SchemeSymbols.Neumann);
        leftEnd = Read(info.LeftEnd, plusFlux).Substitute(neumann, Expr.Zero);
        rightEnd = Read(info.RightEnd, flux).Substitute(neumann, Expr.Zero);
        var symbols = ((Expr[])[source, volume, flux, plusFlux, leftEnd, rightEnd]).SelectMany(formula => formula.Symbols)
            .ToHashSet();
        Reads = [.. symbols.Select(scheme.FieldOf).Where(field => field >= 0)];
        (UsesGlobalSpeed, UsesTime) = (symbols.Contains(SchemeSymbols.Speed), symbols.Contains("t"));
        Nonlocal = info.Nonlocal is null ? null : Parser.ParseScheme(info.Nonlocal);
        (IsAuxiliary, HasFlux) = (info.Role == StageRole.Auxiliary, info.Flux is not null);
    }

    public StageInfo Info { get; }

    public int Index { get; }

    /// <summary>The field that it defines, or whose equation it belongs to.</summary>
    public int Field { get; }

    public int[] Reads { get; }

    public bool IsAuxiliary { get; }

    public bool HasFlux { get; }

    public bool UsesGlobalSpeed { get; }

    public bool UsesTime { get; }

    /// <summary>The part that is projected, and the part that is differentiated.</summary>
    public (Expr Source, Expr Volume) Parts => (source, volume);

    /// <summary>Set where the stage is only the operand of this nonlocal field.</summary>
    public Expr? Nonlocal { get; }

    /// <summary>A nonlocal field has none: it would fill the Jacobian, so it is held still there.</summary>
    public Partial[] Partials => field ??= Nonlocal is null ? FindPartials() : [];

    /// <summary>Whether the stage's derivatives depend on the fields or on x, so that no two cells have the same.</summary>
    public bool DiffersByCell =>
        differsByCell ??= ((Expr[])[source, volume, flux, plusFlux]).Any(formula => formula.Symbols.Any(symbol =>
        scheme.FieldOf(symbol) >= 0
            && formula.Derivative(Expr.Symbol(symbol)).Has(name => name == "x" || scheme.FieldOf(name) >= 0)));

    /// <summary>The field as the PDE defines it, in the unknowns, their derivatives and the nonlocal fields.</summary>
    public Expr Meaning => field ??= Nonlocal is null ? InJets(source) + InJets(volume).Dx() : Expr.Symbol(Info.Field);

    /// <summary>The flux at one end, in the traces on its two sides.</summary>
    /// <param name="right">Which end.</param>
    /// <param name="exact">Exact data keep the interior flux: setting the fluxes themselves would lose the energy bound.</param>
    public Expr FluxAt(bool right, bool exact) => exact && !Info.HasOwnEnds ? right ? flux : plusFlux : right ? rightEnd : leftEnd;

    public Expr FormulaOf(Partial partial)
    {
        var (formula, mark) = partial.Kind switch
        {
            PartialKind.Source => (source, (char?)null),
            PartialKind.SourceBySlope => (source, SchemeSymbols.Slope),
            PartialKind.Volume => (volume, null),
            PartialKind.RightFluxByOwn => (flux, SchemeSymbols.Minus),
            PartialKind.RightFluxByNext => (flux, SchemeSymbols.Plus),
            PartialKind.LeftFluxByOwn => (plusFlux, SchemeSymbols.Plus),
            _ => (plusFlux, SchemeSymbols.Minus),
        };
        return formula.Derivative(Expr.Symbol(scheme.Fields[partial.Field] + mark));
    }

    Expr InJets(Expr formula) => formula.Substitute(symbol => scheme.FieldOf(symbol) is >= 0 and var field
        ? symbol[^1] == SchemeSymbols.Slope ? scheme.MeaningOf(field).Dx() : scheme.MeaningOf(field)
        : null);

    Partial[] FindPartials()
    {
        var found = new List<Partial>();
        Add(
            "source",
            source,
            Info.CellPartials,
            mark => mark == SchemeSymbols.Slope ? PartialKind.SourceBySlope : PartialKind.Source);
        Add("volume", volume, Info.CellPartials, _ => PartialKind.Volume);
        Add(
            "flux",
            flux,
            Info.FluxPartials,
            mark => mark == SchemeSymbols.Minus ? PartialKind.RightFluxByOwn : PartialKind.RightFluxByNext);
        Add(
            Info.PlusFlux is null ? "flux" : "plusFlux",
            plusFlux,
            Info.FluxPartials,
            mark => mark == SchemeSymbols.Plus ? PartialKind.LeftFluxByOwn : PartialKind.LeftFluxByPrevious);
        return [.. found];

        void Add(string part, Expr formula, string[] slots, Func<char, PartialKind> kindOf)
        {
            foreach (var symbol in formula.Symbols.Where(symbol => scheme.FieldOf(symbol) >= 0).Order(StringComparer.Ordinal))
            {
                var slot = Array.IndexOf(slots, $"{part}/{symbol}");
                found.Add(
                    new(
                        kindOf(symbol[^1]),
                        scheme.FieldOf(symbol),
                        slot < 0 ? scheme.Compile(formula.Derivative(Expr.Symbol(symbol))) : null,
                        slot));
            }
        }
    }
}
