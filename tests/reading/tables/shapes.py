"""A known network, or known groups, written in the many ways that people write them."""

import json
from itertools import combinations, permutations

SYLLABLES = ["ka", "lo", "mi", "ren", "tu", "sa", "vo", "el", "dri", "no", "bek", "ash"]
END_HEADINGS = [
    *(("Source", "Target"), ("from", "to"), ("gene1", "gene2"), ("V1", "V2"), ("u", "v")),
    *(("caller", "callee"), ("person_a", "person_b"), ("winner", "loser"), ("wer", "wen")),
]


def names(random, count):
    def word():
        return "".join(random.choices(SYLLABLES, k=3))

    style = random.choice(["from 0", "from 1", "ids", "words", "genes", "people"])
    if style.startswith("from"):
        return [str(number + int(style[-1])) for number in range(count)]
    make = {
        "ids": lambda: str(random.randrange(1000, 1700)),
        "words": lambda: word().title(),
        "genes": lambda: f"{word()[:4].upper()}{random.randrange(1, 20)}",
        "people": lambda: f"{word().title()} {word().title()}",
    }[style]
    found = {}
    while len(found) < count:
        found[make()] = None
    return list(found)


def network(random):
    """Nodes, and a set of links that leaves none of them out."""
    nodes = names(random, random.choice([9, 14, 30, 70]))
    links = {
        frozenset((node, random.choice(nodes[:place]))) for place, node in enumerate(nodes) if place
    }
    while len(links) < random.choice([1.6, 2.5]) * len(nodes):
        links.add(frozenset(random.sample(nodes, 2)))
    return nodes, [random.sample(sorted(link), 2) for link in sorted(links, key=sorted)]


def text(random, rows, header=None):
    spaced = any(" " in str(cell) or cell == "" for row in [header or [], *rows] for cell in row)
    marks = [mark for mark in ",\t;" if not any(mark in str(cell) for row in rows for cell in row)]
    mark = random.choice(marks + [" "] * (not spaced))
    return "".join(mark.join(map(str, row)) + "\n" for row in [header] * bool(header) + rows)


def extra_columns(random, links):
    count, clock = len(links), 0
    return {
        "year": [random.randrange(1995, 2020) for _ in links],
        "when": [1_500_000_000 + random.randrange(10**7) for _ in links],
        "tick": [clock := clock + 20 * random.randrange(3) for _ in links],
        "day": [f"2021-03-{random.randrange(10, 29)}" for _ in links],
        "net": [random.choice([1, 2]) for _ in links],
        "how": [random.choice(["binds", "cuts", "helps"]) for _ in links],
        "edge": [f"e{number}" for number in range(count)],
        "nr": list(range(1, count + 1)),
        "org": [9606] * count,
        "rho": [round(random.uniform(0.1, 1), 3) for _ in links],
        "weight": [random.randrange(1, 6) for _ in links],
    }


def edge_table(random, nodes, links):
    extras = extra_columns(random, links)
    columns = [(name, extras[name]) for name in random.sample(sorted(extras), random.randrange(4))]
    first = random.randrange(len(columns) + 1)
    places = first, random.choice([first + 1, first + 1, len(columns) + 1])
    for place, heading, cells in zip(
        places, random.choice(END_HEADINGS), zip(*links, strict=True), strict=True
    ):
        columns.insert(place, (heading, cells))
    header, cells = zip(*columns, strict=True)
    return text(random, list(zip(*cells, strict=True)), header if random.random() < 0.6 else None)


def neighbours(random, nodes, links):
    both_ways = random.random() < 0.5
    listed = {node: [] for node in random.sample(nodes, len(nodes))}
    for one, other in links + [link[::-1] for link in links] * both_ways:
        listed[one].append(other)
    return listed


def adjacency_list(random, nodes, links):
    return text(
        random, [[node, *others] for node, others in neighbours(random, nodes, links).items()]
    )


def nominations(random, nodes, links):
    listed = neighbours(random, nodes, links)
    most, filler = max(map(len, listed.values())), random.choice(["", "NA"])
    stem = random.choice(["Choice", "friend_", "nom", "Q7_"])
    header = [random.choice(["id", "pupil"]), "sex", *(f"{stem}{n + 1}" for n in range(most))]
    rows = [[n, random.choice("12"), *o, *[filler] * (most - len(o))] for n, o in listed.items()]
    return text(random, rows, header)


def lists_in_cells(random, nodes, links):
    join = random.choice([";".join, "|".join, ", ".join, "; ".join])
    rows = [
        [node, join(others)] for node, others in neighbours(random, nodes, links).items() if others
    ]
    return text(random, rows, random.choice([None, ["source", "target"], ["name", "knows"]]))


