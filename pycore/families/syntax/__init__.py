"""Numbers, conditions and ranges, as families, rules and filters all write them."""
