"""Reads the two-soliton PDF with Poppler, and decodes its movies with ffmpeg to see the taller soliton cross them."""
import subprocess
import sys

import numpy as np

WIDTH, LEFT_MARGIN, DATA_WIDTH = 1000, 90, 760
pdf, *movies = sys.argv[1:]


def output(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def crest(frame):
    """The x of the highest blue pixels. The domain is [−30, 30]."""
    rows, columns = np.nonzero(frame[..., 2].astype(int) - frame[..., 0] > 70)
    return -30 + 60 * (columns[rows <= rows.min() + 2].mean() - LEFT_MARGIN) / DATA_WIDTH


text = output("pdftotext", pdf, "-").decode()
assert "Two KdV solitons collide" in text and "t = 12" in text, text
assert b"image" in output("pdfimages", "-list", pdf)

for movie in movies:
    height = int(output("ffprobe", "-v", "error", "-show_entries", "stream=height", "-of", "csv=p=0", movie))
    pixels = output("ffmpeg", "-v", "error", "-i", movie, "-fps_mode", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24", "-")
    frames = np.frombuffer(pixels, np.uint8).reshape(-1, height, WIDTH, 3)
    crests = [crest(frames[index]) for index in [0, 30, -1]]
    assert len(frames) == 121 and np.allclose(crests, [-20.1, -10.4, 20.1], atol=0.4), (movie, len(frames), crests)
print("The PDF has its text and its picture, and the soliton crosses both movies.")
