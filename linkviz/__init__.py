"""Find overlapping communities by clustering a network's links.

The names in `__all__`, listed in `__init__.pyi`, are the public API. Every submodule is internal
and may change.
"""

import lazy_loader

# Each name loads on first use, so the app's server is up before numba and scipy are.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
