"""`python -m benchmarks [NAME...]` prints the tables of docs/performance.md."""

import subprocess
import sys

NAMES = ("offline", "live", "check", "accuracy")

# An installed wheel has its bytecode, whatever PYTHONDONTWRITEBYTECODE says.
subprocess.run([sys.executable, "-m", "compileall", "-q", "rtutap", "sniffer", "dissectors"], check=True)
for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"no benchmark {name!r}; there are: {', '.join(NAMES)}")
    print(f"\n## {name}\n", flush=True)
    # Each in a process of its own, so that none inherits the memory of another.
    subprocess.run([sys.executable, "-c", f"from benchmarks.{name} import main; main()"], check=True)
