using Undular.Cli.Cases;
using static Undular.Cli.Tests.Support.SystemCases;

namespace Undular.Cli.Tests;

/// <summary>Case files with several unknowns, complex values or u_tt.</summary>
public sealed class SystemCaseTests : ToolTest
{
    [Fact]
    public void A_system_is_a_list_or_one_string_and_its_columns_follow_its_equations()
    {
        var report = Run(Acoustic, "--out", PathOf("list.csv")).Succeeded().Out;
        Run(Acoustic, "--set", "equation=T_t = v_x; v_t = T_x", "--out", PathOf("string.csv")).Succeeded();

        Assert.Matches(@"\n  read as   T_t - \(?v\)?_x = 0\n +v_t - \(?T\)?_x = 0\n", report);
        Assert.Equal("t,x,T,v", File.ReadLines(PathOf("list.csv")).First());
        Assert.Equal(Bytes("list.csv"), Bytes("string.csv"));
        Assert.All(Rows("list.csv"), row =>
        {
            Assert.Equal(Math.Cos(row[0]) * Math.Sin(row[1]), row[2], 1e-5);
            Assert.Equal(Math.Sin(row[0]) * Math.Cos(row[1]), row[3], 1e-5);
        });
    }

    [Fact]
    public void Unknowns_that_differ_by_case_alone_get_their_own_data_and_sources()
    {
        var settings = Sets("equation=a_t = A_x; A_t = a_x", "initial=", "initial.a=1", "initial.A=2", "source.A=3", "time.step=0.01");

        Run(Acoustic, ["--out", PathOf("u.csv"), .. settings]).Succeeded();

        Assert.Equal(1, Rows("u.csv")[^1][2], 1e-10);
        Assert.Equal(2 + 3, Rows("u.csv")[^1][3], 1e-10);
    }

    [Fact]
    public void Complex_data_make_an_unknown_of_a_real_equation_complex()
    {
        Run(Acoustic, ["--out", PathOf("u.csv"), .. Sets("equation=psi_t = psi_xx", "initial=exp(1j*x)")]).Succeeded();

        Assert.Equal("t,x,psi_re,psi_im", File.ReadLines(PathOf("u.csv")).First());
        Assert.All(Rows("u.csv"), row =>
        {
            Assert.Equal(Math.Exp(-row[0]) * Math.Cos(row[1]), row[2], 1e-5);
            Assert.Equal(Math.Exp(-row[0]) * Math.Sin(row[1]), row[3], 1e-5);
        });
    }

    [Fact]
    public void A_parameter_named_I_is_not_the_imaginary_unit()
    {
        Run(Acoustic, ["--out", PathOf("u.csv"), .. Sets("equation=V_t = V_xx + I", "initial=0", "parameters.I=3")]).Succeeded();

        Assert.Equal("t,x,V", File.ReadLines(PathOf("u.csv")).First());
        Assert.Equal(3, Rows("u.csv")[^1][2], 1e-10);
    }

