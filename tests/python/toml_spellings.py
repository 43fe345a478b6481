"""Writes a tree of values as TOML, in a random one of the ways that TOML allows."""


def document(tree, rng):
    lines, sections = body(tree, [], rng)
    text = ""
    for line in lines + [line for section in sections for line in section]:
        text += rng.choice(["", "", "  ", "\t", "\n", "# [[drop]] it's x = 1\n"]) + line
        text += rng.choice(["", "", " ", ' # "é" ]']) + "\n"
    text = rng.choice([text, text[:-1]])
    return text.replace("\n", rng.choice(["\n", "\r\n"]))


def body(table, path, rng, dotted=()):
    """A table's own lines, and the sections with headers that must follow them."""
    lines, queues = [], []
    for name, item in table.items():
        here, style = [*path, name], rng.random()
        if isinstance(item, dict) and style < 0.5:
            own, later = body(item, here, rng)
            header = [[f"[{space(rng)}{key(here, rng)}{space(rng)}]", *own]]

            # A table's header may follow those of the tables within it.
            queues += [header, later]
        elif isinstance(item, dict) and style < 0.8:
            own, later = body(item, here, rng, [*dotted, name])
            lines += own
            queues.append(later)
        elif isinstance(item, list) and isinstance(item[0], dict) and style < 0.85:
            queue = []
            for entry in item:
                own, later = body(entry, here, rng)
                queue += [[f"[[{space(rng)}{key(here, rng)}]]", *own], *later]
            queues.append(queue)
        else:
            lines.append(pair([*dotted, name], item, rng))
    rng.shuffle(lines)
    return lines, interleaved(queues, rng)


def interleaved(queues, rng):
    """All the items, in any order that keeps each queue's own."""
    turns = [queue for queue in queues for _ in queue]
    rng.shuffle(turns)
    return [queue.pop(0) for queue in turns]


def space(rng):
    return rng.choice(["", " ", "\t"])


def key(parts, rng):
    words = [rng.choice([part, part, string(part, rng)]) for part in parts]
    return rng.choice([".", " . "]).join(words)


def pair(parts, item, rng):
    return f"{key(parts, rng)}{space(rng)}={space(rng)}{value(item, rng)}"


def string(text, rng):
    code = ord(text[0])
    escaped = [f'"\\u{code:04x}{text[1:]}"', f'"\\U{code:08X}{text[1:]}"']
    return rng.choice([f'"{text}"', f"'{text}'", *escaped])


def value(item, rng):
    if isinstance(item, bool):
        return str(item).lower()
    if isinstance(item, str):
        folded = f'"""\n{item[:1]}\\\n   {item[1:]}"""'
        return rng.choice([string(item, rng), folded, f"'''\n{item}'''"])
    if isinstance(item, int):
        based = [f"{item:#x}", f"0x{item:04X}", f"{item:#o}", f"{item:#_b}"]
        return rng.choice([*based, f"+{item}", "_".join(str(item)), f"{item}e0"])
    if isinstance(item, float):
        powers = [f"{item:.17e}", f"{item:+.17E}", f"{round(item * 1e6):_}e-0_6"]
        return rng.choice([repr(item), f"{item:.6f}_0", *powers])
    if isinstance(item, dict):
        pairs = [pair([name], inner, rng) for name, inner in item.items()]
        return "{" + space(rng) + ", ".join(pairs) + space(rng) + "}"
    gap = rng.choice(["", " ", "\n  ", " # ], \n\n"])
    items = f",{gap}".join(value(inner, rng) for inner in item)
    return f"[{gap}{items}{rng.choice(['', ','])}{gap}]"
