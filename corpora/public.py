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
    "multi30k-fr-en": PublicCorpus(
        description="29,000 French-English image captions as raw text, with 2,014 more for testing",
        credit="Multi30K (Elliott, Frank, Sima'an, Specia; the French also by Barrault, Bougares)",
        licence="none stated",
        repository="multi30k/dataset",
        commit="a3d2e0d26b56f3846f66a952536ffed4e401d05a",
        files={
            "train.fr.gz": Pinned(
                "data/task1/raw/train.fr.gz",
                604_242,
                "622e75069e9f4c577425c4f277116ce66e63a2401c0a2312d90073cb12379a3c",
            ),
            "train.en.gz": Pinned(
                "data/task1/raw/train.en.gz",
                568_929,
                "d79cfa999dd4c51d2cb42499b6796d5a882c3a8a961923c25a898c90f8bbd56f",
            ),
            "dev.fr.gz": Pinned(
                "data/task1/raw/val.fr.gz",
                23_001,
                "ca3106f1a72390591d25f6c45cb4cd39dec4cd3f123e099748a3ce5256c160e9",
            ),
            "dev.en.gz": Pinned(
                "data/task1/raw/val.en.gz",
                21_650,
                "14f7d25ddd868909a9213e361768460edcacdd6ab9d1e77b92560dc10c10dc28",
            ),
            "test.fr.gz": Pinned(
                "data/task1/raw/test_2016_flickr.fr.gz",
                22_310,
                "6d326e188d259fb1d04ac19eae3af956559b3a0b93d7635e56c90987c40c8b90",
            ),
            "test.en.gz": Pinned(
                "data/task1/raw/test_2016_flickr.en.gz",
                21_077,
                "611d361c6334bc7246101d48097c13cf5c4413c5befc793cc629934359d532d9",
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
