"""Uses louro.exe under Wine as its users do: with accents, in Windows' folders, and in a console.

tools/packages/windows runs this, with LOURO_EXE and Wine's own variables set.
"""

import os
import pty
import re
import select
import shutil
import signal
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

EXE = Path(os.environ["LOURO_EXE"])
COMMAND = [os.environ["WINELOADER"], str(EXE)]
ROOT = Path(__file__).resolve().parents[2]
PATIENCE_S = 60
LOCAL_MODES = 3
TEXT = "a lição do avô é ótima"


def own_folder(*path):
    (found,) = Path(os.environ["WINEPREFIX"]).glob("drive_c/users/*/AppData/Roaming")
    return found.parent.joinpath(*path)


class Console:
    """The command in a console, which Wine shows on a terminal."""

    def __init__(self, *arguments):
        self.shown, self.was_interrupted = b"", False
        self.process, self.terminal = pty.fork()
        if not self.process:
            termios.tcsetwinsize(0, (50, 200))
            # A shell's background job inherits an ignored Ctrl-C.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execv(COMMAND[0], [*COMMAND, *arguments])

    def type(self, keys):
        """Until Wine has taken the terminal over, Linux would turn Enter into another key."""
        deadline = time.monotonic() + PATIENCE_S
        while termios.tcgetattr(self.terminal)[LOCAL_MODES] & termios.ICANON:
            assert time.monotonic() < deadline, "the console never asked for a key"
            time.sleep(0.05)
        os.write(self.terminal, keys.encode())

    def interrupt(self):
        """Wine 8 does not end the input at Ctrl+Z, as Windows does."""
        self.type("\x03")
        self.was_interrupted = True

    def expect(self, text):
        """Waits until `text` is shown. A console may draw a space as a move of the cursor."""
        deadline = time.monotonic() + PATIENCE_S
        while text.replace(" ", "") not in self.letters():
            if not select.select([self.terminal], [], [], max(deadline - time.monotonic(), 0))[0]:
                raise AssertionError(f"{text!r} is not in {self.letters()!r}")
            try:
                self.shown += os.read(self.terminal, 4096)
            except OSError:
                raise AssertionError(f"it ended with no {text!r} in {self.letters()!r}") from None

    def letters(self):
        return re.sub(r"\x1b\[[?\d;]*\w|\s", "", self.shown.decode(errors="replace"))

    def __enter__(self):
        return self

    def __exit__(self, fault, *_):
        deadline = time.monotonic() + (0 if fault else PATIENCE_S)
        while not (ended := os.waitpid(self.process, os.WNOHANG))[0]:
            if time.monotonic() > deadline:
                os.kill(self.process, signal.SIGKILL)
            time.sleep(0.05)
        os.close(self.terminal)
        is_well = ended[1] != signal.SIGKILL if self.was_interrupted else ended[1] == 0
        assert fault or is_well, f"it ended with the status {ended[1]}"


class Windows(unittest.TestCase):
    def setUp(self):
        folder = self.enterContext(tempfile.TemporaryDirectory(suffix=" Conceição Ω"))
        os.chdir(folder)
        self.addCleanup(os.chdir, "/")

    def louro(self, *arguments, status=0, given=b""):
        command = [*COMMAND, *arguments]
        run = subprocess.run(command, input=given, capture_output=True, check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        return (run.stderr if status else run.stdout).decode().strip()

    def test_arguments_files_and_pipes_keep_their_accents(self):
        self.assertEqual(self.louro("normalize", TEXT), TEXT)
        self.assertEqual(self.louro("normalize", given=TEXT.encode() + b"\r\n"), TEXT)
        self.louro(TEXT, "-w", "lição ж.wav")
        expected = Path("lição ж.wav").read_bytes()
        for encoding in ["utf-8-sig", "utf-16", "cp1252"]:
            Path("página.txt").write_text(TEXT, encoding)
            self.louro("-f", "página.txt", "-w", "lição ж.wav")
            self.assertTrue(Path("lição ж.wav").read_bytes() == expected, encoding)
        self.assertEqual(sorted(os.listdir()), ["lição ж.wav", "página.txt"])

    def test_an_input_is_not_replaced_under_another_spelling(self):
        Path("ação.txt").write_text(TEXT)
        self.assertIn("would be lost", self.louro("-f", "ação.txt", "-w", ".\\AÇÃO.TXT", status=1))
        self.assertEqual(Path("ação.txt").read_text(), TEXT)

    def test_the_lexicon_voices_and_languages_are_in_windows_folders(self):
        self.addCleanup(shutil.rmtree, own_folder("Roaming/louro"))
        self.louro("lexicon", "add", "Xkcd", "canção")
        self.assertIn("canção", own_folder("Roaming/louro/lexicon.txt").read_text())
        self.assertEqual(self.louro("phones", "Xkcd"), self.louro("phones", "canção"))

        shutil.copyfile(EXE.parent / "louro-data/voices/en.voice", "Inês.voice")
        self.louro("voice", "install", "Inês.voice")
        (installed,) = own_folder("Roaming/louro/voices").glob("*.voice")
        self.louro("-v", installed.stem, "Hello", "-w", "hello.wav")

        shutil.copytree(ROOT / "examples/languages/es", own_folder("Roaming/louro/languages/es"))
        self.assertEqual(self.louro("normalize", "--lang", "es", "2"), "dos")
        self.assertTrue(own_folder("Local/louro/languages/es.pack").is_file())

    def test_a_book_is_saved(self):
        Path("capítulo.md").write_text(f"# Início\n\n{TEXT}.\n")
        self.louro("read", "capítulo.md", "-o", "capítulo.opus")
        self.assertEqual(Path("capítulo.opus").read_bytes()[:4], b"OggS")

    def test_the_console_shows_accents_and_phones(self):
        Path("a.txt").write_text(TEXT)
        for arguments, expected in [
            (["phones", "chá"], "ˈʃa"),
            (["-q", "--ipa", "chá"], "ˈʃa"),
            (["read", "--text", "a.txt"], TEXT),
        ]:
            with Console(*arguments) as console:
                console.expect(expected)

    def test_what_is_typed_in_the_console_keeps_its_accents(self):
        for arguments in [["phones"], ["-q", "--ipa"]]:
            with Console(*arguments) as console:
                console.type("maçã\r")
                console.expect(self.louro("phones", "maçã")[-3:])
                console.interrupt()

    def test_the_keys_of_a_reading_work_and_its_place_is_kept(self):
        self.addCleanup(shutil.rmtree, own_folder("Local/louro"), ignore_errors=True)
        chapters = [f"# {title}\n\n" + f"{TEXT}. " * 2000 for title in ["Início", "Conclusão"]]
        Path("livro.md").write_text("\n\n".join(chapters))
        with Console("read", "livro.md") as console:
            # No place is kept until the device has played, which the first sentence shows.
            console.expect("Início")
            console.type(" h")
            console.expect("repeat the sentence")
            console.type("\x1b[6~w")
            console.expect("Conclusão")
            console.type("q")
        (place,) = own_folder("Local/louro/places").glob("*.json")
        self.assertIn("livro.md", place.read_text())


if __name__ == "__main__":
    unittest.main()
