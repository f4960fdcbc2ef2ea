// A whole program in one file. From the repository's root: dotnet pack, then dotnet run examples/app.cs
#:package Undular@0.2.0
#:property Optimize=true
#:property PublishAot=false

using Undular;

var problem = new Problem
{
    Equation = new ModifiedKdv(),
    Domain = (-20, 20),
    EndTime = 2,
    Initial = x => 1 / Math.Cosh(x),
};
var solution = Solver.Solve(problem, new SolverOptions { Accuracy = 1e-6 });

// The soliton has height 1 and speed 1, so its crest is now at x = 2.
Console.WriteLine(FormattableString.Invariant($"u(2, 2) = {solution.Final.Evaluate(2):F5}"));
foreach (var warning in solution.Warnings)
    Console.Error.WriteLine(warning.Message);

[WaveEquation("u_t + 6*u^2*u_x + u_xxx = 0", Degrees = [5])]
sealed partial class ModifiedKdv;
