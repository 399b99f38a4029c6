"""Words and trees from Stanza, with models that are already on this machine."""

import json
import os
import shlex
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeVar

from t2t.errors import T2TError, install_command
from t2t.parsers.format import split_words
from t2t.parsers.reading import Reading
from t2t.parsers.trees import dependencies
from t2t.parsers.words import NO_BREAK_SPACE, as_one_symbol
from t2t.syntax.tree import UNLABELLED, Node, Tree

Parser = Literal["constituency", "dependency"]
Item = TypeVar("Item")
Result = TypeVar("Result")

# Stanza's names for the models that turn words into a tree. The last is the parser.
_STEPS = {"constituency": ["pos", "constituency"], "dependency": ["pos", "lemma", "depparse"]}
# The models pad every word of a batch to the longest, so they see only the start of a huge one.
_LETTERS_SEEN = 100


@dataclass(frozen=True)
class Failure:
    """What Stanza raised on one sentence."""

    message: str


@dataclass(frozen=True)
class _Index:
    """What Stanza's resources.json says of one language, whose models are in `folder`."""

    folder: Path
    entry: dict[str, Any]
    default_package: dict[str, str]


class StanzaParser:
    """One language's models. Each method gives one result for each item, in order."""

    def __init__(
        self,
        lang: str,
        models: str | os.PathLike[str] | None,
        parser: Parser | None,
        tokenised: bool,
        reading: Reading,
    ) -> None:
        self._stanza = _import_stanza()
        self._reading = reading
        self.repairs: Counter[str] = Counter()
        folder = Path(self._stanza.resources.common.DEFAULT_MODEL_DIR if models is None else models)
        lang = lang.strip().lower()
        remedy = _download_advice(lang, folder)
        index = _read_index(lang, folder, remedy)
        self._steps = _choose_steps(index, parser)
        # Stanza downloads word vectors that a constituency model lacks, even when told not to.
        for path in _model_files(index, self._steps + ([] if tokenised else ["tokenize", "mwt"])):
            if not path.is_file():
                raise T2TError(f"{path}: this Stanza model is missing. {remedy}")
        try:
            self._pipeline = self._stanza.Pipeline(
                lang,
                dir=str(folder),
                processors=["tokenize", *self._steps],  # Stanza adds mwt where a language has it
                tokenize_pretokenized=tokenised,
                tokenize_no_ssplit=True,
                download_method=None,
                logging_level="CRITICAL",
            )
        except Exception as error:  # PyTorch has no one exception for a damaged file
            raise T2TError(
                f"{folder}: a model for {lang!r} cannot be loaded ({_describe(error)}). {remedy}"
            ) from error

    def tokenise(self, lines: list[str]) -> list[list[str] | Failure]:
        """The syntactic words of raw lines: French `au` is `à` and `le`."""
        return _isolating_failures(self._tokenise, lines)

    def parse(self, sentences: list[list[str]]) -> list[Tree | Failure]:
        """Trees over exactly these words."""
        return _isolating_failures(self._parse, sentences)

    def _tokenise(self, lines: list[str]) -> list[list[str]]:
        documents = self._pipeline.bulk_process(lines, processors=["tokenize"])
        return [_words(line, document) for line, document in zip(lines, documents, strict=True)]

    def _parse(self, sentences: list[list[str]]) -> list[Tree]:
        document = self._stanza.Document(
            [
                [{"id": at, "text": _as_seen(word)} for at, word in enumerate(words, 1)]
                for words in sentences
            ]
        )
        parsed = self._pipeline(document, processors=self._steps).sentences
        repairs: Counter[str] = Counter()  # counted apart, since a batch may be tried again
        trees = [self._tree(*both, repairs) for both in zip(sentences, parsed, strict=True)]
        self.repairs.update(repairs)
        return trees

    def _tree(self, words: list[str], sentence: Any, repairs: Counter[str]) -> Tree:
        if "constituency" in self._steps:
            return _from_constituents(words, sentence.constituency)
        column = self._reading.dependency_tags
        return dependencies.to_tree(
            words,
            [_label(getattr(word, column) or word.upos) for word in sentence.words],
            [word.head for word in sentence.words],
            [_label(word.deprel) for word in sentence.words],
            self._reading.dependency_labels,
            repairs,
        )


