"""Which standard a name means, however it is written; and those that are not covered."""

import re
from typing import NamedTuple

from beamdesign.core.errors import BeamDesignError, listed, quoted
from beamdesign.materials.kinds import MaterialType

_AISC, _EC3, _NDS, _EC5 = "AISC 360-22", "EN 1993-1-1", "NDS 2018", "EN 1995-1-1"
_TITLES = re.compile(
    r"\b(?:design of (?:steel|timber) structures|general rules.*|for structural steel buildings"
    r"|for wood construction|steel construction|spec(?:ification)?|manual|chapter [fg]"
    r"|edition|ed|code|standard|method|per|to|the)\b|\((?:eurocode|ec) ?[35]\)"
)
_ALLOWABLE = re.compile(
    r"(?:allowable|permissible|working)(?:stress(?:es)?)?(?:design)?|elastic|none|wsd"
)
_EUROCODE = re.compile(
    r"(?P<nation>bs|din|nf|nen|une|uni|ss|is|sfs|ns|ds|pn|nbn|sn|csn|onorm)?"
    r"(?:(?:eurocodes?|ec)(?P<digit>[35])?|(?:eurocodes?[35]?|ec[35])?(?:en|ec)?199(?P<last>[35]))"
    r"(?:(?:part)?11)?(?P<year>20[0-9]{2})?(?:a[12]20[0-9]{2})*(?P<substance>steel|timber|wood)?"
    r"(?P<uk>(?:with|and)?uk(?:na|(?:national)?annex)?)?"
)
_AMERICAN_STEEL = re.compile(
    r"(?:ansi)?aisc(?:steel)?(?:360)?(?:(?:20)?(?P<year>05|10|16|22)|(?P<manual>1[3-6])th)?"
)
_AMERICAN_TIMBER = re.compile(
    r"(?:ansi)?(?:awc)?nds(?:wood|timber)?(?:(?:20)?(?P<year>05|12|15|18|24))?"
)
_OTHERS = re.compile(
    r"(?:bs|as|nzs|asnzs|cancsa|csa|is|aci|gb|gbt|sans|sabs|din|sia|sp|snip|nbr|jis|ks|ts|en|ec"
    r"|eurocode|bsen|aisi|aisc|nds|cp|cm|ntc|sni|[so])[a-z]?[0-9].*"
    r"|(?:aashto|arema|aisi|aisc|nds|aci|csa|adm|aij|cmaa|nbcc?|ibc|irc|nscp|cte).*"
    r"|bs|(?:british|australian|canadian|indian|chinese|japanese).*"
)
# What those other standards are for. The first pattern that a name matches decides.
_SUBJECTS = {
    "cold-formed steel": "aisi|.*(?:s136|4600|199313)|bs59505|is801|gb50018",
    "stainless steel": "aisc370|.*199314",
    "aluminum": "adm|.*(?:8118|1664|s157|(?:en|ec)1999)|(?:ec|eurocode)9",
    "concrete or masonry": "aci|.*(?:8110|5628|3600|3700|a23|en199[26])|is456|(?:ec|eurocode)[26]",
    "timber": "nds|.*(?:5268|1720|1684|3603|o86|1052|10163|7190|50005|en1995)|csa086|is883|sia265"
    "|cp112|.*(?:timber|wood)",
    "steel": "aisc|cmaa|.*(?:5950|4100|3404|s16|18800|10162|8800|50017|en1993|steel)|bs449|is800"
    "|sia263|cm66",
}
_NORTH_AMERICAN = re.compile(
    "can|csa|nbc|aisc|nds|aashto|arema|cmaa|ibc|irc|nscp|sni(?!p)|[so][0-9]"
)


class Named(NamedTuple):
    """A standard by its proper name, with the keys that the name as typed implies."""

    name: str
    keys: tuple[tuple[str, str], ...] = ()
    caution: str = ""


