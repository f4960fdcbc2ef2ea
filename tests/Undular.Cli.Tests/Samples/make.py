"""Writes the files beside this script with the programs that people use. It needs Octave, gfortran and the built tool too.

Those in real/ hold u = 1 + x/2 - x^2/8 on [0, 6], and those in complex/ hold u + i(x/4 - 1). Every precision holds these exactly.
"""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import h5py
import hdf5storage
import netCDF4
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import xarray as xr

os.chdir(Path(__file__).parent)
for folder in ["real", "complex", "other", "results"]:
    os.makedirs(folder, exist_ok=True)

x = np.linspace(0, 6, 13)
u = 1 + x / 2 - x**2 / 8
psi = u + 1j * (x / 4 - 1)
t = np.array([0, 0.5, 2])
history = np.array([0 * u, -u, u])


def hdf5(path, options=None, **arrays):
    with h5py.File(path, "w") as file:
        for name, values in arrays.items():
            file.create_dataset(name, data=values, **options or {})


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.create_chartsheet("Plot", 0).add_chart(openpyxl.chart.LineChart())
    book.save(path)


np.save("real/columns.npy", np.column_stack([x, u]))
np.save("real/rows-big-endian.npy", np.array([x, u], dtype=">f4"))
np.save("real/fortran-order.npy", np.array([x, u], dtype="f2").T)
np.save("real/records.npy", np.rec.fromarrays([u, ["a"] * 13, x], names="u,note,x"))
np.save("complex/columns.npy", np.column_stack([x, psi]))
np.savez("real/unnamed.npz", x, u)
np.savez_compressed("real/snapshots.npz", t=t, x=x, u=history, dt=0.1)
np.savez("real/other-names.npz", height=u, position=x)
np.savez("complex/parts.npz", x=x, u_real=psi.real, u_imag=psi.imag)
np.savetxt("complex/savetxt.txt", np.column_stack([x, psi]))
np.savetxt("complex/savetxt-padded.csv", np.column_stack([x, psi]), fmt="%9.5f", delimiter=",")
np.save("other/three-columns.npy", np.column_stack([psi.imag, x, u]))
np.save("other/no-x.npy", u)
np.save("other/pickled.npy", {"x": x, "u": u})
np.savez("other/no-times.npz", x=x, u=history)
np.savez("other/square.npz", x=x, t=x, u=np.outer(x, u))
np.savez("other/text.npz", x=x, u=["a"] * 13, v=u)
np.savez("other/gauge.npz", time=x, value=u)

scipy.io.savemat("real/columns.mat", {"data": np.column_stack([x, u]), "title": "run 3"})
scipy.io.savemat("real/snapshots.mat", {"x": x, "t": t, "usol": history.T}, do_compression=True, oned_as="column")
scipy.io.savemat("complex/version-4.mat", {"note": "run 3", "x": x, "u": psi}, format="4")
scipy.io.savemat("complex/structure.mat", {"run": {"x": x, "u": psi, "notes": ["a", "b"]}})
hdf5storage.savemat("complex/version-7.3.mat", {"x": x, "u": psi}, store_python_metadata=False, truncate_existing=True)
subprocess.run(["octave", "--no-gui", "--quiet", "--eval", """
    x = 0:0.5:6; u = 1 + x/2 - x.^2/8; notes = {1, 'a'};
    save -v7 real/octave.mat x u notes
    u = (u + i*(x/4 - 1)).';
    save complex/octave-text.mat x u
    dlmwrite('complex/dlmwrite.csv', [x.' u])"""], check=True)

with tempfile.TemporaryDirectory() as scratch:
    Path(scratch, "a.f90").write_text("""do k = 0, 12
        x = k / 2.0
        print *, x, cmplx(1 + x/2 - x**2/8, x/4 - 1, kind(1d0))
        end do
        end""")
    subprocess.run(["gfortran", "a.f90"], cwd=scratch, check=True)
    Path("complex/fortran.txt").write_bytes(subprocess.check_output(f"{scratch}/a.out"))

