// Uses the released API alone, and checks only what a release promises: answers, exceptions and their codes.
using Release;

var checks = new Checks();
CatalogueChecks.Run(checks);
DeclarationChecks.Run(checks);
MethodChecks.Run(checks);
TroubleChecks.Run(checks);
#if SECOND
SystemChecks.Run(checks);
#endif

Console.WriteLine($"{checks.Held} checks hold, and {checks.Missed} do not.");
return checks.Missed == 0 ? 0 : 1;
