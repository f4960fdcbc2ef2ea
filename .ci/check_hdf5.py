"""Reads the two-soliton run with h5py, and checks it against its CSV and against docs/formats.md."""
import sys
from pathlib import Path

import h5py
import numpy as np

hdf5, csv, case = sys.argv[1:]
with h5py.File(hdf5) as file:
    t, x, u, edges, modes = (file[name][:] for name in ["t", "x", "u", "mesh", "coefficients"])
    rows = np.loadtxt(csv, delimiter=",", skiprows=1)
    assert np.array_equal(rows, np.column_stack([np.repeat(t, len(x)), np.tile(x, len(t)), u.ravel()]))

    # The modes give the samples, away from the edges, and the means give the mass.
    inside = np.abs(x[:, None] - edges).min(axis=1) > 1e-9
    cell = np.searchsorted(edges, x[inside]) - 1
    xi = 2 * (x[inside] - edges[cell]) / np.diff(edges)[cell] - 1
    np.testing.assert_allclose(np.polynomial.legendre.legval(xi, modes[-1, cell].T, tensor=False), u[-1, inside], rtol=0, atol=1e-13)
    np.testing.assert_allclose(modes[:, :, 0] @ np.diff(edges), file["invariants/mass"], rtol=1e-13)

    # The library holds a scale to be attached only if each of the two lists the other.
    for name, scales in {"u": ["t", "x"], "coefficients": ["t", "cell", "mode"], "invariants/mass": ["t"]}.items():
        assert all(h5py.h5ds.is_attached(file[name].id, file[scale].id, axis) for axis, scale in enumerate(scales)), name

    assert file.attrs["format_version"] == 1 and file.attrs["version"]
    assert file.attrs["case"] == Path(case).read_text(encoding="utf-8")
print(f"h5py read {len(t)} snapshots of {len(x)} points.")
