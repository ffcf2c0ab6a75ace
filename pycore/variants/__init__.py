"""The definitions, each as a covering problem."""
