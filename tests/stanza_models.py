"""Tiny real Stanza models, trained on a few sentences until they know them by heart.

`model_folder()` is laid out as `stanza.download` leaves one: English has a constituency parser,
French has multi-word tokens and a dependency parser. Any other text also gets trees, but poor ones.
"""

import hashlib
import json
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock

# Raw text and its tree. Line for line, the French translates the English.
ENGLISH = {
    "the council publishes the report.": (
        "(ROOT (S (NP (DT the) (NN council)) (VP (VBZ publishes) (NP (DT the) (NN report))) (. .)))"
    ),
    "she speaks to the council.": (
        "(ROOT (S (NP (PRP she)) (VP (VBZ speaks) (PP (IN to) (NP (DT the) (NN council)))) (. .)))"
    ),
    "she publishes (often).": (
        "(ROOT (S (NP (PRP she)) (VP (VBZ publishes) "
        "(PRN (-LRB- -LRB-) (RB often) (-RRB- -RRB-))) (. .)))"
    ),
    "she publishes 10,000 reports.": (
        "(ROOT (S (NP (PRP she)) (VP (VBZ publishes) (NP (CD 10,000) (NNS reports))) (. .)))"
    ),
}
# Raw text and its words, as word/tag/head/relation. An underscore is a space.
FRENCH = {
    "le conseil publie le rapport.": (
        "le/DET/2/det conseil/NOUN/3/nsubj publie/VERB/0/root le/DET/5/det rapport/NOUN/3/obj "
        "./PUNCT/3/punct"
    ),
    "elle parle au conseil.": (
        "elle/PRON/2/nsubj parle/VERB/0/root à/ADP/5/case le/DET/5/det conseil/NOUN/2/obl "
        "./PUNCT/2/punct"
    ),
    "elle publie (souvent).": (
        "elle/PRON/2/nsubj publie/VERB/0/root (/PUNCT/4/punct souvent/ADV/2/advmod )/PUNCT/4/punct "
        "./PUNCT/2/punct"
    ),
    "elle publie 10 000 rapports.": (
        "elle/PRON/2/nsubj publie/VERB/0/root 10_000/NUM/4/nummod rapports/NOUN/2/obj "
        "./PUNCT/2/punct"
    ),
}
CONTRACTIONS = {"au": ["à", "le"]}
PROCESSORS = {
    "en": ["tokenize", "pos", "constituency"],
    "fr": ["tokenize", "mwt", "pos", "depparse"],
}


def model_folder():
    """The models, trained once for each version of this file, of Stanza and of PyTorch."""
    recipe = Path(__file__).read_bytes() + f"{version('stanza')} {version('torch')}".encode()
    cache = Path(__file__).resolve().parents[1] / "build/stanza-models"
    cache.mkdir(parents=True, exist_ok=True)
    folder = cache / hashlib.sha256(recipe).hexdigest()[:16]
    with FileLock(cache / "lock"):
        if not (folder / "resources.json").exists():
            # Training seeds and logs globally, so it gets a process of its own.
            done = subprocess.run([sys.executable, __file__, folder], capture_output=True)
            assert done.returncode == 0, done.stderr.decode()[-3000:]
    return folder


def flags(**values):
    return [
        part
        for name, value in values.items()
        for part in ([f"--{name}"] if value is True else [f"--{name}", str(value)])
    ]


def english_rows(tree):
    from stanza.models.constituency.tree_reader import read_trees

    # Only the tagger reads these, so any heads will do.
    tags = enumerate(read_trees(tree)[0].yield_preterminals())
    return [(tag.children[0].label, tag.label, min(at, 1), "dep") for at, tag in tags]


def french_rows(words):
    return [word.replace("_", " ").split("/") for word in words.split()]


def tokens(text, rows):
    """Each token's end in the text, its form, and its numbered words."""
    rows, end = list(enumerate(rows, 1)), 0
    while rows:
        form = next((c for c in CONTRACTIONS if text[end:].startswith(f" {c} ")), rows[0][1][0])
        count = len(CONTRACTIONS.get(form, [form]))
        end = text.index(form, end) + len(form)
        yield end, form, rows[:count]
        del rows[:count]


def write_treebank(sentences, scratch):
    """CoNLL-U, and a digit a character: 1 ends a token, 2 a sentence, 3 a multi-word token."""
    conllu, labels = [], []
    for text, rows in sentences.items():
        digits = ["0"] * len(text)
        for end, form, words in tokens(text, rows):
            digits[end - 1] = "3" if len(words) > 1 else "2" if end == len(text) else "1"
            if len(words) > 1:
                conllu.append(f"{words[0][0]}-{words[-1][0]}\t{form}" + "\t_" * 8)
            for at, (word, tag, head, relation) in words:
                conllu.append(f"{at}\t{word}\t{word}\t{tag}\t{tag}\t_\t{head}\t{relation}\t_\t_")
        conllu.append("")
        labels.append("".join(digits))
    (scratch / "conllu").write_text("\n".join(conllu) + "\n", "utf-8")
    (scratch / "text").write_text("\n\n".join(sentences), "utf-8")
    (scratch / "labels").write_text("\n\n".join(labels), "utf-8")
    (scratch / "mwt").write_text("[]")