def all_pairs(random, nodes, links):
    linked = set(map(frozenset, links))
    no, yes = random.choice([(0, 1), (0, 1), ("FALSE", "TRUE"), (0, 2.5)])
    pairs = random.choice([combinations, permutations])(nodes, 2)
    rows = [[*pair, yes if frozenset(pair) in linked else no] for pair in pairs]
    random.shuffle(rows)
    header = [*random.choice(END_HEADINGS), random.choice(["tie", "weight", "Freq"])]
    return text(random, rows, header if no or random.random() < 0.7 else None)


def matrix(random, nodes, links):
    linked = set(map(frozenset, links))
    no, yes = random.choice([(0, 1), (0, 3), ("FALSE", "TRUE"), ("", "x"), ("", 1)])
    rows = [[a, *(yes if frozenset((a, b)) in linked else no for b in nodes)] for a in nodes]
    header = [random.choice(["", "name"]), *nodes]
    if random.random() < 0.3:
        header[1:] = [f"X{n}" if n.isdigit() else n.replace(" ", ".") for n in nodes]
    if random.random() < 0.3:
        header, rows = [*header, "Total"], [[*row, row.count(yes)] for row in rows]
    if random.random() < 0.3:
        random.shuffle(rows)
    return text(random, rows, header)


def cytoscape(random, nodes, links):
    kind = random.choice(["pp", "interacts with"])
    rows = [[70 + n, kind, f"{a} ({kind}) {b}", "false"] for n, (a, b) in enumerate(links)]
    return text(random, rows, ["SUID", "interaction", "name", "selected"])


NETWORK_SHAPES = [
    edge_table,
    adjacency_list,
    nominations,
    lists_in_cells,
    all_pairs,
    matrix,
    cytoscape,
]


def cover(random, nodes, overlapping):
    count = random.choice([2, 3, max(3, len(nodes) // 6)])
    labels = random.choice([range(count), range(1, count + 1), [f"team{s}" for s in SYLLABLES]])
    groups = {str(label): [] for label in list(labels)[:count]}
    for place, node in enumerate(random.sample(nodes, len(nodes))):
        groups[list(groups)[place % count]].append(node)
    for node in random.sample(nodes, 3 * overlapping):
        next(members for members in groups.values() if node not in members).append(node)
    return groups


def groups_of(nodes, groups):
    return {node: [name for name in groups if node in groups[name]] for node in nodes}


def membership_rows(random, nodes, groups):
    pairs = [(node, name) for name in groups for node in groups[name]]
    random.shuffle(pairs)
    columns = [
        (random.choice(["node", "Id", "who"]), [node for node, _ in pairs]),
        (random.choice(["group", "cluster", "party"]), [name for _, name in pairs]),
    ]
    if headed := random.random() < 0.7:
        random.shuffle(columns)
    if random.random() < 0.5:
        columns.append(("flow", [round(random.random(), 4) for _ in pairs]))
    if headed and random.random() < 0.3:
        columns.insert(0, ("", range(1, len(pairs) + 1)))
    header, cells = zip(*columns, strict=True)
    return text(random, list(zip(*cells, strict=True)), header if headed else None)


def group_lines(random, nodes, groups):
    return text(random, [random.choice([list, sorted])(members) for members in groups.values()])


def named_lines(random, nodes, groups):
    return text(random, [[name, *members] for name, members in groups.items()])


def node_lines(random, nodes, groups):
    return text(random, [[node, *names] for node, names in groups_of(nodes, groups).items()])


def groups_in_cells(random, nodes, groups):
    join = random.choice([";".join, "|".join, ", ".join])
    rows = [[node, join(names)] for node, names in groups_of(nodes, groups).items()]
    return text(random, rows, random.choice([None, ["name", "clubs"], ["node", "communities"]]))


def members_in_cells(random, nodes, groups):
    join = random.choice([";".join, ", ".join] + [" ".join] * (" " not in nodes[0]))
    rows = [[name, len(members), 0.25, join(members)] for name, members in groups.items()]
    return text(random, rows, [random.choice(["Cluster", "Nr"]), "Size", "Density", "Members"])


def indicators(random, nodes, groups):
    rows = [[node, *(int(node in members) for members in groups.values())] for node in nodes]
    return text(random, rows, [random.choice(["", "node"]), *groups])


def as_json(random, nodes, groups):
    lists = list(groups.values())
    return json.dumps(
        random.choice([lists, {"communities": lists}, groups, groups_of(nodes, groups)])
    )


GROUP_SHAPES = [
    *(membership_rows, group_lines, named_lines, node_lines),
    *(groups_in_cells, members_in_cells, indicators, as_json),
]