    [Fact]
    public void A_complex_source_is_added_to_the_time_derivative()
    {
        var settings = Sets("parameters.gamma=0", "exact=(1 + 2*i)*t", "source=1 + 2*i");

        Assert.InRange(Run(PlaneWave, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-10);
    }

    [Fact]
    public void Initial_data_are_taken_at_the_start_time_which_may_be_negative()
    {
        var settings = Sets("exact=", "start_time=-pi/4", "end_time=0", "initial.u=sin(x - t)", "initial.u_t=-cos(x - t)");

        var run = Run(SystemCases.String, ["--json", "--out", PathOf("u.csv"), .. settings]).Succeeded();

        Assert.Equal(-Math.PI / 4, run.Number("start_time"), 1e-15);
        Assert.Equal("t,x,u,u_t", File.ReadLines(PathOf("u.csv")).First());
        Assert.Equal([run.Number("start_time"), 0], Rows("u.csv").Select(row => row[0]).Distinct());
        Assert.All(Rows("u.csv"), row =>
        {
            Assert.Equal(Math.Sin(row[1] - row[0]), row[2], 1e-6);
            Assert.Equal(-Math.Cos(row[1] - row[0]), row[3], 1e-6);
        });
    }

    [Theory]
    [InlineData("T_x\"]", "* T_x\"]", "(1,33)", "'*'")]
    [InlineData("T_x\"]", "c*T_x\"]", "(1,12)", "'c' has no value")]
    [InlineData("\"v_t = T_x\"", "3", "(1,26)", "a list of PDEs")]
    [InlineData("{ T = \"sin(x)\", v = 0 }", "\"sin(x)\"", "(4,11)", "initial = { T = \"…\", v = \"…\" }")]
    [InlineData("v = 0", "V = 0", "(4,27)", "Did you mean 'v'?")]
    [InlineData("v = 0", "v = 0, v = 1", "(4,34)", "already set")]
    [InlineData("v = 0", "v = \"2*T\"", "(4,34)", "T is an unknown")]
    [InlineData("v = 0", "v = \"v.csv\"", "(4,31)", "{ file = \"v.csv\" }")]
    [InlineData("end_time = 1", "end_time = 1\nstart_time = 2", "(3,12)", "after the start time, 2")]
    [InlineData("end_time = 1", "end_time = 1\nstart_time = \"continue\"", "(4,14)", "earlier result")]
    [InlineData("end_time = 1", "end_time = 1\nexact.T = { file = \"T.csv\" }", "(4,11)", "must be a formula")]
    [InlineData("points = 33", "[parameters]\nT = 1", "(12,1)", "is an unknown")]
    [InlineData("points = 33", "[parameters]\nk = \"2*i\"", "(12,5)", "must be real")]
    [InlineData("points = 33", "[boundary]\nleft = { w = 0 }", "(12,10)", "T_x")]
    [InlineData("points = 33", "[boundary]\nleft = [\"T + h*v = 0\"]", "(12,14)", "'h' is neither a parameter nor one of the unknowns")]
    [InlineData("points = 33", "[boundary]\nleft = { T = \"h*v\" }", "(12,15)", "'h' is neither")]
    [InlineData("points = 33", "[boundary]\nleft = [\"T\"]", "(12,9)", "a list of equations")]
    public void A_mistake_is_located_and_explained(string sound, string mistake, string place, string advice) =>
        Run(Acoustic.Replace(sound, mistake)).Refused("case.toml" + place, advice);

    [Fact]
    public void The_solver_s_refusals_point_into_the_case()
    {
        Run(SystemCases.String.Replace("exact", "initial")).Refused("case.toml(4,1)", "no initial value for u_t");
        Run(CoupledSoliton, "--set", "exact.v=").Refused("case.toml(4,1)", "no exact solution for v");
        Run(SystemCases.String, "--set", "source.u_t=1").Refused("--set source.u_t=1", "unknown key 'u_t'");
        Run(Soliton, "--set", "exact=exp(i*x)").Refused("case.toml(1,12)", "Write the PDE out as text");
    }

    [Fact]
    public void A_fingerprint_tells_apart_what_changes_the_run_and_nothing_else()
    {
        string Of(string text, params string[] settings) => Convert.ToHexString(new Fingerprinter().Of(
            CaseDocument.Load(Write("case.toml", text), [.. settings.Select(setting => Override.Parse("--set", setting))])));

        string[] different =
        [
            Of(Acoustic), Of(Acoustic, "start_time=0.5"), Of(Acoustic, "initial.v=1"), Of(Acoustic.Replace("= T_x", "= 2*T_x")),
            Of(Acoustic, "initial={ a = 1, A = 2 }"), Of(Acoustic, "initial={ a = 2, A = 1 }"),
            Of(Acoustic, "boundary.left=['T = 0']"), Of(Acoustic, "boundary.left=['T = 1']"),
            Of(Acoustic, "initial={ u = 0, U = 0 }", "boundary.left.u=0"), Of(Acoustic, "initial={ u = 0, U = 0 }", "boundary.left.U=0"),
        ];

        Assert.Distinct(different);
        Assert.Equal(Of(Acoustic), Of(Acoustic, "initial={ v = 0, T = 'sin(x)' }"));
        Assert.Equal(Of(Soliton, "boundary.left.u_x=0"), Of(Soliton, "Boundary.Left.U_X=0"));
    }

    [Fact]
    public void Explain_and_list_take_systems()
    {
        Assert.Contains("eta", Undular("explain", "eta_t + w_x = 0; w_t + eta_x = 0").Succeeded().Out);
        Assert.Contains("does not grow", Undular("explain", "nls").Succeeded().Out);
        Assert.Matches(@"\nzakharov +i\*E_t .*\n +n_tt ", Undular("list").Succeeded().Out);
    }
}