def train_language(folder, lang, sentences, scratch):
    from stanza.models import mwt_expander, parser, tagger, tokenizer

    def saved(processor):
        (folder / lang / processor).mkdir(parents=True, exist_ok=True)
        place = {"save_dir": folder / lang / processor, "save_name": "tiny.pt"}
        return flags(lang=lang, shorthand=f"{lang}_tiny", cpu=True, seed=1, **place)

    write_treebank(sentences, scratch)
    text, labels, conllu = scratch / "text", scratch / "labels", scratch / "conllu"
    tokenizer.main(
        saved("tokenize")
        + flags(txt_file=text, label_file=labels, dev_txt_file=text, dev_label_file=labels)
        + flags(mwt_json_file=scratch / "mwt", emb_dim=16, hidden_dim=16, max_seqlen=100)
        + flags(dropout=0, unit_dropout=0, feat_dropout=0, feat_unit_dropout=0, tok_noise=0)
        + flags(lr0=0.03, batch_size=4, steps=80, eval_steps=80)
    )
    data = flags(train_file=conllu, eval_file=conllu, output_file=scratch / "predicted")
    small = (
        flags(no_pretrain=True, no_char=True, word_cutoff=0, word_emb_dim=16, tag_emb_dim=8)
        + flags(hidden_dim=16, deep_biaff_hidden_dim=16, num_layers=1, dropout=0, word_dropout=0)
        + flags(optim="adam", lr=0.03, no_second_optim=True, augment_nopunct=0)
    )
    steps = flags(max_steps=30, eval_interval=30)
    tagger.main(saved("pos") + data + small + steps + flags(composite_deep_biaff_hidden_dim=8))
    if "mwt" in PROCESSORS[lang]:
        mwt_expander.main(saved("mwt") + data + flags(gold_file=conllu, dict_only=True))
    if "depparse" in PROCESSORS[lang]:
        parser.main(saved("depparse") + data + small + steps + flags(no_checkpoint=True))


def train_constituency(folder):
    """Stanza's own loop scores with a Java program, so this one drives its trainer directly."""
    import torch
    from stanza.models.common.foundation_cache import FoundationCache
    from stanza.models.common.pretrain import Pretrain, PretrainedWordVocab
    from stanza.models.constituency import parser_training, tree_reader
    from stanza.models.constituency_parser import parse_args

    vectors = folder / "en/pretrain/tiny.pt"
    vocabulary = PretrainedWordVocab(["the", "she"])
    Pretrain(vocab=vocabulary, emb=torch.eye(len(vocabulary))).save(str(vectors))
    args = parse_args(
        flags(lang="en", shorthand="en_tiny", cpu=True, wordvec_pretrain_file=vectors)
        + flags(no_retag=True, no_multistage=True, hidden_size=32, num_lstm_layers=1)
        + flags(word_dropout=0, predict_dropout=0, lstm_input_dropout=0, delta_embedding_dim=8)
    )
    torch.manual_seed(1)
    trees = tree_reader.read_trees("\n".join(ENGLISH.values()))
    trainer, sequences, *_ = parser_training.build_trainer(
        args, trees, trees, [], FoundationCache(), None
    )
    model, batch = trainer.model, parser_training.compose_train_data(trees, sequences)
    answers = {move: torch.tensor([at]) for at, move in enumerate(model.transitions)}
    optimiser = torch.optim.Adam(model.parameters(), lr=0.01)
    loss = torch.nn.CrossEntropyLoss()
    for step in range(50):
        optimiser.zero_grad()
        parser_training.train_model_one_batch(
            0, step, model, batch, answers, torch.nn.Identity(), loss, None, args
        )
        optimiser.step()
    (folder / "en/constituency").mkdir(exist_ok=True)
    trainer.save(str(folder / "en/constituency/tiny.pt"), save_optimizer=False)


def write_index(folder):
    index = {"english": {"alias": "en"}}
    for lang, processors in PROCESSORS.items():
        default = dict.fromkeys(processors, "tiny") | {"lemma": "identity"}
        index[lang] = {name: {"tiny": {}} for name in processors}
        index[lang]["packages"] = {"default": default}
    vectors = {"model": "pretrain", "package": "tiny"}
    index["en"]["constituency"]["tiny"]["dependencies"] = [vectors]
    (folder / "resources.json").write_text(json.dumps(index))


def train(folder):
    import torch

    torch.set_num_threads(1)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        english = {text: english_rows(tree) for text, tree in ENGLISH.items()}
        french = {text: french_rows(words) for text, words in FRENCH.items()}
        train_language(folder, "en", english, scratch)
        train_language(folder, "fr", french, scratch)
    train_constituency(folder)
    write_index(folder)  # last, since it marks the folder as complete


if __name__ == "__main__":
    train(Path(sys.argv[1]))
