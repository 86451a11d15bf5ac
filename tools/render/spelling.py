"""Spells European Portuguese phones so that Kokoro says them.

The model learnt its Portuguese from Brazilian transcriptions with conventions of their own, and
reads plain IPA badly: ɐ̃j̃ becomes two syllables and ɨ an open vowel. Each spelling here is the one
that gave the right formants and the fewest recognition errors.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby

from prompts import SILENCE, Phone, Prompt

VOWELS = {"a", "ɐ", "e", "ɛ", "i", "ɨ", "o", "ɔ", "u", "ɐ̃", "ẽ", "ĩ", "õ", "ũ"}
NASALS = {"m", "n", "ɲ"}
SIBILANTS = {"ʃ", "ʒ", "z"}

# A, I and W are the model's own symbols for the diphthongs eɪ, aɪ and aʊ.
DIPHTHONGS = {
    ("ɐ̃", "j̃"): "Aŋ",
    ("ẽ", "j̃"): "Aŋ",
    ("ɐ̃", "w̃"): "ɐ̃ʊ̃",
    ("õ", "j̃"): "õj",
    ("ũ", "j̃"): "ũj",
    ("ɐ", "j"): "A",
    ("a", "j"): "I",
    ("a", "w"): "W",
    **{(vowel, "w"): vowel + "ʊ" for vowel in "eɛi"},
    **{(vowel, "j"): vowel + "ɪ" for vowel in "oɔu"},
}
SINGLES = {
    "ɐ̃": "ɐ̃ŋ",
    "ẽ": "eŋ",
    "ĩ": "iŋ",
    "õ": "oŋ",
    "ũ": "ũŋ",
    "j̃": "j",
    "w̃": "ʊ̃",
    "ɨ": "ᵻ",
    "ʎ": "lj",
    "ɫ": "l",
    "r": "ɾɾ",
    "tʃ": "ʧ",
    "dʒ": "ʤ",
}
# Unstressed, in a word's last syllable.
FINAL_VOWELS = {"ɐ": "æ", "u": "ʊ"}


def spell(prompt: Prompt) -> str:
    """The model's input. The text's punctuation stands at the silences, and sets the tune."""
    runs = groupby(prompt.phones, lambda phone: phone.name == SILENCE)
    phrases = [list(phones) for silent, phones in runs if not silent]
    marks = [run[0] for run in re.findall(r"[,.;:?!]+", prompt.text)]
    if prompt.kind != "sentence" or len(marks) != len(phrases):
        marks = [","] * (len(phrases) - 1) + ["."]
    spelt = (
        " ".join(map(spell_word, words(phrase))) + mark
        for phrase, mark in zip(phrases, marks, strict=True)
    )
    return unicodedata.normalize("NFD", " ".join(spelt))


def words(phrase: Sequence[Phone]) -> Iterator[Sequence[Phone]]:
    starts = [index for index, phone in enumerate(phrase) if phone.starts_word]
    for start, end in zip(starts, [*starts[1:], len(phrase)], strict=True):
        yield phrase[start:end]


def spell_word(word: Sequence[Phone]) -> str:
    names = [phone.name for phone in word]
    spelt, index = "", 0
    while index < len(word):
        phone, rest = word[index], names[index + 1 :]
        diphthong = DIPHTHONGS.get((phone.name, rest[0])) if rest else None
        spelt += "ˈ" * phone.stressed + (diphthong or spell_phone(phone, rest))
        index += 2 if diphthong else 1
    return spelt


def spell_phone(phone: Phone, rest: Sequence[str]) -> str:
    """One phone, given the rest of its word."""
    if phone.name == "ɐ" and phone.stressed:
        # The model knows no stressed oral ɐ, and would say e.
        return "ɐ̃" if NASALS.intersection(rest[:1]) else "ʌ"
    if phone.name in FINAL_VOWELS and not phone.stressed and SIBILANTS.issuperset(rest):
        return FINAL_VOWELS[phone.name]
    if phone.name == "ɐ" and list(rest[:1]) == ["ɾ"] and not VOWELS.intersection(rest[1:2]):
        # Before a syllable's closing ɾ, ɐ would become the vowel of English "her".
        return "a"
    return SINGLES.get(phone.name, phone.name)
