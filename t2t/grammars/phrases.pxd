from t2t.arrays.containers cimport Array
from t2t.arrays.records cimport X_LABEL, Phrase, Span
from t2t.arrays.spans cimport hull, is_somewhere, nowhere, width
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links

cdef Array[Phrase] consistent_phrases(SentencePair pair, int longest, int most)
cdef void _add_growths(Array[Phrase]& found, Span source, Span reach, Links links, int longest)
cpdef list phrase_pairs(SentencePair pair, int longest)
cdef str _text(list words, Span span)
