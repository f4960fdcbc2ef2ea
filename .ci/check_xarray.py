"""Opens a run with each of xarray's engines, and checks its coordinates and values against what h5py reads."""
import sys

import h5py
import numpy as np
import xarray as xr

path = sys.argv[1]
with h5py.File(path) as file:
    t, x, u, mass = (file[name][:] for name in ["t", "x", "u", "invariants/mass"])
    case = file.attrs["case"]
    assert [dimension[0].name for dimension in file["u"].dims] == ["/t", "/x"]

for engine in ["h5netcdf", "netcdf4"]:
    with xr.open_dataset(path, engine=engine) as run:
        assert run.u.dims == ("t", "x") and run.coefficients.dims == ("t", "cell", "mode"), engine
        assert np.array_equal(run.indexes["t"], t) and np.array_equal(run.indexes["x"], x), engine
        assert np.array_equal(run.u, u) and run.u.sel(t=t[-1], x=x[3]) == u[-1, 3], engine
        assert run.attrs["case"] == case, engine
    with xr.open_dataset(path, engine=engine, group="invariants") as invariants:
        assert invariants.mass.dims == ("t",) and np.array_equal(invariants.mass, mass), engine
    print(f"xarray's {engine} engine has t and x as coordinates.")
