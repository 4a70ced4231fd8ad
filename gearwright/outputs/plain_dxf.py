"""DXF files whose bytes depend on their contents alone."""

from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf


@contextmanager
def without_stamps() -> Iterator[None]:
    """ezdxf otherwise gives each file random identifiers and the time. The option is the whole process's."""
    options = ezdxf.options
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before
