"""Checks that each package carries its README, its notices, and symbols for each of Undular's assemblies."""
import sys
import zipfile
from pathlib import Path, PurePosixPath

packages = sorted(Path(sys.argv[1]).glob("*.nupkg"))
assert packages
for package in packages:
    with zipfile.ZipFile(package) as archive:
        names = {PurePosixPath(name) for name in archive.namelist()}
        assert b"](" not in archive.read("README.md"), package
        assert b"MathNet.Numerics" in archive.read("THIRD-PARTY-NOTICES.txt"), package
    for assembly in [name for name in names if name.match("Undular*.dll")]:
        assert assembly.with_suffix(".pdb") in names, (package, assembly)
    if any(name.name == "SkiaSharp.dll" for name in names):
        notices = {name.stem for name in names if name.parent.name == "notices"}
        assert notices == {"DejaVuSans", "Microsoft.CodeAnalysis", "ScottPlot", "SkiaSharp"}, (package, notices)
print(f"{len(packages)} packages carry a README, notices and symbols.")
