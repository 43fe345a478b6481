"""Feeds our readers damaged copies of sound files. Each must give a result or a refusal.

Usage: scripts/python tests/python/fuzz.py [COPIES [SEED [NAME]]]

It prints each other ending, and keeps the damaged file that led to it.
"""

import faulthandler
import gzip
import hashlib
import io
import os
import random
import re
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path

from fuzz_samples import samples

import wetting_reference as wr

# A reader that believes a damaged length runs into the first cap, and one that loops
# into the second. No sound file here takes a tenth of either.
MOST_BYTES = 1 << 30
MOST_SECONDS = 60

NUMBER = re.compile(rb"-?\d+\.?\d*(e[-+]?\d+)?")
WORD = re.compile(rb'"[^"\n]*"|[A-Za-z_]\w+|\[[^][]*\]')
ODD_NUMBERS = b"""0 -1 1 2 0.5 1e-320 1e308 -1e308 1e999 nan inf 65536 17000000
2147483647 -2147483648 4294967296 99999999999999999999""".split()
ODD_WORDS = [b"", b'""', b"[]", b"{}", b"null", b"true", b"7", b'"x"', b"[[1]]"]
ODD_BYTES = [b"\0" * 4, b"\xff" * 8, b"\xff\xff\xff\x7f", b"\x7f\xf0\0\0", b"\0\0\0\1"]


def damaged(data, rng):
    """Half of the time the damage goes inside a wrapping, whose checksum would find it."""
    if rng.random() < 0.5:
        return altered(data, rng)
    if data.startswith(b"\x1f\x8b"):
        return gzip.compress(altered(gzip.decompress(data), rng), 1)
    if data.startswith(b"WettingReference checkpoint"):
        body = altered(data[:-32], rng)
        return body + hashlib.sha256(body).digest()
    if data.startswith(b"PK"):
        packed, sound = io.BytesIO(), zipfile.ZipFile(io.BytesIO(data))
        victim = rng.choice(sound.namelist())
        with zipfile.ZipFile(packed, "w") as archive:
            for name in sound.namelist():
                member = sound.read(name)
                archive.writestr(
                    name, altered(member, rng) if name == victim else member
                )
        return packed.getvalue()
    return altered(data, rng)


def altered(data, rng):
    # Most of a file is values. Its structure is in its header, and beside its words.
    words = [match.start() for match in WORD.finditer(data, 0, 300_000)] or [0]
    anywhere = rng.randrange(len(data))
    at = rng.choice([anywhere, anywhere % 1000, rng.choice(words), rng.choice(words)])
    line = data.rfind(b"\n", 0, at) + 1
    next_line = data.find(b"\n", at) + 1 or len(data)

    def replaced(pattern, choices):
        match = pattern.search(data, at)
        start, end = match.span() if match else (at, at)
        return data[:start] + rng.choice(choices) + data[end:]

    def overwritten(new):
        return data[:at] + new + data[at + len(new) :]

    ways = [
        lambda: data[:at],
        lambda: data[:at] + data[at + rng.randint(1, 16) :],
        lambda: data[:line] + data[next_line:],
        lambda: data[:next_line] + data[line:],
        lambda: overwritten(rng.randbytes(1)),
        lambda: overwritten(rng.choice(ODD_BYTES)),
        lambda: replaced(WORD, ODD_WORDS),
        lambda: replaced(NUMBER, ODD_NUMBERS),
    ]
    return rng.choices(ways, weights=[2, 1, 1, 1, 1, 1, 2, 4])[0]()


def fault_in(sample):
    faulthandler.dump_traceback_later(MOST_SECONDS, exit=True)
    try:
        sample.read()
    except wr.InputError:
        pass
    except Exception as error:
        return f"{type(error).__name__}: " + "\n".join(str(error).splitlines()[:5])
    return None


def main(copies="12", seed="0", name=""):
    os.environ["DOTNET_GCHeapHardLimit"] = f"{MOST_BYTES:x}"
    warnings.simplefilter("ignore")
    trials = faults = 0
    with tempfile.TemporaryDirectory() as folder:
        for sample in samples(Path(folder)):
            if name not in sample.name:
                continue
            print(sample.name, flush=True)
            sound = {path: path.read_bytes() for path in sample.files}
            sample.read()
            for copy in range(int(copies)):
                rng = random.Random(f"{seed} {sample.name} {copy}")
                path = rng.choice(sample.files)
                data = damaged(sound[path], rng)
                path.write_bytes(data)
                trials += 1
                if fault := fault_in(sample):
                    faults += 1
                    kept = Path(tempfile.mkdtemp(prefix="fuzz"), path.name)
                    kept.write_bytes(data)
                    print(f"FAULT in {kept}\n{fault}", flush=True)
                path.write_bytes(sound[path])
    print(f"{trials} damaged files, {faults} faults")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
