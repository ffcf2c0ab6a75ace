"""Figures on Matplotlib, which is loaded only when one is asked for."""
