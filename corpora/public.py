"""Other people's corpora, each pinned to a commit of a GitHub repository."""

from dataclasses import dataclass

from t2t.corpora.download import Pinned

HOST = "https://raw.githubusercontent.com"


@dataclass(frozen=True, kw_only=True)
class PublicCorpus:
    """`files` has the names under which they are saved."""

    description: str
    credit: str
    licence: str
    repository: str
    commit: str
    files: dict[str, Pinned]

    def address(self, host: str = HOST) -> str:
        return f"{host.rstrip('/')}/{self.repository}/{self.commit}"


PUBLIC = {
    "europarl-fr-en": PublicCorpus(
        description="1,000 French-English pairs with automatic trees and links",
        credit="Europarl (Koehn); distributed with CMU's grex (Hanneman, Burroughs, Matthews)",
        licence="none stated",
        repository="cmu-mtlab/grex",
        commit="824c78ff8674f1a871d705a23c7090fd3cb2ff45",
        files={
            "fr.trees": Pinned(
                "test/test-fren-src-trees.txt",
                432_605,
                "a43c36d724cab3112cfcd91aa8493fce262d220caa78616f87fd4b28668fccca",
            ),
            "en.trees": Pinned(
                "test/test-fren-tgt-trees.txt",
                451_395,
                "1e7d446a16fcc7915d364376782714510e04a8f250feddfde6a97e45870c386f",
            ),
            "fr-en.links": Pinned(
                "test/test-fren-word-aligns.txt",
                175_748,
                "7c385385d33f493dadfc8b5038ab5ca953b4b47d0d0f509cfc8ffb10f9ec55d5",
            ),
        },
    ),
    "europarl-fr-en-text": PublicCorpus(
        description="10,000 French-English pairs of lower-cased, Moses-escaped text with links",
        credit="Europarl (Koehn); prepared by the Moses developers",
        licence="none stated",
        repository="moses-smt/moses-regression-tests",
        commit="36ca9c2b01779783a2729badfead1d842fe1f135",
        files={
            "fr.txt": Pinned(
                "models/extract.phrase-based/fr",
                1_687_986,
                "dfd58383822b3fdaa3b23b3ee74477e8383b511e853d742182c9bd5372d6ee3f",
            ),
            "en.txt": Pinned(
                "models/extract.phrase-based/en",
                1_482_771,
                "c2c8dbee01681ab588f72bfbf04aacec044c0da1d218f061120cb3e0a5e1a702",
            ),
            "fr-en.links": Pinned(
                "models/extract.phrase-based/align.fr-en",
                1_541_220,
                "0e618d4ed91612bd0bf115c3798abe4ff5fb758fe2acd511ded8f12ef36d60cd",
            ),
        },
    ),
    "squoia-de-es": PublicCorpus(
        description="one document of a German-Spanish treebank, in TIGER-XML with word and "
        "node links",
        credit="SQUOIA, University of Zurich (Aepli, Rios, Göhring, Hollenstein)",
        licence="the repository is under Apache-2.0",
        repository="a-rios/squoia",
        commit="3f3c3c253bdb2d891889e0427790e6c972870f08",
        files={  # the file of links names the other two, so all keep their names
            "LAI_SQUOIA_DE.xml": Pinned(
                "treebanks/es-de/LAI_SQUOIA_DE.xml",
                499_390,
                "21b7fd2ba0a7a76c5a8beb6c4f418f03c1b2dbdad98245dc9ed9c7b06ae377b7",
            ),
            "LAI_SQUOIA_ES.xml": Pinned(
                "treebanks/es-de/LAI_SQUOIA_ES.xml",
                547_903,
                "9cab4d44738eb37e90510777e063686c8c42cf1cd36e598ffd902759962f8027",
            ),
            "LAI_alignments_squoia_de_es.xml": Pinned(
                "treebanks/es-de/LAI_alignments_squoia_de_es.xml",
                668_934,
                "88a35f18f355e28b762caa40d5eaf62f1772ef406586e6eacd92ac82d078151f",
            ),
        },
    ),
}