def _import_stanza() -> Any:
    try:
        import stanza
    except ImportError as error:
        raise T2TError(
            f"parsing needs Stanza, which cannot be imported ({error}). In t2t's source folder, "
            f"run: {install_command('stanza')}"
        ) from None
    return stanza


def _download_advice(lang: str, folder: Path) -> str:
    code = f"import stanza; stanza.download({json.dumps(lang)}, {json.dumps(str(folder))})"
    return f"Check --lang and --models, or run: {shlex.join([sys.executable, '-c', code])}"


def _read_index(lang: str, folder: Path, remedy: str) -> _Index:
    path = folder / "resources.json"
    try:
        languages = json.loads(path.read_bytes())
        if lang not in languages:
            raise T2TError(f"{path}: lists no language {lang!r}. {remedy}")
        code = languages[lang].get("alias", lang)
        default = languages[code].get("packages", {}).get("default", {})
    except (FileNotFoundError, NotADirectoryError):
        raise T2TError(f"{folder}: holds no Stanza models. {remedy}") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise T2TError(f"{path}: is not an index of Stanza models. {remedy}") from None
    return _Index(folder / code, languages[code], default)


def _choose_steps(index: _Index, parser: Parser | None) -> list[str]:
    """The index decides, not the files: half a download must not change the kind of tree."""
    kinds = [kind for kind, steps in _STEPS.items() if steps[-1] in index.default_package]
    lang = index.folder.name
    if not kinds:
        raise T2TError(f"Stanza lists no parser for {lang!r}. Use that side as tokenised text")
    if parser and parser not in kinds:
        raise T2TError(f"Stanza lists no {parser} parser for {lang!r}. Use --parser {kinds[0]}")
    return _STEPS[parser or kinds[0]]


def _model_files(index: _Index, steps: list[str]) -> Iterator[Path]:
    for step in steps:
        package = index.default_package.get(step)
        # A step such as the identity lemmatiser has no entry and no file.
        if (model := index.entry.get(step, {}).get(package)) is not None:
            yield index.folder / step / f"{package}.pt"
            for needed in model.get("dependencies", []):
                yield index.folder / needed["model"] / f"{needed['package']}.pt"


def _isolating_failures(
    work: Callable[[list[Item]], list[Result]], items: list[Item]
) -> list[Result | Failure]:
    """Stanza fails a whole batch for one sentence, or for lack of memory: halve it and retry."""
    try:
        return list(work(items)) if items else []
    except Exception as error:
        if len(items) == 1:
            return [Failure(_describe(error))]
    half = len(items) // 2
    return _isolating_failures(work, items[:half]) + _isolating_failures(work, items[half:])


def _describe(error: Exception) -> str:
    first_line = str(error).strip().partition("\n")[0]
    return f"{type(error).__name__}: {first_line[:200]}".removesuffix(": ")


def _words(line: str, document: Any) -> list[str]:
    forms: list[str] = []
    for token in document.iter_tokens():
        if token.text == "<UNK>" or not token.words:  # what Stanza leaves of a very long token
            forms.append(line[token.start_char : token.end_char])
        else:
            forms.extend(word.text for word in token.words)
    joined = (" ".join(split_words(form)) for form in forms)
    return [as_one_symbol(form) for form in joined if form]


def _as_seen(word: str) -> str:
    # Treebanks write `10 000` with a plain space.
    return word[:_LETTERS_SEEN].replace(NO_BREAK_SPACE, " ")


def _label(label: str | None) -> str:
    return as_one_symbol(label or UNLABELLED)


def _from_constituents(words: list[str], root: Any) -> Tree:
    """Stanza's nodes over the given words, whatever it made of them."""
    nodes: list[Node] = []
    leaves = 0
    unclosed = [(root, iter(root.children), 0)]
    while unclosed:
        node, children, start = unclosed[-1]
        child = next(children, None)
        if child is None:
            unclosed.pop()
            nodes.append(Node(_label(node.label), start, leaves))
        elif child.children:
            unclosed.append((child, iter(child.children), leaves))
        else:
            leaves += 1
    if leaves != len(words):
        raise ValueError(f"the tree has {leaves} leaves for {len(words)} words")
    return Tree.from_nodes(words, nodes)
