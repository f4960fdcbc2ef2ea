"""Solves cases through examples/python/undular.py, with arrays as data, and checks them against closed forms."""
import json
import warnings

import numpy as np

import undular


def assert_near(values, expected, tolerance=1e-5):
    assert float(abs(values - expected).max()) < tolerance, float(abs(values - expected).max())


def refusal(case, **options):
    try:
        undular.solve(case, **options)
    except (undular.UndularError, TypeError, ValueError) as error:
        return error
    raise AssertionError(f"This was solved: {case}")


warnings.simplefilter("error", undular.UndularWarning)
x = np.linspace(0, 2 * np.pi, 801)
t = np.linspace(0, 1, 201)
advection = {"equation": "u_t + u_x = 0", "domain": [0, "2*pi"], "end_time": 1, "accuracy": 1e-6}

# Initial data and a boundary history, with measures, a spectrum and listed times.
run = undular.solve({
    **advection,
    "title": 'A "quoted" \\ title\nwith 🌊',
    "initial": (x, np.sin(x)),
    "boundary": {"left": {"u": (t, np.sin(-t))}},
    "measures": {"gauge": "u(1)", "mass": "integral(u)"},
    "output": {"times": np.array([0, 0.25, 1]), "spectrum": True},
})
assert list(run.t) == [0, 0.25, 1] and run.u.dims == ("t", "x")
assert_near(run.u, np.sin(run.x - run.t))
assert_near(run.gauge, np.sin(1 - run.t_measured))
assert_near(run.spectrum_u.sel(k=1, method="nearest"), 0.5)
assert run.mass.dims == ("t_measured",) and run.mass_.dims == ("t",)
assert json.loads(run.attrs["report"])["error_checked"]

# A result's own profile goes back in.
later = undular.solve({**advection, "initial": run.u.isel(t=-1)})
assert_near(later.u.isel(t=-1), np.sin(later.x - 2))

# A coefficient: u_t = −b(x)·u.
run = undular.solve({**advection, "equation": "u_t + b*u = 0", "initial": 1, "parameters": {"b": (x, np.cos(x))}})
assert_near(run.u, np.exp(-np.cos(run.x) * run.t))

# Complex data, under the user's own variables.
across = np.linspace(-25, 25, 4001)
run = undular.solve({
    "equation": "i*A_z + A_tt/2 + |A|^2*A = 0",
    "variables": {"time": "z", "space": "t"},
    "domain": [-25, 25],
    "end_time": 1,
    "accuracy": 1e-6,
    "initial": (across, 1j / np.cosh(across)),
    "measures": {"peak": "max(abs(A))"},
})
assert run.A.dims == ("z", "t") and run.peak.dims == ("z_measured",)
assert_near(run.A, 1j * np.exp(0.5j * run.z) / np.cosh(run.t))

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    undular.solve({**advection, "initial": "sin(20*x)", "accuracy": 1e-3, "output": {"points": 21}})
assert any(str(warning.message).startswith("too-few-samples") and warning.filename == __file__ for warning in caught), caught

error = refusal({**advection, "initial": "sin(x"})
assert error.code == "invalid-case" and '"initial" = "sin(x"' in str(error), error
assert refusal({**advection, "equation": "u_t = u^2 + u_xx", "initial": 3}).code == "blow-up"
assert refusal({**advection, "initial": (x, np.full_like(x, np.nan))}).code == "invalid-data"
assert "(points, values)" in str(refusal({**advection, "initial": np.sin(x)}))
assert refusal({**advection, "initial": 1}, command=["/nonexistent/undular"]).code == "no-tool"
print("Python passes arrays in, and gets fields, measures, spectra, warnings and errors back.")
