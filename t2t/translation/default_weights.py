"""The weights of a run that has not been tuned."""

from t2t.constraints.keys import Constraints
from t2t.translation.decoding.model import FEATURES

# With a language model; without; and with one for the grammar of the preset `translation`.
_WEIGHTS = {
    "block_p_target_given_source": (0.75, 0.8, 0.8),
    "block_p_source_given_target": (0.75, 0.3, 0.9),
    "block_lex_target_given_source": (0.0, 0.2, -0.2),
    "block_lex_source_given_target": (0.45, 0.1, 0.45),
    "block_count": (-0.1, -1.25, -0.6),
    "rule_p_target_given_source": (0.35, 1.2, 0.35),
    "rule_p_source_given_target": (0.85, 0.3, 0.65),
    "rule_lex_target_given_source": (0.15, 0.4, 0.1),
    "rule_lex_source_given_target": (0.35, -0.05, 0.4),
    "rule_count": (-0.3, -1.45, -0.8),
    "words": (0.65, 0.85, 0.0),
    "glue": (-1.1, -2.0, -1.35),
    "unknown": (-100.0, -100.0, -100.0),
    "lm": (1.1, 0.0, 1.3),
    "dropped": (-0.55, -1.0, -0.3),
    "inserted": (0.15, 0.15, -0.65),
    "reorders": (0.0, 1.4, 0.8),
    "good_turing": (0.65, 0.45, 0.7),
    "rare": (0.4, -0.9, 0.1),
    "rare_source": (-0.45, -1.55, -0.45),
    "rare_target": (0.85, -2.3, 0.15),
    "rare_wide": (0.0, -1.5, 0.0),
    "unlabelled": (0.0, 0.5, 0.15),
    "in_source": (-0.45, -0.85, -0.7),
    "in_target": (0.8, -0.4, 1.15),
    "in_both": (-0.05, -0.45, 0.1),
    "plain": (0.1, -0.9, 0.35),
    "length": (-1.0, -0.5, 0.0),
    "source_label": (0.0, 0.2, 0.05),
    "target_label": (0.25, 0.25, 0.45),
    "target_first": (0.3, 0.3, 0.2),
    "target_last": (0.1, 0.2, 0.15),
}
# A language model leaves out words that no source word asks for. So the more of the corpus's
# target words are unlinked, the more the third set pays for a word, up to a limit.
_WORDS_BY_UNLINKED, _MOST_FOR_A_WORD = 14.0, 1.65


def default_weights(
    constraints: Constraints, has_lm: bool, unlinked_share: float
) -> dict[str, float]:
    is_preset = has_lm and constraints.rules.grammar == "well-formed"
    column = 2 if is_preset else not has_lm
    weights = {name: _WEIGHTS[name][column] if name in _WEIGHTS else 0.0 for name in FEATURES}
    if is_preset:
        weights["words"] = round(min(_WORDS_BY_UNLINKED * unlinked_share, _MOST_FOR_A_WORD), 2)
    return weights
