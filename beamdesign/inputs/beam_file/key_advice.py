"""The way forward from a key that is understood, and is not taken where it stands."""

from beamdesign.core import fields
from beamdesign.core.messages import with_keys

KEY_ADVICE = {
    normalized_key: advice
    for spelled, advice in {
        "E, Fb, Fv, modulus, youngs modulus, elastic modulus, density": (
            with_keys('Give it in the material: `material = { E = "200 GPa", … }`.')
        ),
        "Fy, yield, yield stress, yield strength": (
            with_keys('Give either a grade, or `material = { Fy = "50 ksi" }`.')
        ),
        "Cb, C1, C2, Mcr, CL, kcrit, moment gradient factor": (
            "It is worked out from the loads and the bracing. Remove it, and give the bracing."
        ),
        "CF, size factor, Cfu, kh, CV, volume factor": "It follows from the section. Remove it.",
        "CD, kmod, load duration factor": "It follows from each load's case. Remove it.",
        "Cr, ksys, repetitive factor": with_keys("`Write repetitive = true`."),
        "CM, wet service factor": with_keys("`Write wet = true`."),
        "phi, omega, resistance factor": "The standard sets it. Remove it.",
        "Fu, tensile strength, ultimate strength, poisson, poissons ratio": (
            "No check uses it. Remove it."
        ),
        "I, Ix, S, Sx, inertia, moment of inertia, section modulus, depth, height, diameter": (
            with_keys(
                'Give it in the section: `section = { I = "…", depth = "…" }`, or with a shape.'
            )
        ),
        "width, spacing, joist spacing, tributary, tributary width": (
            "Give one tributary width, with loads that are pressures; and a beam's own in its"
            " section."
        ),
        "clear span, opening, opening width": (
            "Give the span between the centers of the bearings, which is longer."
        ),
        "total load": with_keys('If it is spread evenly, `write loads = [{ total = "3000 lb" }]`.'),
        "overhang, cantilever": "Give the whole length, and put the support in from the end.",
        "span": "Give either the whole length with its supports, or the spans.",
        "unbraced length": 'Give either a length, such as "2 m", or bracing.',
        "load factor, load factors": with_keys(
            "`Write combinations = [{ dead = 1.2, live = 1.6 }]`."
        ),
    }.items()
    for normalized_key in fields.meanings(key=spelled)
}
