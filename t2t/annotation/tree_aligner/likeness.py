"""How alike two words are spelt, by their longest common subsequence in ASCII."""

import cython

if not cython.compiled:
    from math import exp

    from t2t.annotation.tree_aligner.aligner_records import Token
    from t2t.annotation.tree_aligner.coded_pairs import CodedSide
    from t2t.arrays.containers import Array, Bits, Byte, Slice

LONGEST = 48  # letters, so that a word's positions fit in one number
_STRENGTH = 4.5


class _Pattern:
    """A word, ready to be compared with many. The method is Hyyrö's bit-parallel one."""

    def __init__(self) -> None:
        self._places = Array[Bits]()
        self._places.fill(0, 256)
        self.word = Slice[Byte]()

    def take(self, word: Slice[Byte]) -> None:
        for letter in self.word:
            self._places[letter] = 0
        self.word, self._all = word, 0
        for letter in word:
            self._places[letter] |= self._all + 1
            self._all = 2 * self._all + 1

    def shared(self, other: Slice[Byte]) -> int:
        unmatched, count = self._all, 0
        for letter in other:
            matches = unmatched & self._places[letter]
            unmatched = (unmatched + matches) | (unmatched - matches)
        matched = ~unmatched & self._all
        while matched:
            matched &= matched - 1
            count += 1
        return count


class Likeness:
    """Compares one word with others."""

    def __init__(self) -> None:
        self._letters, self._consonants = _Pattern(), _Pattern()

    def take(self, side: CodedSide, word: Token) -> None:
        self._letters.take(side.letters[word.spelling])
        self._consonants.take(side.consonants[word.spelling])

    def release(self) -> None:
        """Before the word's side is dropped."""
        self._letters.take(Slice[Byte]())
        self._consonants.take(Slice[Byte]())

    def evidence(self, side: CodedSide, word: Token) -> int:
        """A factor on the odds of a link, in thousandths. It is 1 below half a likeness."""
        likeness = self._likeness(side, word)
        factor = exp(_STRENGTH * (2 * likeness - 1)) if likeness > 0.5 else 1.0
        return cython.cast(cython.int, 1000 * factor)

    def _likeness(self, side: CodedSide, word: Token) -> float:
        """Short words are alike by chance, and count for less."""
        letters, consonants = side.letters[word.spelling], side.consonants[word.spelling]
        size, own_size = letters.size(), self._letters.word.size()
        shorter = min(size, own_size)
        if not shorter or (shorter < 3 and size != own_size):
            return 0.0
        shared = self._letters.shared(letters)
        if shared == size == own_size:
            return min(1.0, 0.5 + size / 10.0) if word.has_letters else 1.0
        likeness = 2.0 * shared / (size + own_size)
        if shorter >= 4:  # one may be part of a compound
            likeness = max(
                likeness, (likeness + 1.0 * shared / shorter) / 2 * min(1.0, shorter / 6.0)
            )
        size, own_size = consonants.size(), self._consonants.word.size()
        if min(size, own_size) > 2:
            skeletal = 2.0 * self._consonants.shared(consonants) / (size + own_size)
            likeness = max(likeness, skeletal * min(1.0, min(size, own_size) / 4.0))
        return likeness * min(1.0, shorter / 5.0)
