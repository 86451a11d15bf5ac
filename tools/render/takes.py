"""Trims, checks and stores takes."""

import io
from pathlib import Path

import numpy as np
import soundfile
from prompts import Prompt, RenderError
from speaker import SAMPLE_RATE, Samples

# One gain for all takes, so that their levels stay comparable. It leaves room for the loudest.
GAIN = 0.6
# Sound is what comes within 54 dB of full scale; the speaker's silences lie far below that.
SOUND_LEVEL = 0.002
MARGIN_S = 0.12
QUIETEST_PEAK = 0.05
LONGEST_PAUSE_S = 1.0
# Outside these mean lengths, the speaker has skipped phones or added some.
PHONE_LENGTH_S = (0.04, 0.4)

SETTINGS = (GAIN, SOUND_LEVEL, MARGIN_S)


def finish(speech: Samples, prompt: Prompt) -> Samples:
    """The take at its final level, with even margins. Refuses one that is unfit."""
    take = (GAIN * speech).astype(np.float32)
    peak = np.abs(take).max(initial=0)
    if not peak < 1:
        raise RenderError("the take clips")
    if peak < QUIETEST_PEAK:
        raise RenderError("the take is silent")
    sound = np.flatnonzero(np.abs(take) > SOUND_LEVEL)
    if np.diff(sound).max(initial=0) > LONGEST_PAUSE_S * SAMPLE_RATE:
        raise RenderError(f"the take is silent for over {LONGEST_PAUSE_S} s")
    length_s = (sound[-1] - sound[0]) / SAMPLE_RATE
    phones = prompt.spoken_phones()
    if not PHONE_LENGTH_S[0] <= length_s / phones <= PHONE_LENGTH_S[1]:
        raise RenderError(f"{phones} phones cannot last {length_s:.1f} s")
    margin = round(MARGIN_S * SAMPLE_RATE)
    return np.pad(take, margin)[sound[0] : sound[-1] + 2 * margin]


def encode(take: Samples, digest: str) -> bytes:
    """FLAC whose comment says what it was rendered from."""
    data = io.BytesIO()
    with soundfile.SoundFile(
        data, "w", SAMPLE_RATE, 1, "PCM_16", format="FLAC", compression_level=1.0
    ) as file:
        file.comment = digest
        file.write(take)
    return data.getvalue()


def digest_of(path: Path) -> str:
    """What a file was rendered from; nothing if it is unreadable or somebody's own recording."""
    try:
        with soundfile.SoundFile(path) as file:
            return str(file.comment)
    except soundfile.LibsndfileError:
        return ""


def store(path: Path, data: bytes) -> None:
    part = path.with_name(f".{path.name}.part")
    part.write_bytes(data)
    part.replace(path)
