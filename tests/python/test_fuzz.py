"""The readers meet damaged files in a process of their own, whose memory is capped."""

import re


def test_damaged_file_gives_a_result_or_a_refusal(run, root):
    output = run(root / "tests/python/fuzz.py")
    assert int(re.search(r"(\d+) damaged files, 0 faults", output)[1]) > 500
