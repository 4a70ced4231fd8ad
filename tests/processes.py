"""For tests that start the commands."""

import signal


def hear_ctrl_c():
    """Call it in the child: a test run in the background would pass on its deafness."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
