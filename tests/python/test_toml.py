"""Our reading of case files, held against tomllib's on seeded random files."""

import json
import random
import tomllib

import pytest
import toml_spellings

import wetting_reference as wr


def random_case(rng):
    def number(low, high):
        return round(rng.uniform(low, high), 6)

    def several(make):
        return [
            make() | {"angle": rng.randint(60, 120)} for _ in range(rng.randint(1, 3))
        ]

    starts = [0.1, 0.4, 0.7]
    rng.shuffle(starts)

    def stripe():
        start = starts.pop()
        return {"from": start, "to": number(start + 0.1, start + 0.2)}

    def point(low, high):
        return [number(low, high), number(low, high)]

    return {
        "domain": {"geometry": "3d", "cells": rng.randint(16, 40)},
        "wall": {
            "angle": number(30, 150),
            "stripes": several(stripe),
            "discs": several(
                lambda: {"center": point(0.3, 0.7), "radius": number(0.1, 0.2)}
            ),
            "rectangles": several(lambda: {"from": point(0, 0.4), "to": point(0.5, 1)}),
        },
        "liquid": {"gravity": number(-3, 3)},
        "solver": {"scheme": "corrected", "mixing": rng.random() < 0.5},
        "drop": several(
            lambda: {"center": point(0.4, 0.6), "half_width": number(0.1, 0.15)}
        ),
    }


def tree_of(case):
    """The keys of random_case, from a case that we read."""

    def span(patch):
        return {"from": patch.start, "to": patch.end, "angle": patch.angle}

    def keys(part, *names):
        return {name: getattr(part, name) for name in names}

    tree = {
        "domain": keys(case.domain, "geometry", "cells"),
        "wall": {
            "angle": case.wall.angle,
            "stripes": [span(stripe) for stripe in case.wall.stripes],
            "discs": [keys(d, "center", "radius", "angle") for d in case.wall.discs],
            "rectangles": [span(box) for box in case.wall.rectangles],
        },
        "liquid": keys(case.liquid, "gravity"),
        "solver": keys(case.solver, "scheme", "mixing"),
        "drop": [keys(drop, "center", "half_width", "angle") for drop in case.drops],
    }
    return json.loads(json.dumps(tree))


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "case.toml").write_bytes(text.encode())
        return wr.load_case(tmp_path / "case.toml")

    return load


def we_take_it_for_toml(load, text):
    try:
        load(text)
    except wr.InputError as error:
        return "not valid TOML" not in str(error)
    return True


def is_toml(text):
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


def test_every_order_and_spelling_gives_the_values_that_tomllib_reads(load):
    rng = random.Random(1)
    for _ in range(300):
        text = toml_spellings.document(random_case(rng), rng)
        assert tree_of(load(text)) == tomllib.loads(text), text


def test_tables_and_keys_clash_just_when_tomllib_says_so(load):
    rng = random.Random(2)
    lines = [
        "[K]",
        "[K]",
        "[[K]]",
        "[[K]]",
        "K = 1",
        "K = 1",
        "K = {}",
        "K = [{a = 1}]",
    ]
    lines += ["K = {K = 1, K = {}}"]
    valid = 0
    for _ in range(2000):
        text = "\n".join(rng.choices(lines, k=rng.randint(2, 6)))
        while "K" in text:
            key = toml_spellings.key(rng.choices("ab", k=rng.randint(1, 3)), rng)
            text = text.replace("K", key, 1)
        assert we_take_it_for_toml(load, text) == is_toml(text), text
        valid += is_toml(text)
    assert 500 < valid < 1500


# We also take what TOML 1.1 adds, such as line breaks in an inline table, so none of
# that is here.
VALUES = r"""
    0 -0 +0 00 01 -01 1_0 1__0 _1 1_ 0x_1 0x1_f 0X1 -0x1 +0x1 0x 0xg 0o8 0o17 0b2 0b1_0
    1. .5 1.e3 1e 1e+ 1e3 1E-03 1e1.5 1._5 1_.5 1.5_ 1e_1 1_e1 01.5 -0.0 0e0 00e0 1.2.3 1,5 1/2 1d3
    inf +inf -inf nan -nan Inf NaN infinity true True truex --1 +-1 + -
    "a "a"b "\q" "\u12" "\ud800" "\U00110000" "\"" 'a 'a'' '\' "" '' '''a'''' '''a''''''
    [] [,] [1,] [1,,2] [1 [1]] [[1],["a"]] {} {a} {a=} {a=1 {,} {a=1,a=2} {a.b=1,a.c=2}
    1979-05-27 1979-13-27 1979-02-30 07:32:00 25:00:00 1979-05-27T07:32:00Z
""".split()
LINES = [
    "a",
    "a =",
    "= 1",
    "a = 1 b = 2",
    "a b = 1",
    "a. = 1",
    ".a = 1",
    "a..b = 1",
    "a =\n1",
]
LINES += [
    "[]",
    "[a",
    "[a]]",
    "[[a]",
    "[ [a] ]",
    "[[a] ]",
    "[a] b = 1",
    "[a.]",
    "[a\n]",
    "[a] [b]",
]
LINES += [
    '"" = 1',
    "1.2 = 3",
    "true = 1",
    "a-b_1 = 1",
    "inf = 1",
    "1979-05-27 = 1",
    "[1e3]",
    "a = [1 2]",
]
LINES += [
    '"""a""" = 1',
    'a = "b\nc"',
    "a = {b = 1 c = 2}",
    "a = 1 # \x07",
    "a: 1",
    "a = 1;",
]


def test_misspellings_are_refused_just_when_tomllib_refuses_them(load):
    texts = [f"a = {value}" for value in VALUES] + LINES
    texts += [text + "\nz = 1\n" for text in texts]
    assert [t for t in texts if we_take_it_for_toml(load, t) != is_toml(t)] == []
