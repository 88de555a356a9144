"""The words that users type and what each means, for beam files, schedules and the page.

The spellings are data, in `words/*.toml`; `words/README.md` gives the format.
"""

from beamdesign.vocabulary.matcher import Vocabulary
from beamdesign.vocabulary.normalizer import joined_words, normalize, words_of

__all__ = ["Vocabulary", "joined_words", "normalize", "words_of"]
