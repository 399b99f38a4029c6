"""What the corpus says for a link between two words, as a ratio to chance, wherever they stand."""

import cython

if not cython.compiled:
    from math import pow

    from t2t.annotation.tree_aligner.aligner_records import Both, ByUnit, Cell, Mass, Token, Units
    from t2t.annotation.tree_aligner.coded_pairs import CodedPairs
    from t2t.arrays.containers import Array, Grid, Real, Set, Slice, reals_as_bytes, view_reals
    from t2t.arrays.records import CERTAIN, Link

# How many links' worth the coarser evidence counts for, against that of affixes and of stems.
_AFFIX_PRIOR, _STEM_PRIOR = 5.0, 8.0
_AFFIX_SHARE = 0.7
_DISCOUNT = 0.2


class Masses:
    """The links of some pairs."""

    def __init__(self) -> None:
        self.items = Array[Mass]()

    def forget_entries(self) -> None:
        for at in range(self.items.size()):
            link = self.items[at]
            self.items[at] = Mass(link.source, link.target, link.weight, Cell(0, 0, 0, 0))


class Margin:
    """For the units of one side: their link mass, and one over their share of the text."""

    def __init__(self, rarities: bytes) -> None:
        self.rarities, self.masses = Array[Real](), Array[Real]()
        self.rarities.extend(view_reals(rarities))
        self.masses.fill(0.0, self.rarities.size())


class UnitLinks:
    """The link mass between units, in millionths. Sums of those are exact in any order."""

    def __init__(self, source: Margin, target: Margin) -> None:
        self.source, self.target = source, target
        self._pairs, self._masses = Set[Link](), Array[Real]()
        self.enter(0, 0)  # it stands for every pair that has no entry

    def enter(self, source: int, target: int) -> int:
        entry = self._pairs.number(Link(source, target))
        if entry == self._masses.size():
            self._masses.append(0.0)
        return entry

    def find(self, pairs: Slice[Link], adds: bool, entries: Array[int]) -> None:
        """Append their entries. Those that are missing are added, or else are 0."""
        if adds:
            entries.extend(self._pairs.numbers(pairs))
            self._masses.repeat(0.0, self._pairs.size() - self._masses.size())
        else:
            found = self._pairs.find_all(pairs)
            for entry in found:
                entries.append(max(entry, 0))

    def add(self, entry: int, source: int, target: int, mass: float) -> None:
        entry = entry or self.enter(source, target)
        self._masses[entry] += mass
        self.source.masses[source] += mass
        self.target.masses[target] += mass

    def compact(self) -> None:
        pairs, masses = Set[Link](), Array[Real]()
        for entry in range(self._masses.size()):
            if self._masses[entry] or not entry:
                pairs.number(self._pairs[entry])
                masses.append(self._masses[entry])
        self._pairs, self._masses = pairs, masses

    def learnt(self) -> bytes:
        numbers = Array[Real]()
        for entry in range(self._masses.size()):
            if self._masses[entry]:
                numbers.append(self._pairs[entry].source)
                numbers.append(self._pairs[entry].target)
                numbers.append(self._masses[entry])
        return reals_as_bytes(numbers)

    def restore(self, learnt: bytes) -> None:
        numbers = view_reals(learnt)
        for at in range(0, numbers.size(), 3):
            self.add(0, int(numbers[at]), int(numbers[at + 1]), numbers[at + 2])

    def support(self, entry: int) -> float:
        """In links. Slight mass is mostly noise, and is discounted."""
        mass = self._masses[entry] * (1.0 / CERTAIN)
        return mass * mass / (mass + _DISCOUNT)


