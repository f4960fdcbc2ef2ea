"""Starts long runs on a terminal and waits for the progress bar. Then it presses Ctrl-C, or closes the terminal."""
import os
import pty
import shlex
import signal
import sys

RUN = ["undular", "run", sys.argv[1], "--set", "end_time=1e5", "--set", "exact=", "--set", "parameters=",
       "--set", "initial=2*sech(x)^2", "--set", "space.cells=128", "--checkpoint-every", "1e4", "--checkpoint"]


def start(command):
    process, terminal = pty.fork()
    if process == 0:
        # A background job inherits these as ignored.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
        os.environ["TERM"] = "xterm"
        os.execvp(command[0], command)
    wait_for(terminal, b"%")
    return process, terminal


def wait_for(terminal, text):
    screen = b""
    while text not in screen:
        try:
            screen += os.read(terminal, 4096)
        except OSError:
            sys.exit(f"The run ended without showing {text}: {screen}")


def exit_code(process):
    return os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])


signal.alarm(120)
shell, screen = start(["bash", "-c", f"for name in first second; do {shlex.join(RUN)} $name; done"])
os.write(screen, b"\x03")
wait_for(screen, b"Interrupted")
assert exit_code(shell) == -signal.SIGINT
assert os.path.getsize("first") > 0 and not os.path.exists("second")
print("Ctrl-C saved the checkpoint and ended the shell's loop.")

run, screen = start([*RUN, "hung-up"])
os.close(screen)
assert exit_code(run) == 130
assert os.path.getsize("hung-up") > 0
print("Closing the terminal saved the checkpoint.")
