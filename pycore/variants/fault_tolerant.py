"""The fault-tolerant metric dimension (Hernando, Mora, Slater and Wood 2008).

A resolving set is fault-tolerant if it still resolves the graph without any one of its members.
That is so exactly when every two vertices are resolved twice.
"""

from pycore.variants.metric import Metric


class FaultTolerant(Metric):
    """Only two vertices resolve a pair of twins, so the twin rule takes both."""

    name = "fault-tolerant"
    title = "Fault-tolerant metric dimension"
    set_title = "Fault-tolerant resolving set"
    meaning = "that still tell all vertices apart when any one of them fails"
    least_times = 2
