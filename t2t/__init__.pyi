from .constraints import Constraints as Constraints
from .corpora.catalogue import (
    CorpusInfo as CorpusInfo,
    get_corpus as get_corpus,
    list_corpora as list_corpora,
)
from .db.comparison import Comparison as Comparison, compare as compare
from .db.export import Exported as Exported, export as export
from .db.management import (
    compact as compact,
    delete_run as delete_run,
    list_runs as list_runs,
    rename_run as rename_run,
)
from .db.queries import (
    Example as Example,
    Rows as Rows,
    Rule as Rule,
    find_rules as find_rules,
    query as query,
)
from .decoding.n_best import Candidate as Candidate, Step as Step
from .errors import (
    ConstraintError as ConstraintError,
    DatabaseError as DatabaseError,
    InputError as InputError,
    T2TError as T2TError,
)
from .gold import NodeScore as NodeScore
from .metrics import Score as Score
from .parsers.constraint_files import load_constraints as load_constraints
from .parsers.reading import Reading as Reading
from .pipeline.checking import (
    CheckReport as CheckReport,
    Problem as Problem,
    SideStatistics as SideStatistics,
    check as check,
)
from .pipeline.evaluation import evaluate as evaluate
from .pipeline.extraction import extract as extract
from .pipeline.language_modelling import (
    EstimatedModel as EstimatedModel,
    estimate_lm as estimate_lm,
)
from .pipeline.measuring import score_nodes as score_nodes
from .pipeline.pairwise import (
    Alignment as Alignment,
    NodePair as NodePair,
    Restructured as Restructured,
    Results as Results,
    align as align,
    restructure as restructure,
)
from .pipeline.parsing import Parsed as Parsed, parse as parse
from .pipeline.showing import Drawing as Drawing, show as show
from .pipeline.summary import RunSummary as RunSummary, Summary as Summary
from .pipeline.sweeping import SweepResult as SweepResult, sweep as sweep
from .pipeline.training import Training as Training, train as train
from .pipeline.translation import Translation as Translation, translate as translate, tune as tune
from .pipeline.tuning import Tuning as Tuning
from .pipeline.word_alignment import WordAlignment as WordAlignment, wordalign as wordalign
from .symmetrisation import LinkScore as LinkScore
from .tree import Node as Node

__version__: str
