"""One small digraph and one small graph, as each format spells them."""

from pycore.messages import on_the_command_line, worded

ARCS = {("Zoë", "b"), ("b", "c"), ("c", "b"), ("c", "d")}
DIRECTED = {
    "edgelist": "# a title\nZoë -> b <-> c\nc d\n",
    "csv": "Id,Source,Target,Type\n1,Zoë,b,Directed\n2,b,c,Undirected\n3,c,d,Directed\n",
    "adjlist": "Zoë: b\nb: c\nc: b d\nd:\n",
    "matrix": ",Zoë,b,c,d\nZoë,0,1,0,0\nb,0,0,1,0\nc,0,1,0,1\nd,0,0,0,0\n",
    "dot": 'digraph G {\n  "Zoë" -> b -> c [color=red];\n  c -> {b d}\n}\n',
    "graphml": (
        '<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        '<graph edgedefault="directed">\n<node id="Zoë"/><node id="b"/><node id="c"/>\n'
        '<node id="d"/><edge source="Zoë" target="b"/><edge source="c" target="d"/>\n'
        '<edge source="b" target="c" directed="false"/>\n</graph>\n</graphml>\n'
    ),
    "gml": (
        'Creator "x"\ngraph [\n directed 1\n node [ id 1 label "Zoë" ]\n node [ id 2 label "b" ]\n'
        ' node [ id 3 label "c" ]\n node [ id 4 label "d" ]\n edge [ source 1 target 2 ]\n'
        " edge [ source 2 target 3 ]\n edge [ source 3 target 2 ]\n edge [ source 3 target 4 ]\n]\n"
    ),
    "pajek": '*Vertices 4\n1 "Zoë"\n2 "b"\n3 "c"\n4 "d"\n*Arcs\n1 2\n3 4\n*Edges\n2 3\n',
    "json": (
        '{"directed": true,\n"nodes": [{"id": "Zoë"}, {"id": "b"}, {"id": "c"}, {"id": "d"}],\n'
        '"links": [{"source": "Zoë", "target": "b"}, {"source": "b", "target": "c"},\n'
        '{"source": "c", "target": "b"}, {"source": "c", "target": "d"}]}\n'
    ),
    "literal": "[('Zoë', 'b'), ('b', 'c'),\n ('c', 'b'), ('c', 'd')]\n",
}
NUMBERED = {
    "mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n% x\n4 4 3\n2 1\n3 2\n4 3\n",
    "dimacs": "c a path\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\n",
    "graph6": ">>graph6<<Ch\n",
    "sparse6": ":Cdv\n",
    "digraph6": "&CQdG\n",
    "dashed": "1-2\n2-3\n3-4\n",
    "family": "path(4)\n",
}
EVERY = {**DIRECTED, **NUMBERED, "cotree": "(Zoë * b) >>\n(c + d)\n"}


def said(*messages):
    """In the command's words. A remedy that has lost its data on the way would be in Python's."""
    return " ".join(worded(message, on_the_command_line) for message in messages)
