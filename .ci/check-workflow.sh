#!/usr/bin/env bash
# Tries the tool in SCRATCH/tools against the real programs that its users pair it with.
set -euo pipefail
scratch=${1:?usage: check-workflow.sh SCRATCH}
checks=$(realpath "$(dirname "$0")")
export PATH=$scratch/tools:$PATH UNDULAR_CACHE=$scratch/cache
cd "$(mktemp -d -p "$scratch")"

undular new two-soliton-collision --out case.toml
undular run case.toml --set 'title=</script><img src=x> & <b>bold</b>' --out wave.h5 --out wave.csv --out wave.html
undular run - --out wave.pdf --out wave.gif --out wave.mp4 <case.toml
undular run "$checks/fibre.toml" --out fibre.h5 --out fibre.html
undular new zakharov-soliton --out system.toml
undular run system.toml --out system.h5 --out system.csv --out system.html

# Debian's h5py belongs to Debian's Python, whichever comes first on the path.
echo "-- h5py"
/usr/bin/python3 "$checks/check_hdf5.py" wave.h5 wave.csv case.toml

echo "-- xarray"
/usr/bin/python3 "$checks/check_xarray.py" wave.h5
/usr/bin/python3 "$checks/check_system.py" system.h5 system.csv
/usr/bin/python3 "$checks/check_groups.py" fibre.h5

echo "-- Python"
examples=$checks/../examples/python
export PYTHONDONTWRITEBYTECODE=1
/usr/bin/python3 -m mypy --strict --cache-dir mypy-cache "$examples"
PYTHONPATH=$examples /usr/bin/python3 "$checks/check_python.py"
/usr/bin/python3 "$examples/soliton_speeds.py" | tee speeds.log
[[ $(awk 'NR > 1 && ($2 - 2 * $1)^2 < 1e-6' speeds.log | wc -l) == 3 ]]

echo "-- ffmpeg and Poppler"
/usr/bin/python3 "$checks/check_pictures.py" wave.pdf wave.gif wave.mp4

echo "-- mpirun"
sweep=(sweep case.toml --set end_time=1 --vary parameters.a=0.7,0.8,0.9 --vary space.cells=128,160)
undular "${sweep[@]}" --out local
mpirun.mpich -n 2 undular "${sweep[@]}" --out ranks </dev/null | tee ranks.log
grep -q 'Rank 0 of 2 ran 3 of 6' ranks.log
grep -q 'Rank 1 of 2 ran 3 of 6' ranks.log
cmp local/summary.csv ranks/summary.csv

# Through a port, Hydra does not say how many processes there are, so they claim the runs.
mpirun.mpich -pmi-port -n 2 undular "${sweep[@]}" --out claims </dev/null | tee claims.log
[[ $(awk '/^Ran/ { runs += $2 } END { print runs }' claims.log) == 6 ]]
cmp local/summary.csv claims/summary.csv

echo "-- Ctrl-C and a hang-up on a terminal"
/usr/bin/python3 "$checks/check_terminal.py" case.toml

echo "-- Chromium"
/usr/bin/python3 "$checks/check_page.py" wave.html '</script><img src=x> & <b>bold</b>' system.html fibre.html
