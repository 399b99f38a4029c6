"""Pairs made by exchanging subjects or objects without looking at the links, to read beside t2t's.

python -m tests.benchmarks.blind_swaps INDEXED.db COUNT SEED

A pair takes part if each side has exactly one such phrase, without a gap and with a noun in it.
"""

import random
import sys
from collections import defaultdict

import t2t

ROLES = {"nsubj": "subject", "obj": "object", "dobj": "object"}


def phrases(words):
    """For each role that the sentence has once, its span."""
    found = defaultdict(list)
    for top, (_, _, _, relation) in enumerate(words):
        below = [top]
        for at in below:
            below += [other for other, word in enumerate(words) if word[2] == at]
        has_noun = any(words[at][1] in ("NOUN", "PROPN") for at in below)
        is_usable = has_noun and max(below) - min(below) + 1 == len(below)
        found[ROLES.get(relation)].append(is_usable and (min(below), max(below) + 1))
    return {
        role: spans[0] for role, spans in found.items() if role and len(spans) == 1 and spans[0]
    }


def main(db, count, seed):
    pairs, sites = defaultdict(lambda: ([], [])), defaultdict(list)
    sql = "SELECT pair, side, form, tag, head, relation FROM words ORDER BY pair, side, position"
    for pair, side, *word in t2t.query(db, sql):
        pairs[pair][side == "target"].append(word)
    for sides in pairs.values():
        source, target = map(phrases, sides)
        for role in sorted(source.keys() & target.keys()):
            forms = [[word[0] for word in side] for side in sides]
            sites[role].append(list(zip(forms, (source[role], target[role]))))
    rng = random.Random(int(seed))
    for _ in range(int(count)):
        host, donor = rng.sample(sites[rng.choice(sorted(sites))], 2)
        made = (
            " ".join([*words[:start], "⟦", *other[slice(*span)], "⟧", *words[end:]])
            for (words, (start, end)), (other, span) in zip(host, donor)
        )
        print(*made, sep="\t")


if __name__ == "__main__":
    main(*sys.argv[1:])
