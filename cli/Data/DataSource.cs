namespace Undular.Cli.Data;

/// <summary>What a case asks of a file. Each quantity may go by several names, of which the first is the usual one.</summary>
/// <param name="ArgumentNames">Such as x; or t and time.</param>
/// <param name="ValueNames">Such as u.</param>
/// <param name="TakesLastSnapshot">Whether the file may hold the function at several times.</param>
internal sealed record Wanted(string[] ArgumentNames, string[] ValueNames, bool TakesLastSnapshot)
{
    public string Argument => ArgumentNames[0];

    public string Value => ValueNames[0];
}

/// <summary>The contents of a data file, whatever its format. One serves every setting that names the file.</summary>
internal abstract class DataSource
{
    /// <summary>What the user should know of the reads so far, such as a column that none of them took.</summary>
    public virtual IEnumerable<SolverWarning> Warnings => [];

    /// <summary>Whether the file has a quantity under its very name, whole or in its two parts.</summary>
    public abstract bool Holds(string name);

    public abstract Series Read(DataFile file, Wanted wanted);

    /// <summary>The time of the last snapshot, if the file records one.</summary>
    public virtual double? Time(DataFile file) => null;

    /// <summary>The solver's own polynomials, if the file holds them and they still stand for its samples.</summary>
    public virtual (Snapshot Real, Snapshot? Imaginary)? Polynomials(DataFile file, string name) => null;
}
