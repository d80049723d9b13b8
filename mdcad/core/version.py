"""The version of the program, and of the files that it reads and writes."""

import time

VERSION = "0.2.0"
FORMAT = 1
# A source file that has changed since then may not be the one that runs.
LOADED = time.time()