hdf5("real/gzip-big-endian.h5", {"compression": "gzip", "shuffle": True, "fletcher32": True}, x=x.astype(">f8"), u=u.astype(">f4"))
hdf5("real/lzf.h5", {"compression": "lzf"}, x=x, u=u)
hdf5("real/lzf-too-short-to-shrink.h5", {"compression": "lzf", "shuffle": True, "chunks": (2,)}, x=x.astype("f4"), u=u.astype("f4"))
hdf5("real/groups.h5", **{"grid/x": x, "fields/u": history, "fields/v": -history, "time": t})
hdf5("real/records.h5", table=np.rec.fromarrays([x, u], names="x,u"))
hdf5("complex/h5py.h5", x=x, u=psi.astype("c8"))
hdf5("other/two-groups.h5", **{"x": x, "a/u": -u, "b/u": u})
with h5py.File("real/labelled.h5", "w", userblock_size=2048) as file:
    file["grid"], file["u"] = x, history
    file["u"].dims[0].label = "t"
    file["u"].dims[1].attach_scale(file["grid"])
with h5py.File("other/vast.h5", "w") as vast:
    for name in "xu":
        vast.create_dataset(name, shape=(10**9,), dtype="f8", chunks=True, compression="gzip")

square = xr.DataArray(np.outer(u, x / 6), coords={"x": x, "time": x})
square.to_netcdf("real/square.nc", unlimited_dims=["time"], encoding={"__xarray_dataarray_variable__": {"zlib": True}})
packing = {"u": {"dtype": "i2", "scale_factor": 1 / 32, "add_offset": 3, "_FillValue": -999}}
xr.Dataset({"u": ("x", u)}, {"x": x}, {"format_version": 7}).to_netcdf("real/packed.nc", encoding=packing)
xr.Dataset({"u": ("x", np.where(x == 2, np.nan, u))}, {"x": x}).to_netcdf("other/gap.nc", encoding=packing)
xr.Dataset({"u": ("x", psi)}, {"x": x}).to_netcdf("complex/h5netcdf.nc", engine="h5netcdf", invalid_netcdf=True)
xr.Dataset({"u": ("x", u)}, {"x": x}).to_netcdf("other/classic.nc", engine="scipy")
xr.Dataset({"u": ("x", u)}).to_netcdf("other/no-coordinate.nc")
with netCDF4.Dataset("complex/compound.nc", "w") as file:
    pair = np.dtype([("real", "f8"), ("imag", "f8")])
    file.createDimension("node", 13)
    file.createVariable("x", "f4", "node")[:] = x
    file.createVariable("u", file.createCompoundType(pair, "complex"), "node")[:] = psi.view(pair)

pd.DataFrame({"x": x, "u": u}).to_excel("real/pandas.xlsx")
pd.DataFrame({"x": x, "u": psi}).to_csv("complex/pandas.csv")
workbook("real/titled.xlsx", Notes=[["Tank run 3"]], Data=[["Gauge"], [], [None, "X (m)", "U (m)"], *zip([None] * 13, x, u)])
workbook("other/two-sheets.xlsx", First=zip(x, -u), Second=zip(x, u))
workbook("other/error.xlsx", Data=[["x", "u"], [0, 1], ["#REF!", "#REF!"], [3, 1], [6, 1]])
far = openpyxl.Workbook()
far.active["A1"] = far.active["XFD1048576"] = 1
far.save("other/far-corner.xlsx")


def solve(path, equation, initial):
    """Its few samples tell a spline from the polynomials, and there are as many of them as snapshots."""
    case = f"""equation = "{equation}"
        domain = [0, 6]
        end_time = 0.8
        initial = "{initial}"
        space = {{ degree = 2, cells = 4 }}
        output = {{ snapshots = 8, points = 9 }}"""
    subprocess.run(["dotnet", "run", "--no-build", "--project", "../../../cli", "run", "-", "--out", Path(path).resolve()],
                   input=case, text=True, check=True)
    return xr.load_dataset(path)


wave = solve("results/wave.h5", "u_t + u_x = 0", "sin(pi*x/3)")
wave.to_netcdf("results/saved-again.nc")
wave.isel(x=slice(2, 7)).to_netcdf("results/fewer-points.nc", engine="h5netcdf")
wave.isel(t=4).to_netcdf("results/one-time.nc")
wave.to_netcdf("results/single-precision.nc", encoding={"u": {"dtype": "f4"}})
wave[["u"]].transpose().to_netcdf("results/samples-only.nc")
wave.u.to_netcdf("results/one-array.nc")
wave.isel(mode=slice(2)).to_netcdf("results/fewer-modes.nc")
solve("results/complex.h5", "i*u_t + u_xx = 0", "exp(i*pi*x/3)").to_netcdf("results/complex-saved-again.nc")
shutil.copy("results/wave.h5", "results/edited.h5")
with h5py.File("results/edited.h5", "r+") as file:
    file["u"][-1, 3] += 1e-9
