"""The start of the command `t2t`, and of `python -m t2t`."""

import atexit
import gc


def start() -> None:
    # Looking for cycles among the libraries' own objects, as they load and again at the end, would
    # take a quarter of a short command's time.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    from t2t.cli import main

    main(prog_name="t2t")


if __name__ == "__main__":
    start()
