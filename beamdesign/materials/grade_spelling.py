"""A grade's name reduced to a key, so that any spelling finds the grade.

A word that is left out here must have its claim in `grade_claims`.
"""

import re
from functools import lru_cache

from beamdesign.vocabulary import normalize

LONGEST_NAME = 200
GLULAM = r"glue?[ -]?lams?|glb|bsh|glued?[ -]laminated"

_SPECIES = r"dfl|spf|hem[ -]?fir|southern ?pine|westerncedars|redwood"
_SPELLED_OUT = (
    (r"\balumini?um\b|^(?:en[ -]?aw|aa|al)(?=[ -]?[0-9])|(?<=t6)51[01]?$", ""),
    (r"\bstainless(?: steel)?\b|\baisi\b|^su?s(?=[ -]?[13])|(?<=[0-9]) ?ss$", ""),
    (r"\bastm\b|\bgrade\b|\bgr(?![a-z])\.?", ""),
    (r"\b(?:csa )?g40\.21m?|\bcsa\b|\bjis(?: g ?310[16])?|\bis[ :-]?2062\b", ""),
    (r"\b(?:to )?(?:bs |din )?en ?(?:10025|10210|10219|338|14080)(?:-[0-9])?", ""),
    (r"^[ ,-]+|[ ,-]+$", ""),
    # The word moves to the end, where only a grade of glulam makes it needless.
    (rf"^(?:{GLULAM})[ ,]+(.+)|^(.+?)[ ,]+(?:{GLULAM})$", r"\1\2 glulam"),
    (r"^((?:gl|24f).*) glulam$", r"\1"),
    (r"\b(?:number|num\.?) ?(?=[12])", "no"),
    (r" ?(?:&|\band|\bor) (?:btr|better)\b\.?|&btr\b", ""),
    (r"^((?:no\.? ?|#)[12](?:/(?:no\.? ?|#)?2)?|ss|select structural),? +(?![0-9])(.+)$", r"\2 \1"),
    (r"doug(?:las|\.)?[ -]*fir(?:[ -/]*larch)?|^df\b(?![ -/]*l\b|/df)|^d[. -]+fir(?:-l)?", "dfl"),
    (r"^dfl (24f-?v[48])(?: glulam)?$|^(24f-?v[48]) dfl?$", r"\1\2"),
    (r"^(?:western )?(?:red )?cedars?|^wrc\b", "westerncedars"),
    (r"microl+am(?: lvl)?|laminated veneer(?: lumber)?", "lvl"),
    (r"parallam(?: psl)?|parallel strand(?: lumber)?", "psl"),
    (r"timberstrand(?: lsl)?|laminated strand(?: lumber)?", "lsl"),
    (r"^kvh (?=c)", ""),
    (r"spruce[ ,/-]*pine[ ,/-]*fir", "spf"),
    (r"^(?:syp|sp)\b|(?:southern )?yellow pine", "southernpine"),
    (r"^hf\b|hemlock[ -]fir", "hemfir"),
    (r"\bss\b(?![ -]?4)|\bsel\.? ?str(?:uct)?\b", "selectstructural"),
    (r"#", "no"),
    (rf"^({_SPECIES})[ -]*([12])$", r"\1 no\2"),
    (r"(?<=no1)[/-](?:no)?2|(?<=no\.1)/(?:no\.)?2", "no2"),
    # Toughness and the state of delivery leave the yield stress as it is.
    (r"(?<=s[0-9]{3}) ?(?:j[r0o2](?:g[1-4])?|k2|[nm]l?)?h?(?: ?\+ ?(?:n|m|ar))?$", ""),
    (r"(?<=q[0-9]{3})[ -]?[a-e]$|(?<=e250) ?(?:a|br|b0|c)$|(?<=sm490)[abc]$|(?<=0w)t$", ""),
)


@lru_cache(maxsize=1024)
def grade_key(name: str) -> str:
    key = normalize(name, LONGEST_NAME)
    for pattern, replacement in _SPELLED_OUT:
        key = re.sub(pattern, replacement, key)
    return re.sub(r"[^\w?%<>]|_", "", key)  # a word in any script is kept, and so is not found