def named(value: object, material_type: MaterialType | None, field: str) -> Named | None:
    """`material_type` is what the beam is known to be made of.

    None if the name is no standard's.
    """
    word = _word(value)
    if not isinstance(value, str):
        return None
    if _ALLOWABLE.fullmatch(word):
        return Named("allowable")
    if match := _EUROCODE.fullmatch(word):
        return _eurocode(value, match, material_type, field)
    methods = re.findall("lrfd|asd", word)
    bare, method = re.sub("lrfd|asd", "", word), methods[0].upper() if methods else ""
    keys = (("method", method),) if method else ()
    if len(methods) <= 1 and (match := _AMERICAN_STEEL.fullmatch(bare)):
        is_ours = match["year"] in (None, "22") and match["manual"] in (None, "16")
        return Named(_AISC, keys, "" if is_ours else _other_edition(value, _AISC))
    if "lrfd" not in methods and (match := _AMERICAN_TIMBER.fullmatch(bare)):
        return Named(_NDS, (), "" if match["year"] in (None, "18") else _other_edition(value, _NDS))
    if word == "lrfd" and material_type in (None, "steel"):
        return Named(_AISC, keys, f"{quoted(value)} is taken as {_AISC}, for steel.")
    if word in ("asd", "lrfd"):
        raise BeamDesignError(
            f'{quoted(value)} is a method of several standards. Write "AISC {method}" for steel,'
            ' "NDS" (which is ASD) for timber, or "allowable" with your own allowable_bending.',
            field,
        )
    if re.match("asce|(?:bs)?en199[01]|(?:ec|eurocode)[01]$", word):
        raise BeamDesignError(
            f"{quoted(value)} gives loads, not strength. Write AISC, NDS, EC3 or EC5 here: each"
            " brings its own loading code, or takes another as combinations.",
            field,
        )
    if _OTHERS.fullmatch(word):
        subjects = (subject for subject, words in _SUBJECTS.items() if re.match(words, word))
        raise _not_covered(quoted(value), next(subjects, material_type), field)
    return None


def is_any_eurocode(value: object) -> bool:
    """Whether it leaves the material to say which."""
    match = _EUROCODE.fullmatch(_word(value))
    return match is not None and not (match["digit"] or match["last"] or match["substance"])


def _word(value: object) -> str:
    """Without its title, spaces and punctuation."""
    text = quoted(value) if not isinstance(value, str) else value[:200].casefold()
    text = text.replace("national design specification", "" if "nds" in text else "nds")
    return re.sub(r"[\W_]+", "", _TITLES.sub("", text.replace("euro code", "eurocode")))


def _eurocode(
    value: str, match: re.Match[str], material_type: MaterialType | None, field: str
) -> Named:
    part = match["digit"] or match["last"] or match["substance"] or material_type
    if part == "aluminum":
        raise _not_covered("Eurocode 9", "aluminum", field)
    if part is None:
        raise BeamDesignError(
            f'{quoted(value)} does not say which. Write "EC3" for steel or "EC5" for timber, or'
            " name the material.",
            field,
        )
    name, cautions = _EC3 if part in ("3", "steel") else _EC5, []
    if match["year"] and int(match["year"]) > 2020:
        cautions.append(_other_edition(value, f"the first generation of {name}"))
    if match["nation"] == "bs" and not match["uk"]:
        cautions.append(f"{quoted(value)} is taken with the UK National Annex.")
    elif match["nation"] not in (None, "bs"):
        cautions.append(f"The National Annex of {quoted(value)} is not applied.")
    is_british = match["uk"] or match["nation"] == "bs"
    return Named(name, (("annex", "UK"),) if is_british else (), " ".join(cautions))


def _other_edition(value: str, ours: str) -> str:
    return f"{quoted(value)} is another edition: the beam is checked by {ours}."


def _not_covered(name: str, subject: str | None, field: str) -> BeamDesignError:
    """Allowable stress is never offered in place of a standard that checks buckling."""
    refusal, word = f"{name} is a standard that beamdesign does not have.", _word(name)
    if subject not in ("steel", "timber", None):
        return BeamDesignError(
            f"{refusal} It has none for {subject}, and allowable stress does not check buckling."
            " For shear and moment alone, remove the standard and use analyze.",
            field,
        )
    if _NORTH_AMERICAN.match(word):
        nearest = {"steel": "AISC LRFD", "timber": "NDS"}
    elif word.startswith(("bs", "british", "cp")):
        nearest = {"steel": f"BS {_EC3}", "timber": f"BS {_EC5}"}
    else:
        nearest = {"steel": _EC3, "timber": _EC5}
    offers = (f'"{each}" for {made}' for made, each in nearest.items() if subject in (made, None))
    return BeamDesignError(
        f"{refusal} Use {listed(offers)}: the nearest that checks lateral-torsional buckling, which"
        " allowable stress does not. It brings its own load factors, unless you give combinations.",
        field,
    )
