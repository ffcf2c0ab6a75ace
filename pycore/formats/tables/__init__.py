"""Tables with a row for each link, or for each vertex."""
