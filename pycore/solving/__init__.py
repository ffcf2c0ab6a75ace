"""From a graph and a question to a result and its evidence."""
