"""Opens the two-soliton page in Chromium, and drags its slider with the mouse, through the DevTools protocol on a pipe.
Then tries the controls that the Zakharov page has for its complex unknown, and the measures and spectrum of the fibre's."""
import itertools
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

page, title, system_page, fibre_page = sys.argv[1:]
signal.alarm(180)


class Browser:
    def __init__(self, profile):
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--window-size=1100,950",
                 f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium will not start as root without it.

        # Chromium reads commands on descriptor 3 and answers on 4.
        self.process = subprocess.Popen(["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *flags],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.ids, self.unread, self.errors, self.session = itertools.count(1), b"", [], {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        self.call("Runtime.enable")

    def call(self, method, **params):
        number = next(self.ids)
        self.process.stdin.write(json.dumps({"id": number, "method": method, "params": params, **self.session}).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                self.unread += self.process.stdout.read(65536) or sys.exit("Chromium stopped.")
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            if message.get("method") == "Runtime.exceptionThrown":
                self.errors.append(message["params"])
            if message.get("id") == number:
                return message["result"]

    def value(self, expression):
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True)["result"].get("value")

    def wait_until(self, expression):
        while not self.value(expression):
            assert not self.errors, self.errors
            time.sleep(0.05)

    def drag(self, element, start, end):
        """From one share of the element's width to another."""
        box = self.value(f"document.getElementById('{element}').getBoundingClientRect().toJSON()")
        for kind, share in [("mousePressed", start), ("mouseMoved", end), ("mouseReleased", end)]:
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1,
                      x=box["x"] + share * box["width"], y=box["y"] + box["height"] / 2)

    def close(self):
        self.process.stdin.close()
        self.process.wait()


TIME = "document.getElementById('time')?.textContent"

# Where the highest dark-blue pixel of the profile lies, as a share of the canvas's width.
CREST = """(() => {
  const canvas = document.getElementById('profile');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3] > 200 && data[at + 2] - data[at] > 100) return at / 4 % canvas.width / canvas.width;
})()"""


def change(browser, control, assignment, canvas):
    """Whether a control redraws a canvas."""
    drawing = f"document.getElementById('{canvas}').toDataURL()"
    before = browser.value(drawing)
    browser.value(f"Object.assign(document.getElementById('{control}'), {assignment}).dispatchEvent(new Event('change'))")
    return browser.value(drawing) != before


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
    browser = Browser(profile)
    try:
        browser.call("Page.navigate", url=Path(page).resolve().as_uri())
        browser.wait_until(f"{TIME} == 't = 0'")
        assert browser.value("document.querySelector('h1').textContent") == title
        assert browser.value("document.querySelectorAll('img, b').length") == 0
        assert browser.value(CREST) < 0.3

        browser.drag("slider", 0.005, 1.05)
        browser.wait_until(f"{TIME} == 't = 12'")
        assert browser.value(CREST) > 0.75

        browser.drag("play", 0.5, 0.5)
        browser.wait_until(f"!['t = 0', 't = 12'].includes({TIME})")

        browser.call("Page.navigate", url=Path(system_page).resolve().as_uri())
        browser.wait_until(f"document.querySelectorAll('#profiles canvas').length == 3 && {TIME} == 't = 0'")
        labels = browser.value("[...document.getElementById('pictured').options].map(option => option.text)")
        assert labels == ["|E|", "Re E", "Im E", "n", "n_t"], labels
        assert change(browser, "parts", "{ checked: true }", "profile")
        assert change(browser, "pictured", "{ selectedIndex: 3 }", "history")

        browser.call("Page.navigate", url=Path(fibre_page).resolve().as_uri())
        browser.wait_until(f"{TIME} == 'z = 0'")
        labels = browser.value("[...document.getElementById('pictured').options].map(option => option.text)")
        assert labels == ["|A|", "Re A", "Im A", "P", "spectrum of A (dB)", "spectrum of P (dB)"], labels
        assert change(browser, "pictured", "{ selectedIndex: 4 }", "history")
        assert browser.value("document.querySelectorAll('#measures canvas').length") == 2

        # The pulse's spectrum peaks at k = 1, and reaches as far to each side of that.
        assert 0.47 < browser.value(CREST.replace("'profile'", "'spectrum'")) < 0.53
        browser.value("Object.assign(document.getElementById('slider'), { value: 60 }).dispatchEvent(new Event('input'))")
        browser.wait_until(f"{TIME} == 'z = 3'")
        name, centre, error = browser.value("[...document.getElementById('measure-values').rows[0].cells].map(cell => cell.textContent)")
        assert name.endswith("centre") and abs(float(centre) - 3) < 1e-4 and float(error) < 1e-4, (name, centre, error)
        assert not browser.errors, browser.errors
    finally:
        browser.close()
print("The slider moves the wave, the page plays, the title stays text, and every field, spectrum and measure shows.")
