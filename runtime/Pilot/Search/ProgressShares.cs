namespace Undular.Pilot.Search;

/// <summary>Reports progress that rises over all the runs of a solve, however many there turn out to be.</summary>
internal sealed class ProgressShares(IProgress<double>? progress)
{
    double reported;

    /// <summary>Takes the progress of a run that is likely to be some share of what is left.</summary>
    public Action<double>? Next(double share = 0.7)
    {
        var start = reported;
        return progress is null ? null : done => progress.Report(reported = Math.Max(reported, start + (1 - start) * share * done));
    }

    public void Finish()
    {
        if (reported < 1)
            progress?.Report(reported = 1);
    }
}