class ClassLinks:
    """The same for a few classes, with their ratios to chance as of the last `estimate`."""

    def __init__(self, source: Margin, target: Margin, power: float) -> None:
        self._source, self._target, self._power = source, target, power
        self._masses, self.ratios = Grid[Real](), Grid[Both]()
        rows, columns = self._source.masses.size(), self._target.masses.size()
        self._masses.fill(0.0, rows, columns)
        self.ratios.fill(Both(1.0, 1.0), rows, columns)

    def add(self, source: int, target: int, mass: float) -> None:
        self._masses[source][target] += mass
        self._source.masses[source] += mass
        self._target.masses[target] += mass

    def estimate(self) -> None:
        for one in range(self._source.masses.size()):
            for other in range(self._target.masses.size()):
                mass = self._masses[one][other]
                self.ratios[one][other] = Both(
                    self._ratio(mass, self._source, one, self._target, other),
                    self._ratio(mass, self._target, other, self._source, one),
                )

    def learnt(self) -> bytes:
        numbers = Array[Real]()
        for one in range(self._source.masses.size()):
            for other in range(self._target.masses.size()):
                numbers.append(self.ratios[one][other].forward)
                numbers.append(self.ratios[one][other].reverse)
        return reals_as_bytes(numbers)

    def restore(self, learnt: bytes) -> None:
        numbers, columns = view_reals(learnt), self._target.masses.size()
        for at in range(numbers.size() // 2):
            self.ratios[at // columns][at % columns] = Both(numbers[2 * at], numbers[2 * at + 1])

    def _ratio(self, mass: float, given: Margin, one: int, generated: Margin, other: int) -> float:
        ratio = (mass * generated.rarities[other] + CERTAIN) / (given.masses[one] + CERTAIN)
        return pow(ratio, self._power)


class Emissions:
    """Each side's `rarities` are of its starts, endings, stems, tags, relations and frequencies."""

    def __init__(self, source: list[bytes], target: list[bytes]) -> None:
        margins = list(zip(map(Margin, source), map(Margin, target)))
        self._starts, self._endings, self._stems = [UnitLinks(*each) for each in margins[:3]]
        self._tags = ClassLinks(*margins[3], 1.0)
        self._relations = ClassLinks(*margins[4], 0.5)
        self._frequencies = ClassLinks(*margins[5], 0.5)

    def add(self, pairs: CodedPairs, links: Masses, times: float) -> None:
        """Count these links so many times. Minus one takes them out again."""
        for link in links.items:
            source = pairs.source.sentences.items[link.source]
            target = pairs.target.sentences.items[link.target]
            mass = times * link.weight
            self._tags.add(source.tag, target.tag, mass)
            self._relations.add(source.relation, target.relation, mass)
            self._frequencies.add(source.frequency, target.frequency, mass)
            self._starts.add(link.cell.start, source.start, target.start, mass)
            self._endings.add(link.cell.ending, source.ending, target.ending, mass)
            self._stems.add(link.cell.stem, source.stem, target.stem, mass)

    def add_entry(self, source: tuple[int, ...], target: tuple[int, ...], links: float) -> None:
        """Two words of a dictionary, by their units."""
        mass = round(links * CERTAIN)
        self._starts.add(0, source[0], target[0], mass)
        self._endings.add(0, source[1], target[1], mass)
        self._stems.add(0, source[2], target[2], mass)

    def compact(self) -> None:
        """Drop the entries without mass, which slow every look-up. The others get new numbers."""
        self._starts.compact()
        self._endings.compact()
        self._stems.compact()

    def estimate(self) -> None:
        self._tags.estimate()
        self._relations.estimate()
        self._frequencies.estimate()

    def learnt(self) -> list[bytes]:
        """All that linking needs, for `restore`."""
        return [table.learnt() for table in self._tables()]

    def restore(self, learnt: list[bytes]) -> None:
        for table, own in zip(self._tables(), learnt):
            table.restore(own)

    def _tables(self) -> list[UnitLinks | ClassLinks]:
        units = self._starts, self._endings, self._stems
        return [*units, self._tags, self._relations, self._frequencies]

    def look_up(
        self,
        source: Token,
        targets: Slice[Token],
        likenesses: Slice[int],
        adds: bool,
        cells: Array[Cell],
    ) -> None:
        """Append the word's cells. If their entries are added, they stay true as links are."""
        starts, endings, stems = Array[Link](), Array[Link](), Array[Link]()
        for at in range(targets.size()):
            starts.append(Link(source.start, targets[at].start))
            endings.append(Link(source.ending, targets[at].ending))
            stems.append(Link(source.stem, targets[at].stem))
        found, size = Array[int](), targets.size()
        self._starts.find(starts, adds, found)
        self._endings.find(endings, adds, found)
        self._stems.find(stems, adds, found)
        for at in range(size):
            cells.append(Cell(found[at], found[size + at], found[2 * size + at], likenesses[at]))

    def weigh(
        self,
        source: Token,
        targets: Slice[Token],
        units: Slice[Units],
        cells: Slice[Cell],
        weights: Array[Both],
    ) -> None:
        """One source word's emissions, with each target word."""
        own = _units(source, self._starts.source, self._endings.source, self._stems.source)
        weights.fill(Both(0.0, 0.0), targets.size())
        tags, relations = self._tags.ratios[source.tag], self._relations.ratios[source.relation]
        frequencies = self._frequencies.ratios[source.frequency]
        for at in range(targets.size()):
            cell, target = cells[at], targets[at]
            start, ending = self._starts.support(cell.start), self._endings.support(cell.ending)
            support = ByUnit(start, ending, self._stems.support(cell.stem))
            tag, relation = tags[target.tag], relations[target.relation]
            frequency, likeness = frequencies[target.frequency], 0.001 * cell.likeness
            forward = tag.forward * relation.forward * frequency.forward
            reverse = tag.reverse * relation.reverse * frequency.reverse
            weights[at] = Both(
                _ratio(support, own.scales, units[at].rarities, forward, likeness),
                _ratio(support, units[at].scales, own.rarities, reverse, likeness),
            )

    def of_target(self, word: Token) -> Units:
        return _units(word, self._starts.target, self._endings.target, self._stems.target)


def _units(word: Token, starts: Margin, endings: Margin, stems: Margin) -> Units:
    return Units(
        ByUnit(
            starts.rarities[word.start], endings.rarities[word.ending], stems.rarities[word.stem]
        ),
        ByUnit(
            1 / (starts.masses[word.start] / CERTAIN + _AFFIX_PRIOR),
            1 / (endings.masses[word.ending] / CERTAIN + _AFFIX_PRIOR),
            1 / (stems.masses[word.stem] / CERTAIN + _STEM_PRIOR),
        ),
    )


def _ratio(
    support: ByUnit, given_scales: ByUnit, rarities: ByUnit, base: float, likeness: float
) -> float:
    """Stems fall back on spelling, starts and endings, and those on the classes' `base`."""
    start = (support.start * rarities.start + _AFFIX_PRIOR * base) * given_scales.start
    ending = (support.ending * rarities.ending + _AFFIX_PRIOR * base) * given_scales.ending
    prior = (1 - _AFFIX_SHARE) * base + _AFFIX_SHARE * 0.5 * (start + ending)
    return (support.stem * rarities.stem + _STEM_PRIOR * prior * likeness) * given_scales.stem
