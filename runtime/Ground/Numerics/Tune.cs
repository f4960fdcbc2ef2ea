namespace Undular;
internal static class Tune
{
    public static int Count; public static int[] Orders = new int[6];
    public static double Get(string n, double d) => Environment.GetEnvironmentVariable("U_" + n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d;
}
