"""Opens the Zakharov run with each of xarray's engines, and checks every field against the CSV and against docs/formats.md."""
import sys

import numpy as np
import xarray as xr

hdf5, csv = sys.argv[1:]
rows = np.genfromtxt(csv, delimiter=",", names=True)
fields = ["E_re", "E_im", "n", "n_t"]
assert list(rows.dtype.names) == ["t", "x", *fields]

for engine in ["h5netcdf", "netcdf4"]:
    with xr.open_dataset(hdf5, engine=engine) as run, xr.open_dataset(hdf5, engine=engine, group="coefficients") as modes:
        assert run.attrs["format_version"] == 2 and run.attrs["fields"].split() == fields, engine
        for field in fields:
            assert run[field].dims == ("t", "x") and modes[field].dims == ("t", "cell", "mode"), (engine, field)
            assert np.array_equal(run[field].values.ravel(), rows[field]), (engine, field)
    print(f"xarray's {engine} engine reads every field of a system.")
