"""Writes a text to a WAV file through liblouro, and lists its words with their times.

    python3 speak.py "Bom dia!" speech.wav

If the library is not installed, set LOURO_LIBRARY to its path: target/release/liblouro.so.
"""

import ctypes
import os
import sys
import wave
from collections.abc import Iterator
from ctypes import POINTER, byref, c_char_p, c_int16, c_size_t, c_uint32, c_uint64, c_void_p

LOURO_END = 1
LOURO_EVENT_WORD = 2


class Event(ctypes.Structure):
    _fields_ = [
        ("kind", c_uint32),
        ("sample", c_uint64),
        ("start", c_size_t),
        ("end", c_size_t),
        ("name", c_char_p),
    ]


louro = ctypes.CDLL(os.environ.get("LOURO_LIBRARY", "liblouro.so.0"))
louro.louro_result_message.restype = c_char_p
louro.louro_utterance_event.restype = POINTER(Event)


def check(result: int) -> int:
    if result < 0:
        raise RuntimeError(louro.louro_result_message(result).decode())
    return result


def speak(engine: c_void_p, text: str) -> Iterator[tuple[bytes, list[tuple[int, str]]]]:
    """Yields each block of samples, with the position and the text of the words in it."""
    encoded, utterance = text.encode(), c_void_p()
    check(louro.louro_speak(engine, encoded, None, byref(utterance)))
    samples, count = (c_int16 * 4096)(), c_size_t()
    capacity = c_size_t(len(samples))
    try:
        while (
            check(louro.louro_utterance_read(utterance, samples, capacity, byref(count)))
            != LOURO_END
        ):
            words, index = [], 0
            while pointer := louro.louro_utterance_event(utterance, c_size_t(index)):
                event, index = pointer.contents, index + 1
                if event.kind == LOURO_EVENT_WORD:
                    words.append((event.sample, encoded[event.start : event.end].decode()))
            yield bytes(samples)[: 2 * count.value], words
    finally:
        louro.louro_utterance_free(utterance)


def main(text: str, path: str) -> None:
    engine = c_void_p()
    check(louro.louro_engine_new(None, byref(engine), None))
    try:
        rate = louro.louro_engine_sample_rate(engine)
        with wave.open(path, "wb") as out:
            out.setnchannels(1)
            out.setsampwidth(2)
            out.setframerate(rate)
            for samples, words in speak(engine, text):
                out.writeframes(samples)
                for position, word in words:
                    print(f"{position / rate:.2f} {word}")
    finally:
        louro.louro_engine_free(engine)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: speak.py TEXT FILE.wav")
    main(sys.argv[1], sys.argv[2])
