using System.Text;

namespace Undular.Cli.Tests;

/// <summary>
/// Seeded damage to sound files. Whatever comes of it must be a result or a message, and never a fault of the tool's own.
/// </summary>
public sealed class FuzzTests : ToolTest
{
    const string SoundCase = """
        title = "Fuzz"
        domain = [0, "2*pi"]
        end_time = 0.01
        initial = "a*sin(x)"
        source = "if(x < 1, 0, t)"
        [parameters]
        a = "beta/2"
        [boundary]
        left = { u = 0 }
        right = { u = "t", u_x = 0.5 }
        [space]
        degree = 1
        mesh = [0, 1, 2.5, "2*pi"]
        [time]
        stepper = "ark3"
        step = 0.005
        [output]
        snapshots = 2
        points = 5
        """;

    static readonly string[] Splinters =
    [
        "\n", "\r", "\t", " ", "\"", "'", "\"\"\"", "\\", "\\u0000", "\\ud800", "[", "]", "[[", "{", "}", "=", ",", ";",
        ".", "#", "-", "−", "^", "(", ")", "\0", "\ufeff", "é", "😀",
        "0", "-1", "9", "1e308", "1e-320", "99999999999999999999", "0x10", "nan", "inf", "true", "1979-05-27", "[]", "{}",
        "\"\"", "x", "t", "u", "D+3", "1/0",
        "{ file = \"\" }", "{ file = \".\" }", "\"jacobi\"", "\nmethod = 'jacobi'\n", "\ncells = 3\n", "\nexact = 'x'\n",
    ];

    /// <summary>More rounds, for a longer hunt by hand.</summary>
    static int Scale => int.TryParse(Environment.GetEnvironmentVariable("UNDULAR_FUZZ_SCALE"), out var scale) ? scale : 1;

    [Fact]
    public void Case_files()
    {
        // The equation stays out of it, or most of the time would go to compiling. The generator's tests fuzz PDE text.
        Fuzz(
            seed: 1,
            rounds: 1500,
            Encoding.UTF8.GetBytes(SoundCase),
            bytes => ["run", Write("case.toml", bytes), "--set", "equation=kdv"]);
    }

    [Theory]
    [InlineData("x,u\n0,0\n1.5,1\n3,0.25\n4.5,-1\n6.2832,0\n")]
    [InlineData("Title\n# note\nt;x;u\n0;0;0\n0;7;1,5\n1;7;2,0D-01\n1;3;\"0,5\"\n1;0;0\n")]
    public void Data_files(string sound)
    {
        var path = Write("case.toml", SoundCase.Replace("a = \"beta/2\"", ""));
        Fuzz(
            seed: 2,
            rounds: 700,
            Encoding.UTF8.GetBytes(sound),
            bytes => ["run", path, .. Sets("equation=kdv", $"initial.file={Write("data", bytes)}")]);
    }

    [Fact]
    public void Hdf5_files()
    {
        Run(SoundCase, "--set", "equation=kdv", "--out", PathOf("sound.h5")).Succeeded();
        var path = Write("case.toml", SoundCase.Replace("a = \"beta/2\"", ""));
        Fuzz(
            seed: 3,
            rounds: 300,
            Bytes("sound.h5"),
            bytes => ["run", path, .. Sets("equation=kdv", $"initial.file={Write("data", bytes)}")]);
    }

    static byte[] Damage(byte[] sound, Random random)
    {
        var bytes = sound.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(random.Next(8), bytes.Count - at);
            var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3 when bytes.IndexOf((byte)'=', at) is >= 0 and var equals && bytes.IndexOf((byte)'\n', equals) is >= 0 and var end:
                    bytes.RemoveRange(equals + 1, end - equals - 1);
                    bytes.InsertRange(equals + 1, splinter);
                    break;
                default:
                    bytes.InsertRange(at, splinter);
                    break;
            }
        }

        return [.. bytes];
    }

    void Fuzz(int seed, int rounds, byte[] sound, Func<byte[], string[]> command)
    {
        Undular(command(sound)).Succeeded();
        Variables["UNDULAR_TRACE"] = "1";
        var random = new Random(seed);
        var exitCodes = new HashSet<int>();
        for (var round = 0; round < rounds * Scale; round++)
        {
            // Damage can ask for an honestly long run. Such a run must at least stop when it is told to.
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
            Interruption = patience.Token;
            var damaged = Damage(sound, random);
            var outcome = Undular([.. command(damaged), "--json"]);

            var isExplained = outcome.ExitCode == 0
                ? !outcome.Out.Contains("NaN")
                : outcome.ErrorCode is not ("internal-error" or "write-failed" or "out-of-memory");
            Assert.True(isExplained, $"Round {round}: {outcome.Error}\n{Encoding.UTF8.GetString(damaged)}");
            exitCodes.Add(outcome.ExitCode);
        }

        Assert.Superset(new HashSet<int> { 0, 2 }, exitCodes);
    }
}
