#!/usr/bin/env bash
# Follows docs/install.md from a clone of the committed tree. Leaves the installed tool in SCRATCH/tools.
set -euo pipefail
scratch=${1:?usage: check-packages.sh SCRATCH}
export UNDULAR_CACHE=$scratch/cache DiffEngine_Disabled=true
fail() { echo "$*" >&2; exit 1; }

git -c advice.detachedHead=false clone --quiet "file://$(git -C "$(dirname "$0")" rev-parse --show-toplevel)" "$scratch/clone"
cd "$scratch/clone"
dotnet run --project cli -- run equations/cases/two-soliton-collision.toml --out collision.png
test -s collision.png
dotnet pack
/usr/bin/python3 .ci/check_packages.py artifacts/packages
[[ -z $(git status --porcelain) ]] || fail "Running and packing changed the clone: $(git status --porcelain)"

# From here on there is no checkout, and no package cache that could hold an older build of the same version.
mkdir -p "$scratch/outside/artifacts"
cp -r examples "$scratch/outside/"
mv artifacts/packages "$scratch/outside/artifacts/"
cd "$scratch/outside"
rm -rf "$scratch/clone"
export NUGET_PACKAGES=$scratch/nuget

echo "-- The tool, ReadyToRun"
dotnet tool install Undular.Cli --tool-path "$scratch/tools" --source artifacts/packages
"$scratch/tools/undular" new two-soliton-collision
"$scratch/tools/undular" run two-soliton-collision.toml --out installed.png
"$scratch/tools/undular" run two-soliton-collision.toml --set 'equation=u_t + 6*u*u_x + u_xxx = 0'

echo "-- The tool, portable"
/usr/bin/python3 -m zipfile -e artifacts/packages/Undular.Cli.any.*.nupkg portable
dotnet portable/tools/*/any/Undular.Cli.dll run two-soliton-collision.toml --out portable.png
test -s installed.png -a -s portable.png

echo "-- A single-file program"
dotnet run examples/app.cs 2>&1 | tee app.log
[[ $(<app.log) == "u(2, 2) = 1.00000" ]] || fail "The single-file program printed something else."

echo "-- The catalogue package, which brings the generator with it"
sed -e 's/^#:package Undular@/#:package Undular.Equations@/' -e 's/new ModifiedKdv()/new Undular.Equations.Mkdv()/' examples/app.cs >examples/catalogue.cs
echo 'static class Generated { public static IWaveEquation Equation => new ModifiedKdv(); }' >>examples/catalogue.cs
dotnet run examples/catalogue.cs | grep -F "u(2, 2) = 1.00000"

echo "-- A project with its own equation, by docs/snapshot-testing.md"
cd examples/own-equation
snapshot=FocusingMkdvTests.The_kernels_are_as_reviewed
dotnet test >first.log 2>&1 && fail "A snapshot passed before anyone had reviewed it."
grep -q Vector512 "$snapshot.received.txt" || fail "$(<first.log)"
mv "$snapshot.received.txt" "$snapshot.verified.txt"
dotnet test --no-build | sed -n 's/^Passed!.*/The accepted snapshot and the solution pass./p' | grep .
sed -i 's/2 \* u \* u \* u/3 * u * u/' FocusingMkdv.cs
dotnet test --filter The_kernels_are_as_reviewed >changed.log 2>&1 && fail "The snapshot did not notice a changed equation."
test -s "$snapshot.received.txt" || fail "$(<changed.log)"
