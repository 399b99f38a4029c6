from .constraints import Constraints as Constraints
from .corpora.catalogue import (
    CorpusInfo as CorpusInfo,
    get_corpus as get_corpus,
    list_corpora as list_corpora,
)
from .db.queries import (
    Example as Example,
    Rows as Rows,
    Rule as Rule,
    find_rules as find_rules,
    query as query,
)
from .errors import (
    ConstraintError as ConstraintError,
    DatabaseError as DatabaseError,
    InputError as InputError,
    T2TError as T2TError,
)
from .parsers.reading import Reading as Reading
from .pipeline.checking import (
    CheckReport as CheckReport,
    Problem as Problem,
    SideStatistics as SideStatistics,
    check as check,
)
from .pipeline.extraction import extract as extract
from .pipeline.pairwise import (
    Alignment as Alignment,
    NodePair as NodePair,
    Restructured as Restructured,
    Results as Results,
    align as align,
    restructure as restructure,
)
from .pipeline.parsing import Parsed as Parsed, parse as parse
from .pipeline.summary import RunSummary as RunSummary, Summary as Summary
from .pipeline.word_alignment import WordAlignment as WordAlignment, wordalign as wordalign
from .symmetrisation import LinkScore as LinkScore
from .tree import Node as Node

__version__: str
