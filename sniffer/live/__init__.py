"""The live tap.

    reader process    listener (one a port) -> backlog -> pipe
    main process      source (autoline, merge) -> pipeline -> recording, and outlets for what is printed

Each arrow that can block has a bounded queue before it, and each queue says what it had to drop.
"""
