"""Learn translation grammars from parallel text with a syntax tree on both sides.

`__all__` is the public API, and `__init__.pyi` lists it; every module below is private. Names load
on first use, so that importing t2t, and starting its commands, is quick.
"""

import sys

import lazy_loader

from t2t.compiled import CompiledFolders
from t2t.version import VERSION, module_folders

sys.meta_path.insert(0, CompiledFolders())
__path__ = module_folders()
__version__ = VERSION
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
