"""Chosen elements of an XML file, read one at a time with their line numbers."""

from collections.abc import Collection, Iterator
from itertools import chain
from xml.etree.ElementTree import Element, SubElement
from xml.parsers import expat

from t2t.errors import InputError
from t2t.parsers.opener import TextFile


def declares_entities(file: TextFile, line: int) -> InputError:
    return InputError(
        "the XML declares entities, which t2t does not expand",
        "Replace them with their text, for instance with xmllint --noent --dropdtd",
        file.name,
        line,
    )


def elements(file: TextFile, names: Collection[str]) -> Iterator[tuple[int, Element]]:
    """The elements with these names, with attributes and descendants but no text."""
    parser = expat.ParserCreate()
    finished: list[tuple[int, Element]] = []
    unclosed: list[Element] = []
    first_line = first_byte = depth = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal first_line, first_byte, depth
        depth += 1
        if depth > file.reading.max_depth:
            cause = f"the XML is nested more than {file.reading.max_depth:,} deep"
            raise InputError(cause, "Raise --max-depth", file.name, parser.CurrentLineNumber)
        if unclosed:
            unclosed.append(SubElement(unclosed[-1], name, attributes))
            return
        first_line, first_byte = parser.CurrentLineNumber, parser.CurrentByteIndex
        if name in names:
            unclosed.append(Element(name, attributes))

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        if len(unclosed) == 1:
            finished.append((first_line, unclosed[0]))
        del unclosed[-1:]

    def refuse_entity(*declaration: object) -> None:
        raise declares_entities(file, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    fed = 0
    for block in chain(filter(None, file.text()), [""]):
        try:
            parser.Parse(block, not block)
        except expat.ExpatError as error:
            cause = f"malformed XML: {expat.ErrorString(error.code)}"
            raise InputError(
                cause, "Repair the file", file.name, error.lineno, error.offset + 1
            ) from None
        fed += len(block.encode())
        file.check_sentence_size(fed - first_byte, first_line)
        yield from finished
        finished.clear()
