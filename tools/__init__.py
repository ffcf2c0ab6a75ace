"""Builds the site and sets up the checkout. It uses the standard library only."""
