"""A parameter study: a KdV soliton's speed is twice its height. Run it with `python3 soliton_speeds.py`."""
import numpy as np

import undular

x = np.linspace(-20, 30, 2001)
print("height  speed")
for height in [0.5, 1.0, 2.0]:
    run = undular.solve({
        "equation": "u_t + 6*u*u_x + u_xxx = 0",
        "domain": [x[0], x[-1]],
        "end_time": 2,
        "initial": (x, height / np.cosh(np.sqrt(height / 2) * x) ** 2),
        "measures": {"crest": "argmax(u)"},
    })
    speed = float(run["crest"].differentiate("t_measured").mean())
    print(f"{height:6.2f}  {speed:.4f}")
