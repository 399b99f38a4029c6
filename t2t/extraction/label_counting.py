"""Counting the labels that the instances of a chunk's rules had, for soft matching."""

import cython

from t2t.arrays.buffers import Table

if not cython.compiled:
    from t2t.arrays.buffers import int_column, text_column
    from t2t.arrays.containers import Array, Byte, Lists, ListSet, Set, Slice
    from t2t.arrays.records import Link
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.grammars.instances import RuleSet
    from t2t.grammars.tree_views import TreeViews


class LabelTally:
    """A *labelling* is the trees that hold an instance, and then all its spans' labels."""

    @cython.annotation_typing(True)
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary, self._labellings = vocabulary, ListSet[int]()
        self._seen, self._counts = Set[Link](), Array[int]()

    def add(self, rules: RuleSet, variants: Slice[int], views: TreeViews) -> None:
        """`variants` has the variant of each instance."""
        labelling = Array[int]()
        for at in range(rules.size()):
            instance = rules.instances[at]
            labelling.clear()
            labelling.append(views.trees_with(instance.head))
            views.describe(instance.head, labelling)
            for variable in rules.variables[instance.variables]:
                labelling[0] &= views.trees_with(variable)
                views.describe(variable, labelling)
            place = self._seen.number(Link(variants[at], self._labellings.number(labelling)))
            self._counts.repeat(0, place == self._counts.size())
            self._counts[place] += 1

    def labellings(self) -> Table:
        trees, texts = Array[int](), Lists[Byte]()
        for at in range(self._labellings.size()):
            labelling = self._labellings[at]
            trees.append(labelling[0])
            for label in labelling.part(1, labelling.size()):
                texts.items.append(ord(" "))
                texts.items.extend(self._vocabulary.spellings[label])
            texts.ends.append(texts.items.size())
        return {"trees": int_column(trees), "labels": text_column(texts)}

    def labelled(self) -> Table:
        """`variant` and `labelling` count the rows of their tables, from 0."""
        variants, labellings = Array[int](), Array[int]()
        for both in self._seen:
            variants.append(both.source)
            labellings.append(both.target)
        return {
            "variant": int_column(variants),
            "labelling": int_column(labellings),
            "instances": int_column(self._counts),
        }
