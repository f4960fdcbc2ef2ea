"""Opens the fibre run with each of xarray's engines: its own variables, a definition, the measures and the spectrum."""
import sys

import numpy as np
import xarray as xr

path = sys.argv[1]
for engine in ["h5netcdf", "netcdf4"]:
    run, measures, spectrum = (xr.load_dataset(path, engine=engine, group=group) for group in [None, "measures", "spectrum"])
    assert run.attrs["format_version"] == 3 and run.attrs["time_variable"] == "z", engine
    assert run.A_re.dims == run.P.dims == ("z", "t"), engine
    assert abs(run.P - 1 / np.cosh(run.t - run.z) ** 2).max() < 1e-4, engine

    assert measures.centre.dims == ("z",) and measures.sizes["z"] == 201, engine
    assert abs(measures.centre - measures.z).max() < 1e-4 and measures.centre.attrs["error_estimate"] < 1e-4, engine

    # The transform of sech(t)·e^(it) is π·sech(π(k − 1)/2), and the domain is 50 long.
    assert spectrum.A.dims == ("z", "k") and np.array_equal(spectrum.z, run.z), engine
    near = spectrum.A.sel(k=slice(-20, 20))
    assert abs(near - np.pi / 50 / np.cosh(np.pi * (near.k - 1) / 2)).max() < 1e-6, engine
    print(f"xarray's {engine} engine reads the measures and the spectrum, under the case's own variables.")
