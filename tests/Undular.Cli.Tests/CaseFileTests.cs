using System.Text;

namespace Undular.Cli.Tests;

public sealed class CaseFileTests : ToolTest
{
    [Theory]
    [InlineData("cells = 64", "cels = 64", "(8,1)", "Did you mean 'cells'?")]
    [InlineData("[space]", "[spaec]", "(6,1)", "Did you mean 'space'?")]
    [InlineData("\"kdv\"", "\"kawahra\"", "(1,12)", "Did you mean 'kawahara'?")]
    [InlineData("points = 101", "[time]\nstepper = \"rk4\"", "(12,11)", "Did you mean 'ark4'?")]
    [InlineData("cells = 64", "mesh = \"unifrom\"", "(8,8)", "Did you mean 'uniform'?")]
    [InlineData("points = 101", "accuracy = 1e-6", "(11,1)", "above the first table")]
    [InlineData("end_time = 0.5", "cells = 3", "(3,1)", "under [space]")]
    [InlineData("end_time = 0.5", "", "(1,1)", "no end_time")]
    [InlineData("end_time = 0.5", "end_time = nan", "(3,12)", "finite")]
    [InlineData("end_time = 0.5", "end_time = -1", "(3,12)", "positive")]
    [InlineData("end_time = 0.5", "end_time = \"2*x\"", "(3,12)", "no x or t")]
    [InlineData("end_time = 0.5", "end_time = 0,5", "(3,", "with a point")]
    [InlineData("end_time = 0.5", "end_time = 2*pi", "(3,", "in quotes")]
    [InlineData("end_time = 0.5", "end_time = true", "(3,12)", "must be a number")]
    [InlineData("end_time = 0.5", "end_time = 1\nEnd_Time = 2", "(4,1)", "already set")]
    [InlineData("end_time = 0.5", "end_time = 1\nformat = 2", "(4,10)", "reads format 1")]
    [InlineData("end_time = 0.5", "end_time = 1\ninitial = \"wave.csv\"", "(4,11)", "{ file = \"wave.csv\" }")]
    [InlineData("end_time = 0.5", "end_time = 1\ninitial = { file = \"wave.csv\" }", "(4,20)", "no such file")]
    [InlineData("\"kdv\"", "“kdv”", "(1,", "straight quotes")]
    [InlineData("[-20, 20]", "[20, -20]", "(2,10)", "left to right")]
    [InlineData("[-20, 20]", "[0, 1, 2]", "(2,10)", "two numbers")]
    [InlineData("sech((x", "sech((y", "(4,16)", "'y'")]
    [InlineData("\"kdv\"", "\"u_t + * u_x = 0\"", "(1,19)", "'*'")]
    [InlineData("\"kdv\"", "\"u_t + c*u_x = 0\"", "(1,12)", "'c' has no value")]
    [InlineData("cells = 64", "cells = 6.5", "(8,9)", "whole number")]
    [InlineData("cells = 64", "cells = \"many\"", "(8,9)", "must be a number")]
    [InlineData("cells = 64", "cells = 0", "(8,1)", "cells")]
    [InlineData("cells = 64", "cells = 1e12", "(8,9)", "limit")]
    [InlineData("degree = 3", "degree = 10", "(7,10)", "limit of 9")]
    [InlineData("points = 101", "points = 1", "(11,10)", "at least 2")]
    [InlineData("points = 101", "snapshots = 50000\npoints = 50000", "(11,13)", "snapshots × points")]
    [InlineData("points = 101", "[time]\nstep = -1", "(12,1)", "step")]
    [InlineData("points = 101", "[parameters]\nbeat = 1", "(12,1)", "Did you mean 'beta'?")]
    [InlineData("points = 101", "[parameters]\npi = 3", "(12,1)", "reserved")]
    [InlineData("points = 101", "[parameters]\nbeta = \"b\"\nb = \"beta\"", "(12,8)", "beta needs b needs beta")]
    [InlineData("points = 101", "[boundary]\nleft = { u = 0, ux = 0 }", "(12,17)", "Did you mean")]
    [InlineData("points = 101", "[boundary]\nleft = { u = 0, u_x = 0 }\nright = { u = 0 }", "(12,1)", "u_x")]
    public void A_mistake_is_located_and_explained(string sound, string mistake, string place, string advice) =>
        Run(Soliton.Replace(sound, mistake)).Refused("case.toml" + place, advice);

    [Fact]
    public void A_mistake_on_the_command_line_points_there() =>
        Run(Soliton, "--set", "space.cels=3").Refused("--set space.cels=3:", "Did you mean 'cells'?");

    [Fact]
    public void With_json_a_refusal_is_an_error_object()
    {
        var refused = Run(Soliton, "--json", "--set", "space.cells=-4").Refused();

        Assert.Equal("invalid-case", refused.ErrorCode);
        Assert.Equal(refused.Error.TrimEnd(), refused.At("error.message").GetString());
    }

    [Fact]
    public void A_missing_case_file_names_its_neighbour()
    {
        Write("soliton.toml", Soliton);

        Undular("run", PathOf("solition.toml")).Refused("no such file", "Did you mean 'soliton.toml'?");
    }

    [Fact]
    public void Deep_nesting_and_huge_files_are_refused()
    {
        Run("domain = " + new string('[', 200_000)).Refused("case.toml(1,");
        Run("domain = " + string.Concat(Enumerable.Repeat("{a=", 200_000))).Refused("case.toml(1,");
        Run(string.Concat(Enumerable.Repeat("a.", 200_000)) + "a = 1").Refused("limit");
        Run(Soliton + new string('#', 10_000_001)).Refused("limit of 10 MB");
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{a=", "}")]
    public void Lists_and_tables_nest_exactly_to_their_limit(string opener, string closer)
    {
        string Nested(int depth) =>
            $"a = {string.Concat(Enumerable.Repeat(opener, depth))}1{string.Concat(Enumerable.Repeat(closer, depth))}";

        Run(Nested(16)).Refused("unknown key");
        Assert.All([17, 33, 1000], depth =>
        {
            var refused = Run(Nested(depth), "--json").Refused("limit of 16");
            Assert.Equal("over-limit", refused.ErrorCode);
            Assert.DoesNotContain("MaxDepth", refused.Error);
        });
    }

    [Fact]
    public void A_table_takes_exactly_its_limit_of_keys()
    {
        string WithKeys(int count) =>
            $"source = \"0*({string.Join('+', Enumerable.Range(0, count).Select(key => $"a{key}"))})\"\n{Soliton}[parameters]\n"
            + string.Concat(Enumerable.Range(0, count).Select(key => $"a{key} = 1\n"));

        Assert.DoesNotContain("limit", Run(WithKeys(200)).Error);
        Run(WithKeys(201)).Refused("limited to 200 keys");
        Run(WithKeys(200), "--set", "parameters.beta=1").Refused("limited to 200 keys");
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\r")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r")]
    public void Encodings_line_ends_and_letter_case_do_not_matter(string encodingName, bool marked, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = ("# Été, µ = 1\n" + Soliton + "[time]\nstepper = \"ark4\"").ToUpperInvariant().ReplaceLineEndings(lineEnd);

        var saved = Undular("run", Write("saved.toml", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]), "--json");

        Assert.Equal(Run(Soliton, "--json", "--set", "time.stepper=ark4").Number("errors.l2"), saved.Succeeded().Number("errors.l2"));
    }
}
