"""Solves an Undular case from Python, through the `undular` command. docs/python.md describes it."""
import json
import subprocess
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

# The parts of a case that take samples, and the variable that they run along.
SAMPLED = {"initial": "x", "source": "x", "parameters": "x", "boundary": "t"}


class UndularError(Exception):
    """The case was refused, or its run failed. `code` is that of the JSON report, such as "invalid-case"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


class UndularWarning(UserWarning):
    """A reason to doubt a result. Its text begins with its code."""


def solve(case: Mapping[str, Any], command: Sequence[str] = ("undular",)) -> xr.Dataset:
    """Solves a case that has the keys of a case file. Samples are a pair of arrays, (points, values), or a DataArray."""
    with tempfile.TemporaryDirectory(prefix="undular-") as name:
        folder = Path(name)
        lines = [f"{_quoted(key)} = {_toml(value, [key], folder)}" for key, value in case.items() if value is not None]
        report = _run([*command, "run", "-", "--json", "--out", str(folder / "result.h5")], lines)
        for warning in report["warnings"]:
            warnings.warn(f"{warning['code']}: {warning['message']}", UndularWarning, stacklevel=2)
        return _read(folder / "result.h5", report, has_spectrum=bool((case.get("output") or {}).get("spectrum")))


def _run(arguments: list[str], lines: list[str]) -> dict[str, Any]:
    try:
        done = subprocess.run(arguments, input="\n".join(lines), capture_output=True, encoding="utf-8", check=False)
    except FileNotFoundError:
        raise UndularError("no-tool", f"{arguments[0]} is not on the PATH. Install it, or name it in `command`.") from None
    if not done.stdout.startswith("{"):
        raise UndularError("no-report", f"{arguments[0]} ended with exit code {done.returncode}. {done.stderr}")

    report: dict[str, Any] = json.loads(done.stdout)
    if "error" not in report:
        return report

    # The caller never saw the text that the message points into, so it gets the line itself.
    message = report["error"]["message"]
    blamed = [line for number, line in enumerate(lines, 1) if message.startswith(f"<stdin>({number},")]
    raise UndularError(report["error"]["code"], "\n    ".join([message, *blamed]))


def _toml(value: Any, keys: list[str], folder: Path) -> str:
    if keys[0] in SAMPLED and (samples := _samples(value, keys)) is not None:
        return _toml(_save(*samples, keys, folder), [""], folder)
    if isinstance(value, (np.ndarray, np.generic, xr.DataArray)):
        value = np.asarray(value).tolist()
    if isinstance(value, Mapping):
        entries = [f"{_quoted(key)} = {_toml(item, [*keys, key], folder)}" for key, item in value.items() if item is not None]
        return "{ " + ", ".join(entries) + " }"
    if isinstance(value, (str, Path)):
        return _quoted(str(value))
    if isinstance(value, Sequence):
        return "[" + ", ".join(_toml(item, keys, folder) for item in value) + "]"
    if isinstance(value, complex):
        return _quoted(f"{value.real!r} + ({value.imag!r})*i")
    if isinstance(value, (bool, int, float)):
        return repr(value).lower()
    raise TypeError(f"{'.'.join(keys)} cannot be a {type(value).__name__}. Give a number, a formula in a string, or samples.")


def _quoted(text: str) -> str:
    """TOML's basic strings have JSON's escapes."""
    return json.dumps(text, ensure_ascii=False)


def _samples(value: Any, keys: list[str]) -> tuple[Any, Any] | None:
    if isinstance(value, xr.DataArray) and value.ndim == 1 and value.dims[0] in value.coords:
        return value[value.dims[0]].values, value.values
    if isinstance(value, (np.ndarray, xr.DataArray)) and value.ndim > 0:
        raise TypeError(f"{'.'.join(keys)} needs the points of its samples too. Give the pair (points, values).")
    if isinstance(value, (tuple, list)) and len(value) == 2 and any(np.ndim(part) > 0 for part in value):
        return np.asarray(value[0]), np.asarray(value[1])
    return None


def _save(points: Any, values: Any, keys: list[str], folder: Path) -> dict[str, Any]:
    """Writes samples to a file, and returns the table by which a case names it."""
    if points.ndim != 1 or points.shape != values.shape:
        raise ValueError(f"{'.'.join(keys)} needs one value at each point, not the shapes {points.shape} and {values.shape}.")

    parts = [values.real, values.imag] if np.iscomplexobj(values) else [values]
    label = "".join(letter if letter.isalnum() else "_" for letter in "_".join(keys))
    path = folder / f"{len(list(folder.iterdir()))}-{label}.csv"
    header = [SAMPLED[keys[0]], "value", "imaginary"][: 1 + len(parts)]
    np.savetxt(path, np.column_stack([points, *parts]), fmt="%.17e", delimiter=",", header=",".join(header), comments="")
    return {"file": path, "columns": list(range(1, len(header) + 1))}


def _read(path: Path, report: dict[str, Any], has_spectrum: bool) -> xr.Dataset:
    def group(name: str | None) -> xr.Dataset:
        return xr.load_dataset(path, engine="h5netcdf", group=name)

    result = group(None).drop_vars(["coefficients", "mesh", "cell", "mode"], errors="ignore")
    time = result.attrs.get("time_variable", "t")
    for name in [str(key)[:-3] for key in result.data_vars if str(key).endswith("_re")]:
        if f"{name}_im" in result:
            result[name] = result[f"{name}_re"] + 1j * result[f"{name}_im"]
            result = result.drop_vars([f"{name}_re", f"{name}_im"])

    def add(name: str, values: xr.DataArray) -> None:
        while name in result.variables:
            name += "_"
        result[name] = values

    if "measures" in report:
        for key, values in group("measures").rename({time: f"{time}_measured"}).items():
            add(str(key), values)
    if has_spectrum:
        for key, values in group("spectrum").items():
            add(f"spectrum_{key}", values)
    for key, values in group("invariants").items():
        add(str(key), values)
    result.attrs["report"] = json.dumps(report)
    return result
