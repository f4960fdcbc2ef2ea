"""Starts a long run on a terminal, waits for its progress bar, and presses Ctrl-C."""
import os
import pty
import signal
import sys

process, terminal = pty.fork()
if process == 0:
    # A background job inherits Ctrl-C as ignored.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.environ["TERM"] = "xterm"
    os.execvp("undular", ["undular", "run", sys.argv[1], "--set", "end_time=1e5", "--set", "exact=", "--set", "parameters=",
                          "--set", "initial=2*sech(x)^2", "--set", "space.cells=128", "--checkpoint", "state"])

signal.alarm(120)
screen = b""


def wait_for(text):
    global screen
    while text not in screen:
        try:
            screen += os.read(terminal, 4096)
        except OSError:
            sys.exit(f"The run ended without showing {text}: {screen}")


wait_for(b"%")
os.write(terminal, b"\x03")
wait_for(b"Interrupted")
assert os.waitstatus_to_exitcode(os.waitpid(process, 0)[1]) == 130
assert os.path.getsize("state") > 0
print("Ctrl-C saved the checkpoint and gave exit code 130.")
